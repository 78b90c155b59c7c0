package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;

/** Finds where an interval meets the turning points of the trigonometric functions. */
final class Periods {
  /** Far more than the rounding error of a count of periods, relative to that count. */
  private static final double SLACK = 1e-14;

  private Periods() {}

  /** Returns false only if no phase + k · period, for a whole k, lies in x. */
  static boolean mayContain(Interval x, double phase, double period) {
    double from = (x.lower() - phase) / period;
    double to = (x.upper() - phase) / period;
    return Math.ceil(from - SLACK * (1 + Math.abs(from))) <= to + SLACK * (1 + Math.abs(to));
  }

  /** Encloses a sine wave, given the position of one of its crests. */
  static Interval waveRange(UnaryFunction wave, Interval x, double crest) {
    if (!x.isBounded()) {
      return x.isEmpty() ? x : UnaryFunction.UNIT;
    }
    double first = wave.value(x.lower());
    double last = wave.value(x.upper());
    double least = Math.min(first, last);
    double most = Math.max(first, last);
    // No double but zero is a root, and the sine is exact there.
    double lower = least == 0 ? 0 : Rounding.below(least);
    double upper = most == 0 ? 0 : Rounding.above(most);
    return Interval.of(
            mayContain(x, crest + Math.PI, 2 * Math.PI) ? -1 : lower,
            mayContain(x, crest, 2 * Math.PI) ? 1 : upper)
        .intersect(UnaryFunction.UNIT);
  }
}
