package org.cleave.reform.internal.range;

import java.util.Arrays;
import org.cleave.model.Interval;
import org.jspecify.annotations.Nullable;

/** The ranges of all columns, which only shrink, with a note of when each last shrank much. */
public final class Box {
  /** A range must lose this share of its width before its users are visited again. */
  private static final double WORTHWHILE = 0.02;

  /** Beyond this an end is kept as if it were here or infinite, so products cannot overflow. */
  private static final double HUGE = 1e100;

  private static final boolean[] NO_INTEGERS = {};

  private final double[] lower;
  private final double[] upper;
  private final long[] changedAt;
  private final boolean[] integer;
  private @Nullable Trail trail;
  private long clock = 1;
  private boolean empty;

  /** Takes over the arrays. */
  public Box(double[] lower, double[] upper) {
    this(lower, upper, NO_INTEGERS);
  }

  /** Takes over the arrays. The ends of a column that is marked as integer must be whole. */
  public Box(double[] lower, double[] upper, boolean[] integer) {
    this.integer = integer;
    this.lower = lower;
    this.upper = upper;
    changedAt = new long[lower.length];
    Arrays.fill(changedAt, clock);
  }

  public Box copy() {
    Box copy = new Box(lower.clone(), upper.clone(), integer);
    copy.empty = empty;
    return copy;
  }

  /** Returns a copy with more columns, which are continuous and free. */
  public Box extended(int size) {
    Box longer = new Box(Arrays.copyOf(lower, size), Arrays.copyOf(upper, size), integer);
    Arrays.fill(longer.lower, size(), size, Double.NEGATIVE_INFINITY);
    Arrays.fill(longer.upper, size(), size, Double.POSITIVE_INFINITY);
    longer.empty = empty;
    return longer;
  }

  public int size() {
    return lower.length;
  }

  /** Returns whether a column takes whole values only. Its ends are then rounded inwards. */
  public boolean isInteger(int column) {
    return column < integer.length && integer[column];
  }

  public boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  /** Returns whether a column is integer, and can still be both 0 and 1 but nothing else. */
  public boolean isBinary(int column) {
    return isInteger(column) && lower[column] == 0 && upper[column] == 1;
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  public double width(int column) {
    return upper[column] - lower[column];
  }

  public double center(int column) {
    return (lower[column] + upper[column]) / 2;
  }

  public double radius(int column) {
    return width(column) / 2;
  }

  /** Returns the greatest absolute value in a range. */
  public double magnitude(int column) {
    return Math.max(Math.abs(lower[column]), Math.abs(upper[column]));
  }

  /** Returns the lower ends of the first columns. */
  public double[] lowers(int count) {
    return Arrays.copyOf(lower, count);
  }

  /** Returns the upper ends of the first columns. */
  public double[] uppers(int count) {
    return Arrays.copyOf(upper, count);
  }

  public Interval range(int column) {
    return Interval.of(lower[column], upper[column]);
  }

  public double clamp(int column, double value) {
    return Math.max(lower[column], Math.min(upper[column], value));
  }

  /** Returns the distance of a range from zero. */
  public double leastMagnitude(int column) {
    return Math.abs(clamp(column, 0));
  }

  /** Returns whether some column was narrowed to nothing. The ranges then mean nothing. */
  public boolean isEmpty() {
    return empty;
  }

  public void markEmpty() {
    empty = true;
  }

  /** Intersects every range with that of another box. */
  public void narrow(Box other) {
    for (int j = 0; j < size(); j++) {
      narrow(j, other.lower[j], other.upper[j]);
    }
    empty |= other.empty;
  }

  public void narrow(int column, Interval to) {
    narrow(column, to.lower(), to.upper());
  }

  /** Intersects a column's range with another. An end that is NaN says nothing. */
  public void narrow(int column, double from, double to) {
    if (isInteger(column)) {
      intersect(column, WholeNumbers.above(from), WholeNumbers.below(to));
    } else {
      intersect(column, from, to);
    }
  }

  private void intersect(int column, double from, double to) {
    double oldLower = lower[column];
    double oldUpper = upper[column];
    if (from > oldUpper || to < oldLower || from > to) {
      empty = true;
      return;
    }
    if (from > oldLower && from > -HUGE) {
      lower[column] = Math.max(oldLower, Math.min(from, HUGE));
    }
    if (to < oldUpper && to < HUGE) {
      upper[column] = Math.min(oldUpper, Math.max(to, -HUGE));
    }
    if (hasMoved(oldLower, lower[column], column) || hasMoved(oldUpper, upper[column], column)) {
      changedAt[column] = ++clock;
    }
    if (trail != null && (lower[column] != oldLower || upper[column] != oldUpper)) {
      trail.add(column, oldLower, oldUpper);
    }
  }

  private boolean hasMoved(double before, double after, int column) {
    double scale = Math.min(width(column), Math.max(Math.abs(after), 1));
    return before != after && Math.abs(after - before) > WORTHWHILE * scale;
  }

  /** Returns a time that rises whenever a range shrinks much. */
  public long clock() {
    return clock;
  }

  public boolean changedSince(int column, long time) {
    return changedAt[column] > time;
  }

  /** Returns the record of changes, which begins at the first call. */
  public Trail trail() {
    if (trail == null) {
      trail = new Trail();
    }
    return trail;
  }

  /** Takes back the changes since the trail had some size, at which the box was not empty. */
  public void undo(int size) {
    trail().undo(size, lower, upper);
    empty = false;
  }
}
