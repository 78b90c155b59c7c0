package org.cleave.engine.internal.control;

import org.cleave.engine.Options;
import org.cleave.engine.Progress;

/** The rule that says when a value and a bound are close enough. Values are minimized. */
public final class Gap {
  /** Keeps a target inside the gap however a reader rounds the test. */
  private static final double MARGIN = 1 - 1e-6;

  /** Where rows only touch, the last place of a point moves its value by about the root of that. */
  private static final double LEAST_CONTRADICTION = 1e-6;

  private final double relative;
  private final double absolute;

  public Gap(Options options) {
    relative = options.gap();
    absolute = options.absoluteGap();
  }

  public double tolerance(double value) {
    return Double.isFinite(value) ? Math.max(absolute, relative * Math.abs(value)) : absolute;
  }

  /** Returns the least bound that proves a value. It does not rise as the value falls. */
  public double target(double value) {
    double allowed = MARGIN * tolerance(value);
    double target = value - allowed;
    return value - target > allowed ? Math.nextUp(target) : target;
  }

  public boolean isClosed(double value, double bound) {
    return value - bound <= tolerance(value);
  }

  /**
   * Returns whether a bound passes the value of a feasible point by more than rounding explains.
   */
  public boolean contradicts(double value, double bound) {
    return bound - value
        > Math.max(tolerance(value), LEAST_CONTRADICTION * Math.max(1, Math.abs(value)));
  }

  /** Returns what {@link Progress#gap} promises. */
  public double between(double value, double bound) {
    if (!Double.isFinite(value) || !Double.isFinite(bound)) {
      return Double.POSITIVE_INFINITY;
    }
    double leastDivisor = absolute >= relative ? 1 : absolute / relative;
    return value == bound ? 0 : (value - bound) / Math.max(Math.abs(value), leastDivisor);
  }
}
