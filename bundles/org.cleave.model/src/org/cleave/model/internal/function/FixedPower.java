package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;

/** x raised to a fixed exponent other than 0 and 1. Only a whole exponent allows a negative x. */
public class FixedPower extends UnaryFunction {
  /** Covers the rounding of an exponent such as 1/p, which the logarithm of x magnifies. */
  private static final Interval EXPONENT_SLACK = Interval.of(1 - 1e-12, 1 + 1e-12);

  private final double exponent;

  public FixedPower(double exponent) {
    this.exponent = exponent;
  }

  public final double exponent() {
    return exponent;
  }

  @Override
  public String name() {
    return "power" + exponent;
  }

  @Override
  public final Interval domain() {
    return isWhole(exponent) ? Interval.ALL : Interval.NON_NEGATIVE;
  }

  @Override
  public final double value(double x) {
    return raise(x, exponent);
  }

  @Override
  public final double derivative(double x) {
    return exponent * raise(x, exponent - 1);
  }

  @Override
  public final double secondDerivative(double x) {
    return exponent == 2 ? 2 : (exponent - 1) * exponent * raise(x, exponent - 2);
  }

  @Override
  public final Interval range(Interval x) {
    return raise(x.intersect(domain()), exponent);
  }

  @Override
  public final Interval slope(Interval x) {
    return spansPole(x) ? Interval.ALL : lowered(x, 1).times(exponent);
  }

  @Override
  public final Interval bend(Interval x) {
    return spansPole(x)
        ? Interval.ALL
        : lowered(x, 2).times(exponent).times(Interval.of(exponent).plus(-1));
  }

  @Override
  public final Interval preimage(Interval y, Interval x) {
    Interval positive = root(y).intersect(x);
    if (!isWhole(exponent)) {
      return positive;
    }
    return positive.hull(root(exponent % 2 == 0 ? y : y.negated()).negated().intersect(x));
  }

  private Interval root(Interval y) {
    Interval root = raiseNonNegative(y.intersect(Interval.NON_NEGATIVE), 1 / exponent);
    return Math.abs(exponent) == 2 || exponent == -1 ? root : root.times(EXPONENT_SLACK);
  }

  private boolean spansPole(Interval x) {
    return exponent < 0 && isWhole(exponent) && x.lower() < 0 && x.upper() > 0;
  }

  private Interval lowered(Interval x, int order) {
    Interval power = raise(x.intersect(domain()), exponent - order);
    if (power.isEmpty()) {
      return Interval.NON_NEGATIVE.hull(isWhole(exponent) ? Interval.ALL : power);
    }
    return isWhole(exponent) ? power : power.times(EXPONENT_SLACK);
  }

  private static boolean isWhole(double p) {
    return p == Math.rint(p);
  }

  private static double raise(double x, double p) {
    if (p == 1) {
      return x;
    } else if (p == 2) {
      return x * x;
    } else if (p == -1) {
      return 1 / x;
    }
    return p == 0.5 ? Math.sqrt(x) : Math.pow(x, p);
  }

  private static Interval raise(Interval x, double p) {
    if (p == 0) {
      return ONE;
    } else if (p == 1) {
      return x;
    }
    Interval right = raiseNonNegative(x.intersect(Interval.NON_NEGATIVE), p);
    if (x.lower() >= 0) {
      return right;
    }
    Interval left = raiseNonNegative(x.negated().intersect(Interval.NON_NEGATIVE), p);
    return right.hull(p % 2 == 0 ? left : left.negated());
  }

  private static Interval raiseNonNegative(Interval x, double p) {
    if (x.isEmpty() || (p < 0 && x.upper() == 0)) {
      return Interval.EMPTY;
    } else if (p == 2) {
      return x.times(x);
    } else if (p == -1) {
      return x.reciprocal();
    }
    double least = p > 0 ? x.lower() : x.upper();
    double most = p > 0 ? x.upper() : x.lower();
    return Interval.of(
        least == 1 ? 1 : Math.max(0, Rounding.below(raise(least, p))),
        most == 1 || (most == 0 && p > 0) ? most : Rounding.above(raise(most, p)));
  }
}
