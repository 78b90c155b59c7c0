package org.cleave.engine.internal.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.PreciseValues;
import org.cleave.model.internal.algebra.Tape;
import org.jspecify.annotations.Nullable;

/** Judges points on the problem as the user wrote it. Each thread needs its own. */
final class Feasibility {
  /** By how much a bound or a row may be missed, relative to max(1, |side|). */
  private static final double TOLERANCE = 1e-6;

  /** A row may also be off by what this share of each coordinate changes it: doubles are sparse. */
  private static final double RESOLUTION = 1e-12;

  private final Problem problem;
  private final Tape.Evaluator objective;
  private final Tape.Evaluator rows;

  /** The largest coefficient of each linear row; NaN for other rows, and 0 until it is needed. */
  private final double[] linearSizes;

  private @Nullable Map<Variable, Integer> positions;

  Feasibility(Problem problem) {
    this.problem = problem;
    List<Expression> expressions = problem.expressions();
    objective = Tape.of(problem.variables(), expressions.subList(0, 1)).evaluator();
    rows = Tape.of(problem.variables(), expressions.subList(1, expressions.size())).evaluator();
    linearSizes = new double[problem.constraints().size()];
  }

  /** Returns the objective in the problem's sense, or NaN where it is undefined. */
  double objectiveAt(double[] point) {
    return objective.at(point).value(0);
  }

  /**
   * Returns whether rounding makes the objective look better than it is by the tolerance at most.
   */
  boolean isObjectiveTrueAt(double[] point) {
    double value = objectiveAt(point);
    Interval truth = objective.precisely().of(0);
    double flattery =
        problem.sense() == Sense.MINIMIZE ? truth.upper() - value : value - truth.lower();
    return flattery <= TOLERANCE * Math.max(1, Math.abs(value));
  }

  boolean holdsAt(double[] point) {
    for (int j = 0; j < point.length; j++) {
      Variable variable = problem.variables().get(j);
      if (!isWithin(point[j], variable.lower(), variable.upper(), 1)
          || (variable.isInteger() && point[j] != Math.rint(point[j]))) {
        return false;
      }
    }
    rows.at(point);
    for (int i = 0; i < linearSizes.length; i++) {
      if (!rowHolds(i)) {
        return false;
      }
    }
    PreciseValues precise = rows.precisely();
    for (int i = 0; i < linearSizes.length; i++) {
      if (!rowHoldsTruly(i, precise.of(i), point)) {
        return false;
      }
    }
    return true;
  }

  /** Huge terms that cancel can round a violation away. */
  private boolean rowHoldsTruly(int i, Interval truth, double[] point) {
    Constraint row = problem.constraints().get(i);
    double value = rows.value(i);
    double hidden =
        Math.max(
            Math.min(value, row.lower()) - truth.lower(),
            truth.upper() - Math.max(value, row.upper()));
    if (hidden <= TOLERANCE * Math.max(1, Math.abs(value))) {
      return true;
    }
    double[] gradient = gradientOf(i);
    double sensitivity = 0;
    for (int j = 0; j < point.length; j++) {
      sensitivity += Math.abs(gradient[j] * point[j]);
    }
    return Double.isFinite(sensitivity) && hidden <= RESOLUTION * sensitivity;
  }

  /** A row of small coefficients must also hold after it is scaled up to unit size. */
  private boolean rowHolds(int i) {
    Constraint row = problem.constraints().get(i);
    double value = rows.value(i);
    return isWithin(value, row.lower(), row.upper(), 1)
        && (isWithin(value, row.lower(), row.upper(), 0)
            || isWithin(value, row.lower(), row.upper(), Math.min(1, sizeOf(i))));
  }

  private static boolean isWithin(double value, double lower, double upper, double unit) {
    if (value < lower) {
      return Double.isFinite(lower) && lower - value <= TOLERANCE * Math.max(unit, Math.abs(lower));
    } else if (value > upper) {
      return Double.isFinite(upper) && value - upper <= TOLERANCE * Math.max(unit, Math.abs(upper));
    }
    return Double.isFinite(value);
  }

  /** Returns the largest entry of a row's gradient at the current point. */
  private double sizeOf(int i) {
    if (linearSizes[i] == 0) {
      if (positions == null) {
        positions = Expressions.positions(problem.variables());
      }
      Optional<AffineForm> form = AffineForm.of(problem.constraints().get(i).body(), positions);
      linearSizes[i] = form.isPresent() ? largest(form.get().coefficients()) : Double.NaN;
    }
    if (!Double.isNaN(linearSizes[i])) {
      // A row with no variables has no scale of its own, and may be off by rounding.
      return linearSizes[i] == 0 ? TOLERANCE : linearSizes[i];
    }
    return largest(gradientOf(i));
  }

  private double[] gradientOf(int i) {
    double[] gradient = new double[problem.variables().size()];
    rows.gradient(i, gradient);
    return gradient;
  }

  private static double largest(double[] entries) {
    double largest = 0;
    for (double entry : entries) {
      if (Math.abs(entry) > largest) {
        largest = Math.abs(entry);
      }
    }
    return largest;
  }
}
