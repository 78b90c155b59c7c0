package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.internal.logic.Logic;

/** A comparison, or a chain such as 2 &lt;= i &lt; 5, which holds if each of its links does. */
public final class Comparisons extends Formula {
  private final List<Formula> sides;
  private final List<String> symbols;

  /** There is a symbol between each two sides. */
  public Comparisons(Place place, List<Formula> sides, List<String> symbols) {
    super(place, sides);
    this.sides = sides;
    this.symbols = symbols;
    boolean rises = symbols.contains("<") || symbols.contains("<=");
    boolean falls = symbols.contains(">") || symbols.contains(">=");
    if (symbols.size() > 1 && ((rises && falls) || symbols.contains("!="))) {
      throw place.fault("a chain of comparisons must run one way; join these with 'and'");
    }
  }

  @Override
  public boolean isCondition() {
    return true;
  }

  @Override
  Object compute(Scope scope) {
    Fold.Junction all = new Fold.Junction(false);
    Object left = sides.get(0).comparable(scope);
    for (int k = 0; k < symbols.size() && !all.isDecided(); k++) {
      Object right = sides.get(k + 1).comparable(scope);
      all.include(link(k, left, right));
      left = right;
    }
    return all.result();
  }

  private Object link(int k, Object left, Object right) {
    if (!(left instanceof Expression || right instanceof Expression)) {
      return holds(left, symbols.get(k), right);
    } else if (left instanceof String || right instanceof String) {
      throw new IllegalArgumentException("variables cannot be compared with a string");
    } else if (left instanceof Double limit && limit.isInfinite()) {
      return holds(limit, symbols.get(k), 0.0);
    } else if (right instanceof Double limit && limit.isInfinite()) {
      return holds(0.0, symbols.get(k), limit);
    }
    return Logic.compare(
        sides.get(k).toExpression(left), symbols.get(k), sides.get(k + 1).toExpression(right));
  }

  /** Returns the sides with variables that a strict link holds to a finite limit. */
  public List<Expression> strictSides(Scope scope) {
    List<Expression> found = new ArrayList<>();
    for (int k = 0; k < symbols.size(); k++) {
      if (symbols.get(k).equals("<") || symbols.get(k).equals(">")) {
        Object left = sides.get(k).comparable(scope);
        Object right = sides.get(k + 1).comparable(scope);
        if (link(k, left, right) instanceof Expression) {
          Stream.of(left, right)
              .filter(Expression.class::isInstance)
              .forEach(side -> found.add((Expression) side));
        }
      }
    }
    return found;
  }

  private boolean isStrict() {
    return symbols.contains("<") || symbols.contains(">");
  }

  /**
   * Returns whether it has the form a &lt;= b, a &gt;= b, a = b, or a &lt;= b &lt;= c either way.
   */
  public boolean isRow() {
    return symbols.size() == 1
        ? !isStrict() && !symbols.contains("!=")
        : symbols.equals(List.of("<=", "<=")) || symbols.equals(List.of(">=", ">="));
  }

  /** Evaluates one that {@link #isRow} as a constraint. */
  public Constraint row(Scope scope) {
    return sides.size() == 2 ? oneSided(scope) : twoSided(scope);
  }

  private Constraint oneSided(Scope scope) {
    Object left = sides.get(0).quantity(scope);
    Object right = sides.get(1).quantity(scope);
    if (left instanceof Double limit && (right instanceof Expression || limit.isInfinite())) {
      return limited(sides.get(1).toExpression(right), limit, "<=", ">=");
    }
    Expression body = sides.get(0).toExpression(left);
    if (right instanceof Double limit) {
      return limited(body, limit, ">=", "<=");
    }
    return limited(body.minus((Expression) right), 0, ">=", "<=");
  }

  private Constraint limited(
      Expression body, double limit, String meansAtLeast, String meansAtMost) {
    return body.between(
        symbols.contains(meansAtMost) ? Double.NEGATIVE_INFINITY : limit,
        symbols.contains(meansAtLeast) ? Double.POSITIVE_INFINITY : limit);
  }

  private Constraint twoSided(Scope scope) {
    double first = sides.get(0).number(scope);
    Expression body = sides.get(1).expression(scope);
    double last = sides.get(2).number(scope);
    return symbols.contains("<=") ? body.between(first, last) : body.between(last, first);
  }

  /** Compares two items. As in AMPL, every number comes before every string. */
  public static boolean holds(Object left, String comparison, Object right) {
    int order;
    if (left instanceof Double a) {
      order = right instanceof Double b ? Decimals.compare(a, b) : -1;
    } else {
      order = right instanceof String b ? left.toString().compareTo(b) : 1;
    }
    return switch (comparison) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "=" -> order == 0;
      default -> order != 0;
    };
  }
}
