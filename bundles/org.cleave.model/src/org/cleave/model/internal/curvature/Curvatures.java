package org.cleave.model.internal.curvature;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Call;
import org.cleave.model.Constraint;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.jspecify.annotations.Nullable;

/**
 * The curvature of every subexpression over the variables' bounds, proved by rule and never by
 * sampling: the composition rules of disciplined convex programming with signs and slopes from
 * {@link Ranges}, and then the {@link Patterns} that those rules miss.
 *
 * <p>Curvature may be asked for in some of the variables; it then holds for every value of the
 * others. An expression that is undefined in part of the box is called convex or concave only if
 * its domain is convex. Wherever a curvature is proved, the chain rule gives a subgradient. The
 * cost is one pass without recursion, and a limited effort for the patterns.
 */
public final class Curvatures {
  private final Map<Expression, Curvature> curvatures = new HashMap<>();
  private final Set<Expression> varying = new HashSet<>();
  private final Ranges ranges;

  private Curvatures(List<Expression> order) {
    ranges = new Ranges(order);
  }

  /** Analyses expressions in all their variables. */
  public static Curvatures of(List<? extends Expression> roots) {
    return analyse(roots, null);
  }

  /** Analyses expressions in some variables, with the others held fixed. */
  public static Curvatures in(Set<Variable> variables, List<? extends Expression> roots) {
    return analyse(roots, variables);
  }

  private static Curvatures analyse(
      List<? extends Expression> roots, @Nullable Set<Variable> variables) {
    List<Expression> order = Expressions.postOrder(roots);
    Curvatures analysis = new Curvatures(order);
    Patterns patterns = new Patterns(analysis);
    Set<Expression> outermost = new HashSet<>(roots);
    for (Expression expression : order) {
      if (!(expression instanceof Sum)) {
        outermost.addAll(expression.operands());
      }
    }
    for (Expression expression : order) {
      boolean varies =
          expression instanceof Variable && (variables == null || variables.contains(expression));
      for (Expression operand : expression.operands()) {
        varies |= analysis.varies(operand);
      }
      if (varies) {
        analysis.varying.add(expression);
        Curvature curvature = analysis.byComposition(expression);
        // A sum within a sum is examined as a part of the outer one, which keeps a chain linear.
        boolean whole = !(expression instanceof Sum) || outermost.contains(expression);
        analysis.curvatures.put(
            expression,
            curvature == Curvature.UNKNOWN && whole ? patterns.match(expression) : curvature);
      }
    }
    return analysis;
  }

  /** Returns the curvature of a subexpression. */
  public Curvature curvature(Expression expression) {
    return curvatures.getOrDefault(expression, Curvature.AFFINE);
  }

  /** Returns the curvature of weight · expression. */
  public Curvature curvature(double weight, Expression expression) {
    return scaled(curvature(expression), Interval.of(weight));
  }

  /** Returns whether the points that satisfy a constraint, whose body was analysed, are convex. */
  public boolean isConvex(Constraint row) {
    Curvature body = curvature(row.body());
    return (row.upper() == Double.POSITIVE_INFINITY || body.isConvex())
        && (row.lower() == Double.NEGATIVE_INFINITY || body.isConcave());
  }

  public Ranges ranges() {
    return ranges;
  }

  /** Returns whether a subexpression holds one of the variables that are not fixed. */
  boolean varies(Expression expression) {
    return varying.contains(expression);
  }

  private Curvature byComposition(Expression expression) {
    UnaryFunction function = Ranges.unary(expression);
    if (function != null) {
      return ofUnary(function, expression.operands().get(0));
    } else if (expression instanceof Sum sum) {
      Curvature total = Curvature.AFFINE;
      for (int i = 0; i < sum.operands().size(); i++) {
        total = total.plus(curvature(sum.coefficient(i), sum.operands().get(i)));
      }
      return total;
    } else if (expression instanceof Product product) {
      return ofProduct(product.left(), product.right());
    } else if (expression instanceof Quotient quotient) {
      return ofQuotient(quotient.numerator(), quotient.denominator());
    } else if (expression instanceof Power power) {
      return ofPower(power.base(), power.exponent());
    }
    return expression instanceof Call call ? ofCall(call) : Curvature.AFFINE;
  }

  private Curvature ofUnary(UnaryFunction function, Expression argument) {
    Interval range = ranges.of(argument);
    if (range.intersect(function.domain()).isEmpty()
        || !keepsDomainConvex(function.domain(), argument)) {
      return Curvature.UNKNOWN;
    }
    if (function instanceof Abs && range.contains(0)) {
      // Its slope at the kink is taken as zero, which only a convex function may claim.
      Interval slope = Interval.of(range.lower() < 0 ? -1 : 0, range.upper() > 0 ? 1 : 0);
      return composed(Curvature.CONVEX, slope, curvature(argument)).plus(Curvature.CONVEX);
    }
    return composed(function.curvatureOn(range), function.slope(range), curvature(argument));
  }

  private Curvature ofProduct(Expression left, Expression right) {
    if (!varies(left)) {
      return scaled(curvature(right), ranges.of(left));
    } else if (!varies(right)) {
      return scaled(curvature(left), ranges.of(right));
    }
    return left.equals(right) ? ofUnary(new FixedPower(2), left) : Curvature.UNKNOWN;
  }

  private Curvature ofQuotient(Expression numerator, Expression denominator) {
    if (!varies(denominator)) {
      return scaled(curvature(numerator), ranges.of(denominator));
    }
    Curvature reciprocal = ofUnary(new FixedPower(-1), denominator);
    return varies(numerator) ? Curvature.UNKNOWN : scaled(reciprocal, ranges.of(numerator));
  }

  private Curvature ofPower(Expression base, Expression exponent) {
    Interval bases = ranges.of(base);
    Interval exponents = ranges.of(exponent);
    if (!varies(base) && bases.lower() > 0) {
      return composed(Curvature.CONVEX, bases.plus(-1), curvature(exponent));
    } else if (varies(exponent) || bases.lower() < 0) {
      return Curvature.UNKNOWN;
    }
    Curvature outer = scaled(Curvature.CONVEX, exponents.times(exponents.plus(-1)));
    return composed(outer, exponents, curvature(base));
  }

  private Curvature ofCall(Call call) {
    MathFunction function = call.function();
    List<Interval> box = ranges.ofOperands(call);
    Curvature total = Curvature.AFFINE;
    Curvature outer = null;
    for (int i = 0; i < box.size(); i++) {
      Expression argument = call.operands().get(i);
      if (!varies(argument)) {
        continue;
      }
      // Arguments that are each affine need not be so together, as in a product.
      Curvature declared = function.curvature(i);
      boolean joint = outer == null || (outer == declared && outer != Curvature.AFFINE);
      if (!joint || !keepsDomainConvex(function.domain(i), argument)) {
        return Curvature.UNKNOWN;
      }
      outer = declared;
      Curvature inner = curvature(argument);
      total =
          total.plus(
              inner == Curvature.AFFINE
                  ? outer
                  : composed(outer, function.slopeRange(i, box), inner));
    }
    return total;
  }

  private boolean keepsDomainConvex(Interval domain, Expression argument) {
    Interval range = ranges.of(argument);
    return (range.lower() >= domain.lower() || curvature(argument).isConcave())
        && (range.upper() <= domain.upper() || curvature(argument).isConvex());
  }

  /** The chain rule: (f∘g)″ = f″·g′² + f′·g″. */
  private static Curvature composed(Curvature outer, Interval slope, Curvature inner) {
    return outer.plus(scaled(inner, slope));
  }

  static Curvature scaled(Curvature curvature, Interval factor) {
    if (curvature == Curvature.AFFINE || factor.lower() >= 0) {
      return curvature;
    }
    return factor.upper() <= 0 ? curvature.negated() : Curvature.UNKNOWN;
  }
}
