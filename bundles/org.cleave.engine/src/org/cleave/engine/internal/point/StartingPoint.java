package org.cleave.engine.internal.point;

import java.util.Arrays;
import java.util.Optional;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.feasibility.Feasibility;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;

/** A problem's starting values as its first incumbent, if they are feasible. */
public final class StartingPoint {
  private StartingPoint() {}

  /** Returns the start as a point of a search, or {@link Point#NONE}. */
  public static Point of(Choice choice) {
    return valuesOf(choice.original())
        .map(values -> new PointJudge(choice, () -> {}).judgeOrPolish(values))
        .orElse(Point.NONE);
  }

  /** Returns the same for a solve that was stopped before it had a search. */
  public static Point withoutSearch(Problem problem) {
    return valuesOf(problem).map(values -> withoutSearch(problem, values)).orElse(Point.NONE);
  }

  /** Returns any values as the point of such a solve, if they are feasible. */
  public static Point withoutSearch(Problem problem, double[] values) {
    Feasibility feasibility = new Feasibility(problem);
    double value = (problem.sense() == Sense.MINIMIZE ? 1 : -1) * feasibility.objectiveAt(values);
    return Double.isFinite(value)
            && feasibility.holdsAt(values)
            && feasibility.isObjectiveTrueAt(values)
        ? new Point(new double[0], values, value)
        : Point.NONE;
  }

  /** A variable without a value starts at 0, as in AMPL. All are moved inside their bounds. */
  private static Optional<double[]> valuesOf(Problem problem) {
    if (problem.start().isEmpty()) {
      return Optional.empty();
    }
    double[] values = new double[problem.variables().size()];
    for (int j = 0; j < values.length; j++) {
      Variable variable = problem.variables().get(j);
      double given = problem.start().getOrDefault(variable, 0.0);
      double value = variable.isInteger() ? Math.rint(given) : given;
      values[j] = Math.max(variable.lower(), Math.min(variable.upper(), value)) + 0.0;
    }
    return Optional.of(values).filter(point -> Arrays.stream(point).allMatch(Double::isFinite));
  }
}
