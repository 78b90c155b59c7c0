package org.cleave.engine.internal.presolve;

import java.util.Arrays;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Tape;

/** A minimized problem that stands for the user's, and the way back from its points. */
public final class Presolved {
  private static final int MAX_ROUNDS = 8;

  private final Problem problem;
  private final boolean infeasible;

  /** The user's variables as functions of the problem's. */
  private final Tape way;

  private final int originalCount;

  private Presolved(Draft draft, boolean infeasible) {
    problem = draft.toProblem();
    way = Tape.of(problem.variables(), draft.images);
    originalCount = draft.images.size();
    this.infeasible = infeasible;
  }

  /** Simplifies a problem as far as it can. */
  public static Presolved of(Problem original, Budget budget) {
    Draft draft = new Draft(original);
    boolean changed = true;
    for (int round = 0; changed && round < MAX_ROUNDS && !draft.hasCrossedBounds(); round++) {
      budget.check();
      changed = SimpleRows.toBounds(draft, budget);
      budget.check();
      changed |= !draft.hasCrossedBounds() && ObjectiveVariables.eliminate(draft, budget);
    }
    return new Presolved(draft, draft.hasCrossedBounds());
  }

  /** Leaves the variables as they are, for a method that should see the problem as written. */
  public static Presolved keepingVariables(Problem original, Budget budget) {
    budget.check();
    Draft draft = new Draft(original);
    return new Presolved(draft, draft.hasCrossedBounds());
  }

  /** Returns the problem to search. A variable that is kept has the name that it had. */
  public Problem problem() {
    return problem;
  }

  /** Returns the user's point for a point of {@link #problem()}. Any thread may call it. */
  public double[] restore(double[] point) {
    Tape.Evaluator values = way.evaluator().at(point);
    double[] restored = new double[originalCount];
    Arrays.setAll(restored, values::value);
    return restored;
  }

  /** Returns whether the problem is proved to have no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }
}
