package org.cleave.engine.spi;

import java.util.Optional;

/** The running search, as a bounder sees it. Points and values are those of the plan's problem. */
public interface Search extends Budget {
  /**
   * Proposes a point. The engine evaluates it on the problem as the user wrote it.
   *
   * @return whether it is feasible and the best so far
   */
  boolean offer(double[] point);

  /** Returns the value of the best point, or +∞. */
  double bestValue();

  /** Returns a copy of the best point, if there is one. */
  Optional<double[]> bestPoint();

  /** Returns the least bound that closes a region: the best value less the gap, or +∞. */
  double target();

  /**
   * Returns {@link #target()} as a licence to discard any points whose value is at least that. The
   * final bound then allows for them, so it is no higher than this.
   */
  double cutoff();

  /**
   * Reports a bound that is already proved for the region being bounded, such as one that {@link
   * Bounder#bound} could return now. A solve that is stopped during a long root then has a bound.
   */
  default void reportBound(double proved) {}

  /** Returns the gap that is allowed when the best point has this value. */
  double tolerance(double value);

  /**
   * Reports that the objective falls without limit along point + t · direction for t ≥ 0, all of
   * which is feasible. The caller proves that; the engine checks the point.
   *
   * @return whether the point is feasible, which ends the search as unbounded
   */
  boolean offerRay(double[] point, double[] direction);
}
