package org.cleave.engine;

import java.util.Map;

/**
 * What was found in a problem, and the method chosen for it. It is immutable.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Explanation {
  /** Returns the name of the objective type, or {@code presolve} if that settles the problem. */
  String method();

  /** Returns what the objective type found. */
  Structure structure();

  /** Returns the number of variables that presolve left. */
  int variableCount();

  /** Returns the number of constraints that presolve left. */
  int constraintCount();

  /** Returns the types that were asked first, in that order, each with its reason to decline. */
  Map<String, String> declined();

  /**
   * Returns where a point lies on {@link Structure#axes()}; empty if the method cannot say.
   *
   * @param point a value for each of the problem's variables, in their order
   */
  double[] coordinates(double[] point);
}
