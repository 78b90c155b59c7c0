package org.cleave.numerics.internal.cuts;

/** A function that is known by its values and subgradients. */
@FunctionalInterface
public interface Oracle {
  /** Returns the value at a point, or NaN, and overwrites {@code slope} with a subgradient. */
  double evaluate(double[] point, double[] slope);
}
