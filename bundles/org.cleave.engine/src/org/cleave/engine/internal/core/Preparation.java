package org.cleave.engine.internal.core;

import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.Problem;
import org.cleave.reform.internal.lift.Edition;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.OverflowException;
import org.jspecify.annotations.Nullable;

/**
 * What is worked out once for a presolved problem, whichever method asks first. The engine passes
 * it as the budget of {@link ObjectiveType#plan}, so the built-in methods need no door of their
 * own.
 */
public final class Preparation implements Budget {
  private final Problem problem;
  private final Edition edition;
  private final Budget budget;
  private @Nullable LiftedGraph graph;

  public Preparation(Problem problem, Edition edition, Budget budget) {
    this.problem = problem;
    this.edition = edition;
    this.budget = budget;
  }

  /** Returns the engine's preparation, or a new one if the caller is not the engine. */
  public static Preparation of(Problem problem, Budget budget) {
    if (!(budget instanceof Preparation shared)) {
      return new Preparation(problem, Edition.CURRENT, budget);
    }
    return shared.problem.equals(problem)
        ? shared
        : new Preparation(problem, shared.edition, shared.budget);
  }

  public Problem problem() {
    return problem;
  }

  public Edition edition() {
    return edition;
  }

  /**
   * Returns the problem's lifted graph, which is built on first use.
   *
   * @throws UnsupportedProblemException if the problem cannot be lifted
   */
  public synchronized LiftedGraph graph() {
    if (graph == null) {
      try {
        graph = new LiftedGraph(problem, edition, budget::check);
      } catch (OverflowException e) {
        throw new UnsupportedProblemException(String.valueOf(e.getMessage()));
      }
    }
    return graph;
  }

  @Override
  public void check() {
    budget.check();
  }
}
