package org.cleave.engine.internal.search;

import java.util.Arrays;
import java.util.List;
import org.cleave.model.Variable;

/** Turns a bounder's proposals into checked points. Each thread needs its own. */
final class PointJudge {
  private final Choice choice;
  private final Feasibility feasibility;

  PointJudge(Choice choice) {
    this.choice = choice;
    feasibility = new Feasibility(choice.original());
  }

  /**
   * Returns the point if it is feasible and its value is below a limit, else {@link Point#NONE}. It
   * is first moved inside its bounds, which saves one that rounding put outside a domain.
   */
  Point judge(double[] proposed, double limit) {
    List<Variable> variables = choice.presolved().problem().variables();
    if (proposed.length != variables.size()) {
      throw new IllegalArgumentException(
          "a point of " + proposed.length + " values for " + variables.size() + " variables");
    }
    for (double value : proposed) {
      if (!Double.isFinite(value)) {
        return Point.NONE;
      }
    }
    double[] inside = clamped(proposed, variables);
    double[] restored = choice.presolved().restore(inside);
    double[] original = clamped(restored, choice.original().variables());
    double value = valueAt(original);
    if (!(value < limit)) {
      return Point.NONE;
    } else if (passes(original)) {
      return new Point(inside, original, value);
    }
    return Arrays.equals(inside, proposed) && Arrays.equals(original, restored)
        ? Point.NONE
        : unmoved(proposed.clone(), limit);
  }

  /**
   * Returns a point in the user's variables as it is if it is feasible, else {@link Point#NONE}.
   */
  Point judgeOriginal(double[] original) {
    return checked(choice.presolved().project(original), original, Double.POSITIVE_INFINITY);
  }

  /** Returns a feasible point without the noise of rounding, as far as that can be done. */
  Point cleaned(Point point, Gap gap) {
    return Cleaning.of(point, choice.original().variables(), gap, this::judgeOriginal);
  }

  /** A large coefficient can turn a tiny move into a violated row. */
  private Point unmoved(double[] proposed, double limit) {
    return checked(proposed, choice.presolved().restore(proposed), limit);
  }

  private Point checked(double[] presolved, double[] original, double limit) {
    double value = valueAt(original);
    return value < limit && passes(original) ? new Point(presolved, original, value) : Point.NONE;
  }

  /** A search would otherwise seek out the points where rounding errs in its favour. */
  private boolean passes(double[] original) {
    return feasibility.holdsAt(original) && feasibility.isObjectiveTrueAt(original);
  }

  private double valueAt(double[] original) {
    return choice.sign() * feasibility.objectiveAt(original);
  }

  private static double[] clamped(double[] point, List<Variable> variables) {
    double[] inside = new double[point.length];
    for (int j = 0; j < inside.length; j++) {
      Variable variable = variables.get(j);
      double value = Math.max(variable.lower(), Math.min(variable.upper(), point[j]));
      inside[j] = (variable.isInteger() ? Math.rint(value) : value) + 0.0;
    }
    return inside;
  }
}
