package org.cleave.reform.internal.curve;

import org.cleave.model.Interval;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Cosh;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Sinh;
import org.cleave.model.internal.function.UnaryFunction;

/**
 * Encloses a function of a large s as offset + coefficient · order(s), where plain intervals would
 * give ∞ − ∞, ∞ / ∞ or 0 · ∞. A sum keeps the order of its largest term, and the others widen its
 * coefficient. So s / (1 + s²) on s ≥ 10 is [0.99, 1] · s⁻¹.
 *
 * <p>Invariant: for each s whose logarithm lies in {@code logS} and at which the function is
 * defined, some numbers of the intervals give its value.
 */
public record LeadingTerm(Interval offset, Interval coefficient, Order order, Interval logS) {
  /** The least s, which keeps log s above 1. */
  public static final double LEAST_S = 4;

  private static final Interval ZERO = Interval.of(0);
  private static final Interval ONE = Interval.of(1);
  private static final Log LOG = new Log();
  private static final Exp EXP = new Exp();

  /** Encloses log L / L for L ≥ 1. */
  private static final Interval LOG_OVER_LINEAR = Interval.of(0, 0.37);

  /** Returns s^power, for s in an interval that starts at {@link #LEAST_S} or above. */
  public static LeadingTerm ofPower(double power, Interval s) {
    return new LeadingTerm(ZERO, ONE, Order.ofPower(Interval.of(power)), LOG.range(s));
  }

  /** Returns a function of the same s of which only the values are known. */
  public LeadingTerm constant(Interval values) {
    return new LeadingTerm(values.isEmpty() ? Interval.ALL : values, ZERO, Order.CONSTANT, logS);
  }

  private LeadingTerm term(Interval newCoefficient, Order newOrder) {
    return newCoefficient.isEmpty()
        ? constant(Interval.ALL)
        : new LeadingTerm(ZERO, newCoefficient, newOrder, logS);
  }

  /** Encloses the values. */
  public Interval range() {
    Interval apart = offset.plus(termRange());
    return order.trend() > 0 ? apart.intersect(merged().termRange()) : apart;
  }

  /** Returns whether the values are proved to fall below every number as s grows. */
  public boolean fallsWithoutLimit() {
    LeadingTerm whole = merged();
    Order growth = whole.order;
    boolean grows =
        growth.isExponential()
            ? growth.rate().lower() > 0 && growth.power().isBounded()
            : growth.power().lower() > 0
                || (growth.power().lower() == 0 && growth.logPower().lower() > 0);
    return grows && growth.logPower().isBounded() && whole.coefficient.upper() < 0;
  }

  /** Returns the one of two functions that seems to grow faster. */
  LeadingTerm ofHigherOrder(LeadingTerm other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return other.merged().order.times(merged().order.raised(-1), logS).trend() > 0 ? other : this;
  }

  /** Encloses the values divided by the order of another function. */
  Interval overOrderOf(LeadingTerm other) {
    LeadingTerm whole = merged();
    return whole.times(term(ONE, other.merged().order.raised(-1))).range();
  }

  private boolean isZero() {
    return offset.magnitude() == 0 && coefficient.magnitude() == 0;
  }

  private Interval termRange() {
    return coefficient.magnitude() == 0 ? ZERO : coefficient.times(order.range(logS));
  }

  /** Moves the offset into the term. */
  private LeadingTerm merged() {
    return term(coefficient, order).plus(term(offset, Order.CONSTANT));
  }

  public LeadingTerm plus(LeadingTerm other) {
    Interval sum = offset.plus(other.offset);
    if (other.coefficient.magnitude() == 0) {
      return new LeadingTerm(sum, coefficient, order, logS);
    } else if (coefficient.magnitude() == 0) {
      return new LeadingTerm(sum, other.coefficient, other.order, logS);
    }
    Order ratio = other.order.times(order.raised(-1), logS);
    if (ratio.trend() > 0) {
      Interval share = coefficient.times(ratio.raised(-1).range(logS));
      return new LeadingTerm(sum, other.coefficient.plus(share), other.order, logS);
    }
    Interval share = other.coefficient.times(ratio.range(logS));
    return new LeadingTerm(sum, coefficient.plus(share), order, logS);
  }

  public LeadingTerm times(double factor) {
    return new LeadingTerm(offset.times(factor), coefficient.times(factor), order, logS);
  }

  public LeadingTerm times(LeadingTerm other) {
    return term(coefficient.times(other.coefficient), order.times(other.order, logS))
        .plus(term(coefficient.times(other.offset), order))
        .plus(term(offset.times(other.coefficient), other.order))
        .plus(constant(offset.times(other.offset)));
  }

  /** Returns the larger of two functions if the sign is 1, and the smaller if it is −1. */
  public LeadingTerm extreme(double sign, LeadingTerm other) {
    LeadingTerm lead = plus(other.times(-1)).times(sign);
    if (lead.range().lower() >= 0 || lead.range().upper() <= 0) {
      return lead.range().lower() >= 0 ? this : other;
    }
    return constant(Jet.rough(range()).extreme(sign, Jet.rough(other.range())).value());
  }

  public LeadingTerm apply(UnaryFunction function) {
    if (coefficient.magnitude() == 0) {
      return constant(Intervals.rangeOf(function, offset));
    } else if (function instanceof Polynomial polynomial) {
      LeadingTerm sum = constant(ZERO);
      for (int k = polynomial.degree(); k >= 0; k--) {
        sum = sum.times(this).plus(constant(Interval.of(polynomial.coefficient(k))));
      }
      return sum;
    }
    boolean grows = order.trend() > 0;
    if (grows && function instanceof Exp) {
      return exponential();
    } else if (grows && (function instanceof Cosh || function instanceof Sinh)) {
      double sign = function instanceof Cosh ? 1 : -1;
      return exponential().plus(times(-1).exponential().times(sign)).times(0.5);
    } else if (grows || offset.magnitude() == 0) {
      LeadingTerm whole = merged();
      if (function instanceof FixedPower power) {
        return term(power.range(whole.coefficient), whole.order.raised(power.exponent()));
      } else if (function instanceof Abs) {
        return term(whole.coefficient.abs(), whole.order);
      } else if (function instanceof Log) {
        return whole.logarithm();
      } else if (function instanceof Entropy) {
        return whole.times(whole.logarithm());
      }
    }
    return order.trend() < 0 ? aboutOffset(function) : constant(function.range(range()));
  }

  private LeadingTerm exponential() {
    Interval factor = Intervals.rangeOf(EXP, offset);
    if (order.equals(Order.LOGARITHM)) {
      return term(factor, Order.ofPower(coefficient));
    }
    double power = order.power().lower();
    double degree = !order.isExponential() && power > 0 ? power : 1;
    Order excess = order.times(Order.ofPower(Interval.of(-degree)), logS);
    return term(factor, Order.ofExponential(coefficient.times(excess.range(logS)), degree));
  }

  /** Returns the logarithm of a term that has no offset. */
  private LeadingTerm logarithm() {
    Interval ofLogarithm = order.power().plus(order.logPower().times(LOG_OVER_LINEAR));
    return constant(Intervals.rangeOf(LOG, coefficient))
        .plus(term(order.rate(), Order.ofPower(Interval.of(order.degree()))))
        .plus(term(ofLogarithm, Order.LOGARITHM));
  }

  /** Applies Taylor's theorem at the offset: to the second order if the slope there is zero. */
  private LeadingTerm aboutOffset(UnaryFunction function) {
    Jet near = Jet.variable(range().hull(offset)).apply(function);
    if (!near.slope().isBounded()) {
      return constant(function.range(range()));
    }
    LeadingTerm change =
        function.slope(offset).magnitude() == 0 && near.bend().isBounded()
            ? term(near.bend().times(0.5).times(coefficient.squared()), order.raised(2))
            : term(near.slope().times(coefficient), order);
    return constant(Intervals.rangeOf(function, offset)).plus(change);
  }
}
