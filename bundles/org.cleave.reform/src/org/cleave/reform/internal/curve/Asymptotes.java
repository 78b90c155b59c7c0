package org.cleave.reform.internal.curve;

import org.cleave.model.Interval;

/**
 * Encloses a formula towards infinity, and beside a point where a step is undefined or overflows,
 * by its {@link LeadingTerm}. The variable is t = ±s in a tail, and t = t₀ ± 1/s beside t₀.
 */
final class Asymptotes {
  /** From this distance from zero, an interval is also tried as a part of a tail. */
  static final double FAR = 32;

  private static final double WIDEST_EDGE = 0.2;

  private Asymptotes() {}

  /** Encloses φ(t) − slope · t on an interval. */
  static Interval range(Formula formula, double from, double to, double slope) {
    if (from < 0 && to > 0) {
      return range(formula, from, 0, slope).hull(range(formula, 0, to, slope));
    }
    Interval range = plain(formula, Interval.of(from, to), slope);
    for (int direction = -1; direction <= 1; direction += 2) {
      Interval t = Interval.of(from, to).times(direction);
      if (t.upper() >= FAR) {
        range = range.intersect(byTail(formula, t, direction, slope));
      }
      if (Double.isFinite(t.upper()) && !formula.at(direction * t.upper()).isBounded()) {
        range = range.intersect(byEdge(formula, t, direction, slope));
      }
    }
    return range;
  }

  /** Takes the interval of direction · t, and expands the formula for its large values. */
  private static Interval byTail(Formula formula, Interval t, int direction, double slope) {
    double start = Math.max(LeadingTerm.LEAST_S, t.lower());
    if (start >= t.upper()) {
      return Interval.ALL;
    }
    LeadingTerm variable = LeadingTerm.ofPower(1, Interval.of(start, t.upper())).times(direction);
    return expanded(formula, variable, slope)
        .hull(rest(formula, t.lower(), start, direction, slope));
  }

  /** Takes the interval of direction · t, and expands the formula beside its upper end. */
  private static Interval byEdge(Formula formula, Interval t, int direction, double slope) {
    double start = Math.max(t.lower(), t.upper() - WIDEST_EDGE);
    Interval s = Interval.of(start, t.upper()).negated().plus(t.upper()).abs().reciprocal();
    if (s.isEmpty() || s.lower() < LeadingTerm.LEAST_S) {
      return Interval.ALL;
    }
    LeadingTerm distance = LeadingTerm.ofPower(-1, s);
    LeadingTerm variable = distance.constant(Interval.of(t.upper())).plus(distance.times(-1));
    return expanded(formula, variable.times(direction), slope)
        .hull(plain(formula, Interval.of(direction * t.upper()), slope))
        .hull(rest(formula, t.lower(), start, direction, slope));
  }

  private static Interval expanded(Formula formula, LeadingTerm variable, double slope) {
    return formula.leadingTerm(variable).plus(variable.times(-slope)).range();
  }

  private static Interval rest(
      Formula formula, double from, double to, int direction, double slope) {
    return from < to
        ? plain(formula, Interval.of(from, to).times(direction), slope)
        : Interval.EMPTY;
  }

  private static Interval plain(Formula formula, Interval t, double slope) {
    return formula.range(t).minus(t.times(slope));
  }
}
