package org.cleave.dc.internal.secant.term;

import org.cleave.numerics.internal.lp.LinearProgram;

/**
 * A nonconvex function of one column, which is an axis of the search. It is immutable, and writes
 * its estimators into a program, as the costs and bounds of the columns that it owns.
 */
public sealed interface AxisTerm permits ConcaveTerm, KinkedTerm {
  int column();

  /** Confines the column to an interval and underestimates the term there. Returns the constant. */
  double underestimate(LinearProgram program, double lower, double upper);

  /** Writes an estimator that is exact at a value and nowhere too low, up to a constant. */
  void overestimate(LinearProgram program, double lower, double upper, double value);

  /** Returns how far the term lies above what the program's costs give for it at a point. */
  double excessAt(LinearProgram program, double[] point);

  /** Returns how far the middle of an interval lies above the secant, if that is the estimator. */
  default double midpointGap(double lower, double upper) {
    return 0;
  }

  /** Returns where to split an interval to cut off a value, or NaN if that gains nothing. */
  double splitPoint(double lower, double upper, double value);
}
