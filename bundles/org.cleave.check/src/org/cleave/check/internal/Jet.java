package org.cleave.check.internal;

import static org.cleave.check.internal.Interval.TWO;
import static org.cleave.check.internal.Interval.ZERO;

/** Enclosures of a function of one column and of its first two derivatives, on a piece. */
record Jet(Interval value, Interval first, Interval second) {
  static Jet constant(Interval value) {
    return new Jet(value, ZERO, ZERO);
  }

  Jet plus(Jet other) {
    return new Jet(value.plus(other.value), first.plus(other.first), second.plus(other.second));
  }

  Jet times(Interval scale) {
    return new Jet(value.times(scale), first.times(scale), second.times(scale));
  }

  Jet times(Jet other) {
    return new Jet(
        value.times(other.value),
        first.times(other.value).plus(value.times(other.first)),
        second
            .times(other.value)
            .plus(TWO.times(first).times(other.first))
            .plus(value.times(other.second)));
  }

  Jet power(int k) {
    return k == 1
        ? this
        : chain(
            value.power(k),
            Interval.of(k).times(value.power(k - 1)),
            Interval.of(k * (k - 1.0)).times(value.power(k - 2)));
  }

  /** Applies an outer function, given its value and derivatives at this one's value. */
  Jet chain(Interval outer, Interval outerFirst, Interval outerSecond) {
    return new Jet(
        outer,
        outerFirst.times(first),
        outerSecond.times(first.power(2)).plus(outerFirst.times(second)));
  }
}
