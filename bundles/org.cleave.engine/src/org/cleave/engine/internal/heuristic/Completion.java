package org.cleave.engine.internal.heuristic;

import org.cleave.engine.internal.node.Subproblem;

/** The node loop, as the heuristics call it to settle the rest once they have fixed integers. */
@FunctionalInterface
public interface Completion {
  /** Bounds a region within the present domain, and offers the points that it finds. */
  Subproblem solve(Subproblem region);
}
