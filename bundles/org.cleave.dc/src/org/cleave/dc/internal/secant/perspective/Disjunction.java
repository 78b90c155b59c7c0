package org.cleave.dc.internal.secant.perspective;

import java.util.Arrays;
import java.util.Map;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.reform.internal.range.Box;

/**
 * A binary with the columns that it switches, or one column alone. For given slopes it is minimized
 * on each of the binary's values apart, which is to minimize over the convex hull of the two: the
 * perspective of the columns' costs (Günlük and Linderoth 2010).
 */
final class Disjunction {
  /** A term of the Hessian is left out if its choice has less weight than this. */
  private static final double SLIGHT = 1e-5;

  /** The binary first, if there is one. */
  final int[] columns;

  private final SwitchedProgram program;

  /** The columns' costs for each value of the binary; a column alone has one case. */
  private final ColumnCost[][] cases;

  private final boolean[] possible = new boolean[2];
  private final double[] weights = new double[2];
  private final double[] floors = new double[2];

  Disjunction(SwitchedProgram program, int[] columns, Map<Integer, ConvexCurve> curves) {
    this.program = program;
    this.columns = columns;
    cases = new ColumnCost[columns.length > 1 ? 2 : 1][columns.length];
    for (ColumnCost[] costs : cases) {
      Arrays.setAll(
          costs,
          k ->
              new ColumnCost(
                  program.squares[columns[k]], program.terms[columns[k]], curves.get(columns[k])));
    }
  }

  /** Takes the columns' ranges, and returns false if no case is left. */
  boolean restrict(Box box) {
    for (int c = 0; c < cases.length; c++) {
      possible[c] = true;
      for (int k = 0; k < columns.length && possible[c]; k++) {
        int j = columns[k];
        double lower = box.lower(j);
        double upper = box.upper(j);
        if (cases.length > 1) {
          lower = Math.max(lower, k == 0 ? c : program.switches.lower(j, c));
          upper = Math.min(upper, k == 0 ? c : program.switches.upper(j, c));
        }
        possible[c] = lower <= upper;
        if (possible[c]) {
          cases[c][k].setRange(lower, upper, box.isBinary(j));
        }
      }
    }
    return possible[0] || possible[1];
  }

  /** Returns the soft minimum, and writes the columns' means under its weights. */
  double smooth(double[] slopes, double temperature, double[] point) {
    double first = smoothCase(0, slopes, temperature);
    double second = smoothCase(1, slopes, temperature);
    double least = Math.min(first, second);
    double lesser = ColumnCost.weightOf(Math.abs(first - second), temperature);
    weights[0] = (first == least ? 1 : lesser) / (1 + lesser);
    weights[1] = (first == least ? lesser : 1) / (1 + lesser);
    for (int k = 0; k < columns.length; k++) {
      point[columns[k]] =
          (weights[0] > 0 ? weights[0] * cases[0][k].argument : 0)
              + (weights[1] > 0 ? weights[1] * cases[1][k].argument : 0);
    }
    return lesser == 0 ? least : least - temperature * Math.log(1 + lesser);
  }

  private double smoothCase(int c, double[] slopes, double temperature) {
    if (!possible[c]) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      cases[c][k].smooth(slopes[columns[k]], temperature);
      sum += cases[c][k].value;
    }
    return sum;
  }

  /** Adds minus the Hessian of the last soft minimum, by the prices, to a matrix. */
  void addCurvature(PriceMatrix matrix, double temperature, double[] scratch) {
    for (int k = 0; k < columns.length; k++) {
      double curvature = 0;
      for (int c = 0; c < cases.length; c++) {
        curvature += weights[c] > SLIGHT ? weights[c] * cases[c][k].curvature : 0;
      }
      if (curvature > 0) {
        matrix.addSquare(curvature, program.entries[columns[k]]);
      }
    }
    if (weights[0] * weights[1] > SLIGHT) {
      Arrays.fill(scratch, 0);
      for (int k = 0; k < columns.length; k++) {
        Vectors.add(
            scratch,
            cases[1][k].argument - cases[0][k].argument,
            program.entries[columns[k]],
            scratch.length);
      }
      matrix.addSquare(weights[0] * weights[1] / temperature, scratch);
    }
  }

  /** Returns a proved lower bound of the minimum, for slopes with errors. */
  double floor(double[] slopes, double[] errors) {
    for (int c = 0; c < floors.length; c++) {
      floors[c] = possible[c] ? 0 : Double.POSITIVE_INFINITY;
      for (int k = 0; k < columns.length && possible[c]; k++) {
        floors[c] =
            Rounding.addDown(floors[c], cases[c][k].floor(slopes[columns[k]], errors[columns[k]]));
      }
    }
    return Math.min(floors[0], floors[1]);
  }

  /** Fixes the binary if its worse value would take more than some room above the last floor. */
  void narrow(Box box, double room) {
    int better = floors[0] <= floors[1] ? 0 : 1;
    if (possible[0]
        && possible[1]
        && Rounding.addDown(floors[1 - better], -floors[better]) >= room) {
      box.narrow(columns[0], better, better);
    }
  }

  /** Writes, by column, what the concave terms lose within the cases. */
  void writeGaps(double[] slopes, double[] gaps) {
    for (int k = 0; k < columns.length; k++) {
      gaps[columns[k]] = 0;
      for (int c = 0; c < cases.length; c++) {
        gaps[columns[k]] += weights[c] > 0 ? weights[c] * cases[c][k].gap(slopes[columns[k]]) : 0;
      }
    }
  }
}
