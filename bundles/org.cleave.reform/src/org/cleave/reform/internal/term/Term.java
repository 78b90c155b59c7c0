package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;

/** The definition w = f(arguments) of a column, which also carries ranges both ways. */
public abstract class Term extends Estimator {
  Term(int column, int... arguments) {
    super(column, arguments);
  }

  /** Encloses f on the box. */
  public abstract Interval range(Box box);

  /** Narrows the arguments to what the range of w, and the domain of f, allow. */
  public abstract void narrowArguments(Box box);

  /** Returns a corner or a pole inside the range of the first argument, or NaN. */
  public double breakpoint(Box box) {
    return Double.NaN;
  }

  /** Encloses the values of the first argument for which f is defined. */
  public Interval domain() {
    return Interval.ALL;
  }

  /** Returns whether f has corners, which only a split of its argument can resolve. */
  public boolean hasCorners() {
    return false;
  }
}
