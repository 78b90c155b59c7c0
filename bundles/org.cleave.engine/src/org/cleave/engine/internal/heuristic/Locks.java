package org.cleave.engine.internal.heuristic;

import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.term.Term;

/** For each variable, how many rows and terms a move down, and a move up, could violate. */
public final class Locks {
  private final int[] down;
  private final int[] up;

  Locks(LiftedGraph graph) {
    down = new int[graph.lifting().columnCount()];
    up = new int[down.length];
    for (Lifting.LinearRow row : graph.lifting().rows()) {
      for (int k = 0; k < row.form().size(); k++) {
        boolean rises = row.form().coefficient(k) > 0;
        up[row.form().index(k)] += Double.isFinite(rises ? row.upper() : row.lower()) ? 1 : 0;
        down[row.form().index(k)] += Double.isFinite(rises ? row.lower() : row.upper()) ? 1 : 0;
      }
    }
    for (Term term : graph.terms()) {
      for (int i = 0; i < term.argumentCount(); i++) {
        up[term.argument(i)]++;
        down[term.argument(i)]++;
      }
    }
  }

  int of(int variable, boolean upwards) {
    return upwards ? up[variable] : down[variable];
  }
}
