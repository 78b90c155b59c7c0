package org.cleave.engine.internal.node;

import java.util.List;
import java.util.Optional;

/**
 * Bounds the objective within a node's domain, on one thread. It neither loops over passes, chooses
 * the branch nor seeks points: the engine's loop does, with the parts that it lists here.
 */
public interface Relaxator {
  /** Starts a node from what its parent left. Any warm start is safe. */
  void load(WarmStart start);

  /** Takes the domain's ranges, before the solves of a pass. */
  void enter();

  /** Solves, and raises the node's bound. It may stop once the node is closed. */
  void solve();

  /** Copies the variables of the last solution, and returns false if there is none. */
  boolean copyPoint(double[] variables);

  /** Narrows the domain by the multipliers of the last solve. */
  void narrow();

  /**
   * Writes each axis's violation score at the last solution: what a split there is expected to
   * mend, on any scale, or 0 if it would mend nothing. Returns how much of the gap the estimators
   * explain.
   */
  double score(double[] scores);

  /** Returns where to split an axis that has a score. */
  Split split(int axis);

  WarmStart save();

  /** Returns how many passes a node gets. */
  Passes passes();

  /** Returns whether its scores judge the integer variables better than pseudocosts would. */
  default boolean scoresIntegers() {
    return false;
  }

  /** Tries harder to raise the bound of a node that nothing can split. */
  default void solveExactly() {}

  /** Returns the propagators that rest on its data, in their order. */
  default List<Propagator> propagators() {
    return List.of();
  }

  /** Returns the heuristics that start from its solution, in their order. */
  List<Heuristic> heuristics();

  /** Returns its rows, if it takes cuts. */
  default Optional<CutProgram> cutProgram() {
    return Optional.empty();
  }

  /** Returns a cheaper way to solve again than {@link #solve}, if it has one. */
  default Optional<Trials> trials() {
    return Optional.empty();
  }

  /**
   * Says what the user can do about the node in the domain, whose next split is of an axis or −1.
   */
  default String advice(int axis) {
    return "";
  }
}
