package org.cleave.engine.internal.legacy.term;

import org.cleave.model.Interval;

/** The definition w = f(arguments) of a column, which also carries ranges both ways. */
public abstract class Term extends Estimator {
  Term(int column, int... arguments) {
    super(column, arguments);
  }

  /** Encloses f on the box. */
  public abstract Interval range(Box box);

  /** Narrows the arguments to what the range of w, and the domain of f, allow. */
  public abstract void narrowArguments(Box box);

  /** Encloses the values of the first argument for which f is defined. */
  public Interval domain() {
    return Interval.ALL;
  }

  /** Returns whether f has corners, which only a split of its argument can resolve. */
  public boolean hasCorners() {
    return false;
  }
}
