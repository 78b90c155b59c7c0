package org.cleave.model;

import org.cleave.model.internal.algebra.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * A closed set of reals between two ends, which may be infinite. Arithmetic rounds outward, so the
 * result holds every exact value.
 */
public final class Interval {
  /** Every real. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Zero and above. */
  public static final Interval NON_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** No real. Arithmetic on it gives it again. */
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  private final double lower;
  private final double upper;

  private Interval(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Returns the reals from lower to upper: {@link #EMPTY} if the ends are crossed, or the same
   * infinity. An end that is NaN is unknown, and so infinite.
   */
  public static Interval of(double lower, double upper) {
    double from = Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower + 0.0;
    double to = Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper + 0.0;
    boolean empty = from > to || from == Double.POSITIVE_INFINITY || to == Double.NEGATIVE_INFINITY;
    return empty ? EMPTY : new Interval(from, to);
  }

  /** Returns the interval that holds one number. */
  public static Interval of(double point) {
    return of(point, point);
  }

  /** Returns the lower end. */
  public double lower() {
    return lower;
  }

  /** Returns the upper end. */
  public double upper() {
    return upper;
  }

  /** Returns whether it holds no number. */
  public boolean isEmpty() {
    return lower > upper;
  }

  /** Returns whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** Returns whether it holds a number. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  /** Returns upper − lower, rounded to nearest; −∞ if it is empty. */
  public double width() {
    return upper - lower;
  }

  /** Returns the largest absolute value of an end. */
  public double magnitude() {
    return Math.max(Math.abs(lower), Math.abs(upper));
  }

  /** Returns the numbers in both. */
  public Interval intersect(Interval other) {
    return of(Math.max(lower, other.lower), Math.min(upper, other.upper));
  }

  /** Returns the smallest interval that holds both. */
  public Interval hull(Interval other) {
    return of(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Encloses −x. */
  public Interval negated() {
    return of(-upper, -lower);
  }

  /** Encloses |x|. */
  public Interval abs() {
    return intersect(NON_NEGATIVE).hull(negated().intersect(NON_NEGATIVE));
  }

  /** Encloses x + y. */
  public Interval plus(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    return of(Rounding.addDown(lower, other.lower), Rounding.addUp(upper, other.upper));
  }

  /** Encloses x + value, for a finite value. */
  public Interval plus(double value) {
    return plus(of(value));
  }

  /** Encloses x − y. */
  public Interval minus(Interval other) {
    return plus(other.negated());
  }

  /** Encloses x · factor, for a finite factor. */
  public Interval times(double factor) {
    if (isEmpty()) {
      return EMPTY;
    }
    return factor >= 0
        ? of(Rounding.multiplyDown(lower, factor), Rounding.multiplyUp(upper, factor))
        : of(Rounding.multiplyDown(upper, factor), Rounding.multiplyUp(lower, factor));
  }

  /** Encloses x · y. */
  public Interval times(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    return of(
        Math.min(leastTimes(other.lower), leastTimes(other.upper)),
        -Math.min(leastTimes(-other.lower), leastTimes(-other.upper)));
  }

  /** Encloses x². */
  public Interval squared() {
    Interval size = abs();
    return size.times(size);
  }

  /** Encloses 1 / x for the x that are not zero. */
  public Interval reciprocal() {
    if (isEmpty() || (lower == 0 && upper == 0)) {
      return EMPTY;
    }
    if (lower < 0 && upper > 0) {
      return ALL;
    }
    return of(
        upper == 0 ? Double.NEGATIVE_INFINITY : Rounding.divideDown(1, upper),
        lower == 0 ? Double.POSITIVE_INFINITY : Rounding.divideUp(1, lower));
  }

  /** Encloses x / y for the y that are not zero. */
  public Interval dividedBy(Interval other) {
    return times(other.reciprocal());
  }

  private double leastTimes(double factor) {
    return Rounding.multiplyDown(factor >= 0 ? lower : upper, factor);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that && lower == that.lower && upper == that.upper;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(lower) + Double.hashCode(upper);
  }

  @Override
  public String toString() {
    return isEmpty() ? "[]" : "[" + lower + ", " + upper + "]";
  }
}
