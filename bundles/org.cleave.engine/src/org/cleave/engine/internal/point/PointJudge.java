package org.cleave.engine.internal.point;

import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.internal.feasibility.Feasibility;
import org.cleave.engine.internal.feasibility.Polisher;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.model.Variable;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Implication;
import org.jspecify.annotations.Nullable;

/** Turns a bounder's proposals into checked points. Each thread needs its own. */
public final class PointJudge {
  /**
   * Polishing may fail so many times, and once more for each so many points that it is asked for.
   */
  private static final int FREE_FAILURES = 30;

  private static final int REQUESTS_PER_FAILURE = 20;

  private static final long WORK_PER_VARIABLE = 300;

  private final Choice choice;
  private final Feasibility feasibility;

  /** The problem on which points are checked and polished. */
  private final Presolved unreduced;

  /** Logic forgives more than rounding, and knows no margin. So its rewrite is checked as well. */
  private final @Nullable Feasibility rewritten;

  private final Work work;
  private @Nullable Polisher polisher;
  private long requests;
  private long failures;

  public PointJudge(Choice choice, Work work) {
    this.work = work;
    this.choice = choice;
    feasibility = new Feasibility(choice.original());
    unreduced = choice.presolved().unreduced();
    rewritten = unreduced.standsForLogic() ? new Feasibility(unreduced.problem()) : null;
  }

  /**
   * Returns a feasible point at or beside the proposed one if its value is below a limit, else
   * {@link Point#NONE}. Polishing is dear, so it is done only for a point that beats the limit by
   * some gain.
   */
  public Point judge(double[] proposed, double limit, double leastGain) {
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
    return judgeUnreduced(
        choice.presolved().toUnreduced(clamped(proposed, variables)), limit, leastGain);
  }

  private Point judgeUnreduced(double[] proposed, double limit, double leastGain) {
    work.add(WORK_PER_VARIABLE * proposed.length);
    double[] inside = implied(clamped(proposed, unreduced.problem().variables()));
    Point point = restored(inside);
    if (!(point.value < limit)) {
      return Point.NONE;
    } else if (passes(point, inside)) {
      return point;
    }
    Point polished = point.value < limit - leastGain ? polished(inside) : Point.NONE;
    return polished.value < limit ? polished : Point.NONE;
  }

  /**
   * Returns a point in the user's variables as it is if it is feasible, else {@link Point#NONE}.
   */
  public Point judgeOriginal(double[] original) {
    double[] projected = unreduced.project(original);
    Point point =
        new Point(choice.presolved().fromUnreduced(projected), original, valueAt(original));
    return point.exists() && passes(point, projected) ? point : Point.NONE;
  }

  /** Returns the same, or else a feasible point beside it if polishing finds one. */
  public Point judgeOrPolish(double[] original) {
    Point point = judgeOriginal(original);
    double[] projected = unreduced.project(original);
    return point.exists() || !Arrays.stream(projected).allMatch(Double::isFinite)
        ? point
        : judgeUnreduced(projected, Double.POSITIVE_INFINITY, 0);
  }

  /** Returns a feasible point without the noise of rounding, as far as that can be done. */
  public Point cleaned(Point point, Gap gap) {
    return Cleaning.of(point, choice.original().variables(), gap, this::judgeOriginal);
  }

  private Point polished(double[] point) {
    if (polisher == null) {
      polisher = new Polisher(unreduced.problem(), unreduced.implications(), work);
    }
    if (!polisher.isNear(point) || failures >= FREE_FAILURES + ++requests / REQUESTS_PER_FAILURE) {
      return Point.NONE;
    }
    double[] moved = polisher.polish(point).orElse(null);
    Point polished = moved == null ? Point.NONE : restored(moved);
    if (moved != null && polished.exists() && passes(polished, moved)) {
      return polished;
    }
    failures++;
    return Point.NONE;
  }

  private Point restored(double[] point) {
    double[] original = clamped(unreduced.restore(point), choice.original().variables());
    return new Point(choice.presolved().fromUnreduced(point), original, valueAt(original));
  }

  /** A search would otherwise seek out the points where rounding errs in its favour. */
  private boolean passes(Point point, double[] unreducedPoint) {
    return feasibility.holdsAt(point.original)
        && feasibility.isObjectiveTrueAt(point.original)
        && (rewritten == null
            || (rewritten.holdsAt(unreducedPoint)
                && unreduced.implications().stream()
                    .allMatch(each -> each.violation(unreducedPoint) == 0)));
  }

  /** Moves a point into the ranges that its binaries imply. */
  private double[] implied(double[] point) {
    for (Implication implication : unreduced.implications()) {
      if (implication.isActiveAt(point)) {
        int j = implication.column();
        Variable variable = unreduced.problem().variables().get(j);
        double inside = Math.max(implication.lower(), Math.min(implication.upper(), point[j]));
        point[j] = Math.max(variable.lower(), Math.min(variable.upper(), inside));
      }
    }
    return point;
  }

  /** Returns the minimized objective at a point in the user's variables. */
  public double valueAt(double[] original) {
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
