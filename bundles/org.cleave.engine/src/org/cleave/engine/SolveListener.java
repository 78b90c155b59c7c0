package org.cleave.engine;

/**
 * Watches a solve, and may cancel it. Events come one at a time, from any of the solve's threads,
 * and none comes after the solve has returned. The search waits for each, so be brief. An exception
 * thrown here ends the solve and reaches its caller.
 */
public interface SolveListener {
  /** Tells what was found in the problem, once, before the search. */
  default void started(Explanation explanation) {}

  /** Tells the state of the search: often at first, then ten times a second, and at the end. */
  default void progressed(Progress progress) {}

  /** Tells of a better point. */
  default void improved(Incumbent incumbent) {}

  /**
   * Returns whether {@link #stepped} should be called. It is asked at each iteration, so it must be
   * cheap and thread-safe, and may turn false once a view has seen enough.
   */
  default boolean wantsSteps() {
    return false;
  }

  /** Tells what became of a node. */
  default void stepped(Step step) {}

  /** Tells of trouble that does not end the solve, such as a checkpoint that was not written. */
  default void warned(String message) {}

  /** Tells how many workers of a cluster now take part, and with how many threads in all. */
  default void clusterChanged(int workers, int threads) {}

  /**
   * Returns whether the solve should end as {@link Status#INTERRUPTED}. It is asked many times a
   * second on the thread that called the solver, also while an event is being told.
   */
  default boolean isCancelled() {
    return false;
  }
}
