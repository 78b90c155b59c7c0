package org.cleave.engine.internal.legacy.presolve;

import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;

/** Gives the problem that the first release searched. */
public final class FirstPresolve {
  private static final int MAX_ROUNDS = 8;

  private FirstPresolve() {}

  /** Without simplifying, it only makes the problem a minimization. */
  public static Problem of(Problem original, boolean simplifies, Budget budget) {
    Draft draft = new Draft(original);
    boolean changed = simplifies;
    for (int round = 0; changed && round < MAX_ROUNDS && !draft.hasCrossedBounds(); round++) {
      changed = SimpleRows.toBounds(draft, budget);
      changed |= !draft.hasCrossedBounds() && ObjectiveVariables.eliminate(draft, budget);
    }
    return draft.toProblem();
  }
}
