package org.cleave.engine.internal.feasibility;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.PreciseValues;
import org.cleave.model.internal.algebra.SparseGradient;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Judges points on a problem. Each thread needs its own.
 *
 * <p>A point must lie within its bounds exactly, and may miss a row only by what doubles cannot
 * resolve: a few last places of its continuous coordinates, of the row's data and of its functions'
 * values. That rule is the same in all units, and no search can gain from it. Misses are measured
 * in twice the precision, since huge terms that cancel can round one away. A point that misses by
 * more goes to the {@link Polisher}.
 */
public final class Feasibility {
  /** The share of each coordinate by which a point may be off: 16 last places. */
  private static final double RESOLUTION = 0x1p-48;

  /**
   * However large its terms, a row holds to this share of max(1, |side|) in plain arithmetic, which
   * is how other programs will check it. It also limits the noise in the objective, and what that
   * owes to misses.
   */
  private static final double PLAIN_TOLERANCE = 1e-6;

  /** A larger miss is not put down to rounding at a corner. */
  private static final double NOISE = 1e-9;

  private final Problem problem;
  private final Tape.Evaluator objective;
  private final Tape.Evaluator rows;
  private final @Nullable SparseGradient[] gradients;
  private @Nullable Map<Variable, Integer> positions;
  private @Nullable PreciseValues precise;
  private double[] point = {};

  public Feasibility(Problem problem) {
    this.problem = problem;
    List<Expression> expressions = problem.expressions();
    objective = Tape.of(problem.variables(), expressions.subList(0, 1)).evaluator();
    rows = Tape.of(problem.variables(), expressions.subList(1, expressions.size())).evaluator();
    gradients = new SparseGradient[problem.constraints().size()];
  }

  /** Returns the objective in the problem's sense, or NaN where it is undefined. */
  public double objectiveAt(double[] at) {
    return objective.at(at).value(0);
  }

  /** Returns whether rounding makes the objective look no better than it is, to the tolerance. */
  public boolean isObjectiveTrueAt(double[] at) {
    double value = objectiveAt(at);
    Interval truth = objective.precisely().of(0);
    double flattery =
        problem.sense() == Sense.MINIMIZE ? truth.upper() - value : value - truth.lower();
    return flattery <= PLAIN_TOLERANCE * Math.max(1, Math.abs(value));
  }

  public boolean holdsAt(double[] at) {
    for (int j = 0; j < at.length; j++) {
      Variable variable = problem.variables().get(j);
      Interval range = StatedNumbers.rangeOf(variable);
      if (variable.isInteger()
          ? at[j] != Math.rint(at[j]) || !WholeNumbers.within(range).contains(at[j])
          : !range.contains(at[j])) {
        return false;
      }
    }
    moveTo(at);
    for (int i = 0; i < gradients.length; i++) {
      if (!holdsPlainly(i)) {
        return false;
      }
    }
    for (int i = 0; i < gradients.length; i++) {
      if (!holds(i, 1)) {
        return false;
      }
    }
    return owesLittleToMisses();
  }

  /**
   * Far out, an objective can turn even the last place by which a row is missed into a gain. The
   * gain is estimated as what moving that row's variables by the missing share would change.
   */
  boolean owesLittleToMisses() {
    double allowed = PLAIN_TOLERANCE * Math.max(1, Math.abs(objectiveAt(point)));
    double[] slopes = new double[point.length];
    objective.gradient(0, slopes);
    double whole = 0;
    for (int j = 0; j < point.length; j++) {
      boolean rounds = !problem.variables().get(j).isInteger();
      slopes[j] = rounds && Double.isFinite(slopes[j]) ? Math.abs(slopes[j] * point[j]) : 0;
      whole += slopes[j];
    }
    for (int i = 0; i < gradients.length && RESOLUTION * whole > allowed; i++) {
      if (miss(i) > 0) {
        SparseGradient row = gradient(i);
        double reach = 0;
        for (int k = 0; k < row.size(); k++) {
          reach += slopes[row.column(k)];
        }
        if (Math.min(RESOLUTION, miss(i) / row.sensitivity()) * reach > allowed) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the most by which a point misses a row in plain arithmetic. */
  public double largestMissAt(double[] at) {
    moveTo(at);
    return IntStream.range(0, gradients.length).mapToDouble(this::plainMiss).max().orElse(0);
  }

  private double miss(int i) {
    Constraint row = problem.constraints().get(i);
    Interval truth = truth(i);
    return Math.max(row.lower() - truth.lower(), truth.upper() - row.upper());
  }

  /** Sets the point that the methods on single rows speak of. It must not change meanwhile. */
  void moveTo(double[] at) {
    point = at;
    rows.at(at);
    precise = null;
  }

  /** Returns by how much a row is missed in plain arithmetic, or NaN where it is undefined. */
  double plainMiss(int i) {
    Constraint row = problem.constraints().get(i);
    return Math.max(0, Math.max(row.lower() - rows.value(i), rows.value(i) - row.upper()));
  }

  boolean holdsPlainly(int i) {
    Constraint row = problem.constraints().get(i);
    double side = rows.value(i) < row.lower() ? row.lower() : row.upper();
    double miss = plainMiss(i);
    return miss == 0
        || (Double.isFinite(miss) && miss <= PLAIN_TOLERANCE * Math.max(1, Math.abs(side)));
  }

  /** Returns whether a row is missed by at most a share of what is allowed. */
  boolean holds(int i, double share) {
    double miss = miss(i);
    if (!(miss > 0)) {
      return holdsPlainly(i);
    }
    return holdsPlainly(i)
        && (miss <= share * RESOLUTION * gradient(i).sensitivity()
            || miss <= share * allowance(i)
            || (miss <= NOISE && miss <= share * allowanceBeside(i)));
  }

  /**
   * Returns by how much a row may be missed. A value that is mostly noise, as 1 − tanh x is far
   * out, excuses nothing.
   */
  double allowance(int i) {
    return allowance(i, gradient(i));
  }

  private double allowance(int i, SparseGradient gradient) {
    Constraint row = problem.constraints().get(i);
    double value = rows.value(i);
    double side =
        Math.abs(value - row.lower()) < Math.abs(value - row.upper()) ? row.lower() : row.upper();
    double ofPoint = RESOLUTION * gradient.sensitivity();
    double ofData =
        gradient.dataError() + (Double.isFinite(side) ? StatedNumbers.enclose(side).width() : 0);
    double size = Math.abs(value) + (ofPoint + ofData) / RESOLUTION;
    return ofPoint + ofData + Math.min(2 * truth(i).width(), PLAIN_TOLERANCE * size);
  }

  /** The slopes at a corner or a flat point, as of |0.3·x − 1.5| at 5, show no rounding at all. */
  private double allowanceBeside(int i) {
    return Math.max(
        allowance(i, gradient(i).beside(point, 1)), allowance(i, gradient(i).beside(point, -1)));
  }

  /**
   * Returns how far a row's value is from a side, to the last place of that difference. If only
   * plain arithmetic objects to the row, it is the distance there.
   */
  double distanceTo(int i, double side) {
    if (!Double.isFinite(side)) {
      return side;
    }
    double distance = -precise().beyond(i, side);
    return holdsPlainly(i) || Math.abs(distance) > Math.abs(side - rows.value(i))
        ? distance
        : side - rows.value(i);
  }

  SparseGradient gradient(int i) {
    SparseGradient gradient = gradients[i];
    if (gradient == null) {
      if (positions == null) {
        positions = Expressions.positions(problem.variables());
      }
      gradient = new SparseGradient(problem.constraints().get(i).body(), positions);
      gradients[i] = gradient;
    }
    return gradient.at(point);
  }

  private Interval truth(int i) {
    return precise().of(i);
  }

  private PreciseValues precise() {
    if (precise == null) {
      precise = rows.precisely();
    }
    return precise;
  }
}
