package org.cleave.engine.internal.presolve;

import java.util.Arrays;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.PreciseValues;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.reform.internal.lift.Edition;

/** A minimized problem that stands for the user's, and the way back from its points. */
public final class Presolved {
  private static final int MAX_ROUNDS = 8;

  private final Problem problem;
  private final boolean infeasible;
  private final double floor;

  /** The user's variables as functions of the problem's. */
  private final Tape way;

  private final int originalCount;

  /** The position of each of the problem's variables among the user's. */
  private final int[] sources;

  private Presolved(Draft draft, Problem problem, double floor) {
    this.problem = problem;
    this.floor = floor;
    way = Tape.of(problem.variables(), draft.images);
    originalCount = draft.images.size();
    sources = draft.sources();
    infeasible = draft.hasCrossedBounds();
  }

  /** Simplifies a problem as far as it can. */
  public static Presolved of(Problem original, Edition edition, Budget budget) {
    Draft draft = new Draft(original, edition);
    boolean changed = true;
    for (int round = 0; changed && round < MAX_ROUNDS && !draft.hasCrossedBounds(); round++) {
      budget.check();
      changed = SimpleRows.toBounds(draft, budget);
      budget.check();
      changed |= !draft.hasCrossedBounds() && ObjectiveVariables.eliminate(draft, budget);
    }
    Problem problem = draft.toProblem();
    return new Presolved(draft, problem, ObjectiveFloor.of(problem, budget));
  }

  /** Leaves the variables as they are, for a method that should see the problem as written. */
  public static Presolved keepingVariables(Problem original, Budget budget) {
    budget.check();
    Draft draft = new Draft(original, Edition.CURRENT);
    draft.roundIntegerBounds();
    return new Presolved(draft, draft.toProblem(), Double.NEGATIVE_INFINITY);
  }

  /** Returns the problem to search. A variable that is kept has the name that it had. */
  public Problem problem() {
    return problem;
  }

  /** Returns the user's point for a point of {@link #problem()}. Any thread may call it. */
  public double[] restore(double[] point) {
    Tape.Evaluator values = way.evaluator().at(point);
    PreciseValues precise = values.precisely();
    double[] restored = new double[originalCount];
    for (int j = 0; j < originalCount; j++) {
      double value = precise.beyond(j, 0);
      restored[j] = Double.isFinite(value) ? value : values.value(j);
    }
    return restored;
  }

  /** Returns the point of {@link #problem()} for one of the user's. */
  public double[] project(double[] point) {
    double[] projected = new double[sources.length];
    Arrays.setAll(projected, j -> point[sources[j]]);
    return projected;
  }

  /** Returns a lower bound of the objective that needs no search, or −∞. */
  public double floor() {
    return floor;
  }

  /** Returns whether the problem is proved to have no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }
}
