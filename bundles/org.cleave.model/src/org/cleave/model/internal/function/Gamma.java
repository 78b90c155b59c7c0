package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/**
 * The gamma function, by Commons Math. Its poles, at 0, −1, −2, ..., cut it into branches. On each,
 * it has one sign and log |Γ| is convex, so ψ = Γ′/Γ rises, and |Γ| is convex too.
 */
@Component(service = MathFunction.class, property = BuiltIns.YIELDS)
public final class Gamma extends UnaryFunction {
  /** Beyond this the library's own formula overflows too soon, and its logarithm serves. */
  private static final double LARGEST_DIRECT = 140;

  /** Well above the relative error, which is largest through that logarithm. */
  private static final double ERROR = 1e-11;

  /** Under the reflection formula, ψ′ is at least π² − ψ′(1). */
  private static final double LEAST_REFLECTED_TRIGAMMA = 8;

  /** A smaller value may come from a reflection whose divisor overflowed. */
  private static final double UNDERFLOWING = 1e-290;

  private static final double OVERFLOWING = 171;
  private static final double LEAST_POSITIVE = 0.885;
  private static final int BISECTIONS = 60;

  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public double value(double x) {
    if (x <= 0) {
      double nearest = Math.rint(x);
      double sine = Math.sin(Math.PI * (x - nearest)) * (nearest % 2 == 0 ? 1 : -1);
      return x == nearest ? Double.NaN : Math.PI / sine / (x > -1 ? value(1 - x) : -x * value(-x));
    } else if (x <= LARGEST_DIRECT) {
      return org.apache.commons.math3.special.Gamma.gamma(x);
    }
    return Double.isFinite(x) ? Math.exp(org.apache.commons.math3.special.Gamma.logGamma(x)) : x;
  }

  @Override
  public double derivative(double x) {
    return value(x) * Polygamma.first(x);
  }

  @Override
  public Interval range(Interval x) {
    if (x.isEmpty() || crossesPole(x)) {
      return x.isEmpty() ? x : Interval.ALL;
    }
    double atLower = size(x.lower());
    double atUpper = size(x.upper());
    double least = Math.min(Math.min(atLower, atUpper), size(lowestPoint(x)));
    return widened(least, Math.max(atLower, atUpper)).times(signOn(x));
  }

  @Override
  public Interval slope(Interval x) {
    if (x.isEmpty() || crossesPole(x)) {
      return x.isEmpty() ? x : Interval.ALL;
    }
    double from = isEndless(x.lower()) ? Double.NEGATIVE_INFINITY : sizeSlope(x.lower()).lower();
    double to = isEndless(x.upper()) ? Double.POSITIVE_INFINITY : sizeSlope(x.upper()).upper();
    return Interval.of(from, to).times(signOn(x));
  }

  /** It is Γ · (ψ² + ψ′), where ψ′ is convex on each branch, and falls on the positive one. */
  @Override
  public Interval bend(Interval x) {
    if (x.isEmpty() || crossesPole(x)) {
      return x.isEmpty() ? x : Interval.ALL;
    }
    Interval first =
        Interval.of(
            isEndless(x.lower()) ? Double.NEGATIVE_INFINITY : digamma(x.lower()).lower(),
            isEndless(x.upper()) ? Double.POSITIVE_INFINITY : digamma(x.upper()).upper());
    Interval second =
        widened(
            x.upper() > 0 ? Polygamma.second(x.upper()) : LEAST_REFLECTED_TRIGAMMA,
            Math.max(Polygamma.second(x.lower()), Polygamma.second(x.upper())));
    return range(x).times(first.squared().plus(second));
  }

  /** Keeps x short of where Γ overflows or has its pole at 0. From 2 on, Γ rises. */
  @Override
  public Interval preimage(Interval y, Interval x) {
    double from = 2;
    double to = OVERFLOWING;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (from + to) / 2;
      if (value(middle) * (1 - ERROR) > y.upper()) {
        to = middle;
      } else {
        from = middle;
      }
    }
    // Γ(x) = Γ(x + 1) / x, where the numerator is at least the minimum of the positive branch.
    double lower = x.lower() >= 0 && y.upper() > 0 ? LEAST_POSITIVE / y.upper() : x.lower();
    return Interval.of(lower, to < OVERFLOWING ? to : x.upper()).intersect(x);
  }

  private static boolean crossesPole(Interval x) {
    if (x.lower() == x.upper()) {
      return isEndless(x.lower());
    }
    return x.lower() < 0 && x.upper() > Math.floor(x.lower()) + 1;
  }

  /** Returns whether the function is infinite there. */
  private static boolean isEndless(double x) {
    return Double.isInfinite(x) || (x <= 0 && x == Math.rint(x));
  }

  private static double signOn(Interval branch) {
    return branch.lower() >= 0 || Math.floor(branch.lower()) % 2 == 0 ? 1 : -1;
  }

  private double size(double x) {
    return isEndless(x) ? Double.POSITIVE_INFINITY : Math.abs(value(x));
  }

  private Interval sizeSlope(double x) {
    return widened(size(x), size(x)).times(digamma(x));
  }

  /** Finds where ψ changes sign. A convex function is flat there, so a small miss is harmless. */
  private static double lowestPoint(Interval x) {
    double from = x.lower();
    double to = Math.min(x.upper(), Math.max(from, 2));
    if (!isEndless(from) && Polygamma.first(from) >= 0) {
      return from;
    } else if (!isEndless(to) && Polygamma.first(to) <= 0) {
      return to;
    }
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (from + to) / 2;
      if (Polygamma.first(middle) < 0) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return from;
  }

  private static Interval digamma(double x) {
    double value = Polygamma.first(x);
    double error = ERROR * (1 + Math.abs(value));
    return Interval.of(value - error, value + error);
  }

  /** Allows for the error of two positive values, also where they overflow or underflow. */
  private static Interval widened(double least, double most) {
    return Interval.of(
        least < UNDERFLOWING ? 0 : Math.min(least, Double.MAX_VALUE) * (1 - ERROR),
        Math.max(most, UNDERFLOWING) * (1 + ERROR));
  }
}
