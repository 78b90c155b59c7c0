package org.cleave.model;

import java.util.List;

/**
 * A function that models can call. Implement it to optimize over your own code, and contribute it
 * as a service to make its name known in model files.
 *
 * <p>The solver trusts what a function declares. Implementations must be thread-safe, and must
 * neither keep nor change the arrays of arguments. Arguments are numbered from 0.
 */
public interface MathFunction {
  /** Returns the name that a model calls it by. */
  String name();

  /** Returns whether it can be called with this many arguments. */
  boolean accepts(int argumentCount);

  /** Returns the value, which must be a number wherever each argument is in its domain. */
  double value(double[] arguments);

  /**
   * Returns the gradient. At a kink, that is a subgradient in the convex arguments and a
   * supergradient in the concave ones.
   */
  double[] subgradient(double[] arguments);

  /**
   * Declares the curvature in an argument, over the whole domain. The function must be jointly
   * convex in all its convex arguments while the others are fixed, and likewise concave. An affine
   * argument is one in which it is affine while all the others are fixed.
   */
  Curvature curvature(int argument);

  /** Returns the smallest closed interval outside which an argument has no meaning. */
  default Interval domain(int argument) {
    return Interval.ALL;
  }

  /**
   * Encloses every value that the function takes on a box, as far as that is in the domain. The box
   * may have infinite ends, and reach outside the domain. An empty result says that the function
   * has no value there.
   */
  default Interval range(List<Interval> box) {
    return Interval.ALL;
  }

  /** Encloses every subgradient's entry for an argument on a box. Its sign gives monotonicity. */
  default Interval slopeRange(int argument, List<Interval> box) {
    return Interval.ALL;
  }

  /**
   * Returns the call of this function.
   *
   * @throws IllegalArgumentException if it does not accept that many arguments, or they are
   *     constants outside its domain
   */
  default Expression of(List<? extends Expression> arguments) {
    return Call.of(this, arguments);
  }

  /** Returns the call of this function, as {@link #of(List)} does. */
  default Expression of(Expression... arguments) {
    return of(List.of(arguments));
  }
}
