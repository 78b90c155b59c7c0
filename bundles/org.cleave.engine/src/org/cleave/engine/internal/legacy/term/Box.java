package org.cleave.engine.internal.legacy.term;

import java.util.Arrays;
import org.cleave.model.Interval;

/** The ranges of all columns, which only shrink, with a note of when each last shrank much. */
public final class Box {
  /** A range must lose this share of its width before its users are visited again. */
  private static final double WORTHWHILE = 0.02;

  /** Beyond this an end is kept as if it were here or infinite, so products cannot overflow. */
  private static final double HUGE = 1e100;

  private final double[] lower;
  private final double[] upper;
  private final long[] changedAt;
  private long clock = 1;
  private boolean empty;

  /** Takes over the arrays. */
  public Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    changedAt = new long[lower.length];
    Arrays.fill(changedAt, clock);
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

  public Interval range(int column) {
    return Interval.of(lower[column], upper[column]);
  }

  /** Returns whether some column was narrowed to nothing. The ranges then mean nothing. */
  public boolean isEmpty() {
    return empty;
  }

  public void markEmpty() {
    empty = true;
  }

  public void narrow(int column, Interval to) {
    narrow(column, to.lower(), to.upper());
  }

  /** Intersects a column's range with another. An end that is NaN says nothing. */
  public void narrow(int column, double from, double to) {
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
}
