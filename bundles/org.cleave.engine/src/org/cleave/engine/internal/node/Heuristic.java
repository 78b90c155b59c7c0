package org.cleave.engine.internal.node;

import org.cleave.engine.internal.part.Part;

/** Offers points to the search. The scheduler decides whether it has the work to run. */
public interface Heuristic {
  /** When in a node it is asked. */
  enum Timing {
    /** Before anything else at the root, even probing. */
    FIRST,
    /** Before the root's first solve. */
    START,
    /** After each pass's solves. It must leave the relaxation as it is. */
    PASS,
    /** Once the node's branch is chosen. It may change the relaxation and the domain. */
    NODE
  }

  /** Returns the heuristic that runs a descent before the root. */
  static Heuristic atStart(Runnable descent) {
    return new Heuristic() {
      @Override
      public Part part() {
        return Part.START_DESCENT;
      }

      @Override
      public Timing timing() {
        return Timing.START;
      }

      @Override
      public boolean applies() {
        return true;
      }

      @Override
      public void run() {
        descent.run();
      }
    };
  }

  Part part();

  default Timing timing() {
    return Timing.PASS;
  }

  /** Offers the last solution itself if it looks feasible and better, which must be cheap. */
  default void offerSolution() {}

  /** Returns whether it has something to start from. */
  boolean applies();

  /** Returns the work that it gets for free, or that it needs to be of any use. */
  default double freeWork() {
    return 2e6;
  }

  void run();
}
