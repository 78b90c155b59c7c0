package org.cleave.check.internal;

import static org.cleave.check.internal.Interval.INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a polynomial is at least zero by treating it as a function g of one column, the axis.
 * Columns that depend on the axis follow their definitions. The others are held: they are unknown
 * constants within their ranges. So g at the assumed point's axis is the polynomial at that point.
 *
 * <p>The axis is bisected until each piece is settled by g's range, its monotonicity, its concavity
 * or Taylor's theorem. The last three need g to be defined on the whole piece.
 */
final class Curve {
  private static final int MOST_PIECES = 20_000;

  /** A piece that spans more than this ratio is split by magnitude, not in the middle. */
  private static final double RATIO = 256;

  private final State state;
  private final int axis;

  private final Set<Integer> visited = new HashSet<>();

  /** The columns that depend on the axis, each after those that it uses. */
  private final List<Integer> order = new ArrayList<>();

  private final Map<Integer, Jet> jets = new HashMap<>();
  private boolean isDefined;

  Curve(State state, int axis) {
    this.state = state;
    this.axis = axis;
  }

  /** Refuses unless the claim is at least zero. A hint inside the axis's range is tried first. */
  void require(Polynomial claim, double hint) {
    jets.put(axis, Jet.constant(Interval.ALL));

    visit(claim);
    boolean whole = state.columns.get(axis).whole();
    Deque<Interval> pieces = new ArrayDeque<>(List.of(state.apply(axis)));
    for (int count = 0; !pieces.isEmpty(); count++) {
      Interval piece = pieces.pop();
      double middle = isInside(hint, piece) ? hint : middle(piece);
      if (holds(claim, piece, middle)) {
        continue;
      }
      double leftEnd = whole ? Math.floor(middle) : middle;
      double rightEnd = whole ? Interval.of(leftEnd).plus(Interval.ONE).lo() : middle;
      if (count > MOST_PIECES || !(leftEnd < piece.hi() && rightEnd > piece.lo())) {
        throw new Refusal("it is not shown for " + state.model.name(axis) + " in " + piece);
      }
      pieces.push(new Interval(rightEnd, piece.hi()));
      pieces.push(new Interval(piece.lo(), leftEnd));
    }
  }

  /** Returns whether a polynomial depends on the axis. */
  private boolean visit(Polynomial polynomial) {
    boolean depends = false;
    for (Monomial monomial : polynomial.monomials()) {
      for (int at = 0; at < monomial.degree(); at++) {
        depends |= visit(monomial.column(at));
      }
    }
    return depends;
  }

  private boolean visit(int column) {
    if (column > axis && visited.add(column)) {
      Column definition = state.columns.get(column);
      if (definition instanceof Column.Form form
          ? visit(form.polynomial())
          : definition instanceof Column.Call call && visit(call.argument())) {
        order.add(column);
        jets.put(column, Jet.constant(Interval.ALL));
      }
    }
    return jets.containsKey(column);
  }

  private static boolean isInside(double point, Interval piece) {
    return piece.lo() < point && point < piece.hi();
  }

  private static double middle(Interval piece) {
    if (piece.lo() < 0) {
      return piece.hi() > 0 ? 0 : -middle(piece.negate());
    } else if (piece.hi() == INFINITY) {
      return Math.min(Math.max(1, RATIO * piece.lo()), Double.MAX_VALUE);
    }
    return piece.hi() > RATIO * piece.lo()
        ? Math.max(piece.hi() / RATIO, Math.sqrt(piece.lo()) * Math.sqrt(piece.hi()))
        : piece.lo() + (piece.hi() - piece.lo()) / 2;
  }

  private boolean holds(Polynomial claim, Interval piece, double middle) {
    Jet g = evaluate(claim, piece);
    if (g == null || g.value().lo() >= 0) {
      return true;
    } else if (!isDefined) {
      return false;
    } else if (g.first().lo() >= 0 || g.first().hi() <= 0) {
      return (g.first().lo() >= 0 && holdsAt(claim, piece.lo()))
          || (g.first().hi() <= 0 && holdsAt(claim, piece.hi()));
    } else if (g.second().hi() <= 0 && piece.isBounded()) {
      return holdsAt(claim, piece.lo()) && holdsAt(claim, piece.hi());
    }
    Jet centre = isInside(middle, piece) ? evaluate(claim, Interval.of(middle)) : null;
    if (centre == null) {
      return false;
    }
    if (centre.value().hi() < 0 && !state.columns.get(axis).whole()) {
      throw new Refusal("it is negative at " + state.model.name(axis) + " = " + middle);
    }
    Interval step = piece.minus(Interval.of(middle));
    Interval half = g.second().over(Interval.TWO);
    double change =
        Math.max(
            g.first().times(step).lo(),
            centre.first().times(step).plus(half.times(step.power(2))).lo());
    if (half.lo() > 0) {
      // The least value of the parabola s · d + h · d² is −s²/4h.
      change = Math.max(change, -centre.first().power(2).over(g.second().times(Interval.TWO)).hi());
    }
    return centre.value().lo() >= -change;
  }

  private boolean holdsAt(Polynomial claim, double point) {
    Jet g = Double.isFinite(point) ? evaluate(claim, Interval.of(point)) : null;
    return g != null && g.value().lo() >= 0;
  }

  /** Returns null if a function is defined nowhere on the piece: then the point is not in it. */
  private @Nullable Jet evaluate(Polynomial claim, Interval piece) {
    isDefined = true;
    jets.put(axis, new Jet(piece, Interval.ONE, Interval.ZERO));
    for (int column : order) {
      if (state.columns.get(column) instanceof Column.Form form) {
        jets.put(column, jet(form.polynomial()));
      } else if (state.columns.get(column) instanceof Column.Call call) {
        Function f = call.function();
        Jet argument = jet(call.argument());
        Interval x = argument.value().meet(f.domain());
        if (x.isEmpty()) {
          return null;
        }
        isDefined &= f.isDefinedOn(argument.value());
        Interval value = f.value(x);
        Interval first = f.first(x, value);
        jets.put(column, argument.chain(value, first, f.second(x, value, first)));
      }
    }
    return jet(claim);
  }

  private Jet jet(int column) {
    Jet jet = jets.get(column);
    return jet != null ? jet : Jet.constant(state.apply(column));
  }

  private Jet jet(Polynomial polynomial) {
    Jet sum = Jet.constant(Interval.ZERO);
    for (int k = 0; k < polynomial.size(); k++) {
      Jet term = jet(polynomial.monomials().get(k));
      sum = sum.plus(term.times(polynomial.coefficients().get(k).range));
    }
    return sum;
  }

  private Jet jet(Monomial monomial) {
    Jet product = Jet.constant(Interval.ONE);
    for (int at = 0; at < monomial.degree(); ) {
      int column = monomial.column(at);
      if (state.columns.get(column) instanceof Column.Call call
          && call.function().kind() == Function.Kind.LOG
          && monomial.exponent(call.argument()) > 0
          && jet(column).value().lo() == -INFINITY) {
        Monomial rest = monomial.without(column).without(call.argument());
        return jet(rest).times(entropy(jet(call.argument()).value()));
      }
      Jet power = jet(column).power(monomial.exponent(column));
      product = at == 0 ? power : product.times(power);
      at += monomial.exponent(column);
    }
    return product;
  }

  /** Encloses a · log a near zero, where its factors' ranges do not: −√a ≤ a · log a ≤ a². */
  private static Jet entropy(Interval a) {
    return new Jet(new Interval(-a.sqrt().hi(), a.power(2).hi()), Interval.ALL, Interval.ALL);
  }
}
