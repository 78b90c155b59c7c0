package org.cleave.engine.internal.presolve;

import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;

/** A minimized problem that stands for the user's, and the way back from its points. */
public final class Presolved {
  private final Problem problem;
  private final boolean infeasible;

  private Presolved(Problem problem, boolean infeasible) {
    this.problem = problem;
    this.infeasible = infeasible;
  }

  /** Simplifies a problem as far as it can. */
  public static Presolved of(Problem original, Budget budget) {
    return keepingVariables(original, budget);
  }

  /** Leaves the variables as they are, for a method that should see the problem as written. */
  public static Presolved keepingVariables(Problem original, Budget budget) {
    budget.check();
    return new Presolved(minimized(original), hasCrossedBounds(original));
  }

  /** Returns the problem to search. A variable that is kept has the name that it had. */
  public Problem problem() {
    return problem;
  }

  /** Returns the user's point for a point of {@link #problem()}. Any thread may call it. */
  public double[] restore(double[] point) {
    return point.clone();
  }

  /** Returns whether the problem is proved to have no feasible point. */
  public boolean isInfeasible() {
    return infeasible;
  }

  private static Problem minimized(Problem original) {
    if (original.sense() == Sense.MINIMIZE) {
      return original;
    }
    Problem.Builder builder =
        Problem.minimize(original.objective().negated())
            .variables(original.variables())
            .subjectTo(original.constraints());
    original.start().forEach(builder::startAt);
    return builder.build();
  }

  private static boolean hasCrossedBounds(Problem problem) {
    for (Variable variable : problem.variables()) {
      if (isEmpty(variable.lower(), variable.upper())) {
        return true;
      }
    }
    for (Constraint row : problem.constraints()) {
      if (isEmpty(row.lower(), row.upper())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isEmpty(double lower, double upper) {
    return lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY;
  }
}
