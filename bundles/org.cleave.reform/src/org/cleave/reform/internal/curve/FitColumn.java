package org.cleave.reform.internal.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.model.Interval;

/**
 * The functions φᵢ(θ) that one linear parameter of a fit multiplies. The best fit depends only on
 * the space that the columns span. So a column may be replaced by a multiple of itself, less a
 * multiple of another, which keeps it bounded and independent where θ is infinite or special.
 */
public final class FitColumn {
  /** The arguments at which functions such as exp(θ·t) and θ^t are known exactly. */
  private static final double[] SPECIAL = {0, 1};

  private static final LeadingTerm ANY = LeadingTerm.ofPower(1, Interval.of(LeadingTerm.LEAST_S));

  private final List<Formula> entries;

  public FitColumn(List<Formula> entries) {
    this.entries = entries;
  }

  /** Encloses the column divided by the order of its largest entry, if θ stays off zero. */
  public Optional<Interval[]> normalized(Interval theta) {
    if (theta.contains(0)) {
      return Optional.empty();
    }
    // A power of two keeps the rates of exponentials exact, so that equal ones cancel.
    double near = Intervals.nearestToZero(theta.lower(), theta.upper());
    double unit = Math.scalb(Math.signum(near), Math.getExponent(near / LeadingTerm.LEAST_S));
    Interval s = theta.dividedBy(Interval.of(unit));
    if (s.isEmpty() || s.lower() < LeadingTerm.LEAST_S) {
      return Optional.empty();
    }
    LeadingTerm variable = LeadingTerm.ofPower(1, s).times(unit);
    List<LeadingTerm> terms = entries.stream().map(entry -> entry.leadingTerm(variable)).toList();
    LeadingTerm divisor = terms.stream().reduce(LeadingTerm::ofHigherOrder).orElseThrow();
    return Optional.of(
        terms.stream().map(term -> term.overOrderOf(divisor)).toArray(Interval[]::new));
  }

  /**
   * Encloses (φ(θ) − φ(θ₀)) / (θ − θ₀), if the range holds a θ₀ at which the column is exactly
   * zero, or exactly a multiple of one of the fit's constant columns.
   */
  public Optional<Interval[]> dividedDifference(Interval theta, List<Interval[]> constantColumns) {
    for (double special : SPECIAL) {
      if (theta.contains(special)) {
        LeadingTerm at = ANY.constant(Interval.of(special));
        Interval[] values =
            entries.stream().map(entry -> entry.leadingTerm(at).range()).toArray(Interval[]::new);
        if (isZero(values) || constantColumns.stream().anyMatch(c -> isMultiple(values, c))) {
          return Optional.of(
              entries.stream().map(entry -> entry.jet(theta).slope()).toArray(Interval[]::new));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isMultiple(Interval[] values, Interval[] column) {
    Interval[] minors = new Interval[values.length];
    Arrays.setAll(minors, i -> values[i].times(column[0]).minus(values[0].times(column[i])));
    return !column[0].contains(0) && isZero(minors);
  }

  private static boolean isZero(Interval[] values) {
    return Arrays.stream(values).allMatch(value -> value.magnitude() == 0);
  }
}
