package org.cleave.numerics.internal.interior;

import java.util.Arrays;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * A program in units that bring its derivatives near one, with the values and derivatives at one
 * point. Variable j &lt; n is the program's, and variable n + i is the slack that row i must equal.
 * Units are powers of two, so scaling rounds nothing.
 */
final class ScaledProgram {
  private static final int EQUILIBRATION_PASSES = 3;

  /** Equilibration changes a variable's unit by at most this factor in a pass. */
  private static final double LARGEST_CHANGE = 32;

  final int variableCount;
  final int rowCount;
  final Triplets jacobianPattern;
  final Triplets hessianPattern;
  final double[] units;
  final double[] lower;
  final double[] upper;

  /** The objective, then the rows. */
  final double[] values;

  final double[] jacobian;
  final double[] hessian;
  double objectiveUnit = 1;

  private final SparseProgram program;
  private final double[] point;
  private final double[] weights;

  /** The reciprocal of each function's unit. */
  private final double[] functionScales;

  ScaledProgram(SparseProgram program) {
    this.program = program;
    variableCount = program.variableCount();
    rowCount = program.rowCount();
    jacobianPattern = program.jacobianPattern();
    hessianPattern = program.hessianPattern();
    units = new double[variableCount + rowCount];
    lower = new double[units.length];
    upper = new double[units.length];
    values = new double[rowCount + 1];
    weights = new double[rowCount + 1];
    functionScales = new double[rowCount + 1];
    jacobian = new double[jacobianPattern.size()];
    hessian = new double[hessianPattern.size()];
    point = new double[variableCount];
  }

  /** Chooses the units from the sizes of a point and of the derivatives there. */
  void measure(double[] x) {
    program.evaluate(x, values);
    program.jacobian(jacobian);
    Arrays.setAll(jacobian, t -> Double.isFinite(jacobian[t]) ? jacobian[t] : 0);
    for (int j = 0; j < variableCount; j++) {
      units[j] = fitted(j, Math.max(1, Math.abs(x[j])));
    }
    for (int pass = 0; pass < EQUILIBRATION_PASSES; pass++) {
      measureFunctions();
      equilibrateVariables();
    }
    measureFunctions();
    double distance = distanceToRows();
    for (int j = 0; distance > 1 && j < variableCount; j++) {
      units[j] = fitted(j, units[j] * distance);
    }
    measureFunctions();
    objectiveUnit = 1 / functionScales[0];
    for (int i = 0; i < rowCount; i++) {
      units[variableCount + i] = 1 / functionScales[i + 1];
    }
    readBounds();
  }

  /** Returns the root mean square of the rows' violations, which tells how far a solution is. */
  private double distanceToRows() {
    double squares = 0;
    for (int i = 0; i < rowCount; i++) {
      double value = values[i + 1];
      double excess = Math.max(program.lowerSide(i) - value, value - program.upperSide(i));
      squares += excess > 0 ? Math.pow(excess * functionScales[i + 1], 2) : 0;
    }
    return Double.isFinite(squares) ? Math.sqrt(squares / Math.max(1, rowCount)) : 1;
  }

  private double fitted(int variable, double unit) {
    double width = program.upper(variable) - program.lower(variable);
    return powerOfTwo(isFixed(variable) ? unit : Math.min(unit, width));
  }

  /** A function's unit is its largest slope or, for the objective, its largest curvature. */
  private void measureFunctions() {
    double[] largest = functionScales;
    Arrays.fill(weights, 0);
    weights[0] = 1;
    program.hessian(weights, hessian);
    Arrays.fill(largest, 0);
    for (int t = 0; t < hessian.length; t++) {
      double size =
          Math.abs(hessian[t])
              * freeUnit(hessianPattern.rows[t])
              * freeUnit(hessianPattern.columns[t]);
      largest[0] = size > largest[0] && Double.isFinite(size) ? size : largest[0];
    }
    for (int t = 0; t < jacobian.length; t++) {
      int function = jacobianPattern.rows[t];
      double size = Math.abs(jacobian[t]) * freeUnit(jacobianPattern.columns[t]);
      largest[function] = size > largest[function] ? size : largest[function];
    }
    Arrays.setAll(functionScales, f -> largest[f] > 0 ? 1 / powerOfTwo(largest[f]) : 1);
  }

  private double freeUnit(int variable) {
    return isFixed(variable) ? 0 : units[variable];
  }

  private boolean isFixed(int variable) {
    double width = program.upper(variable) - program.lower(variable);
    return Double.isFinite(width)
        && width <= Tolerances.NO_INTERIOR * Math.abs(program.lower(variable));
  }

  /** Enlarges the unit of each variable that is small in all its rows. */
  private void equilibrateVariables() {
    double[] largest = point;
    Arrays.fill(largest, 0);
    for (int t = 0; t < jacobian.length; t++) {
      int j = jacobianPattern.columns[t];
      double size = Math.abs(jacobian[t]) * units[j] * functionScales[jacobianPattern.rows[t]];
      largest[j] = jacobianPattern.rows[t] > 0 && size > largest[j] ? size : largest[j];
    }
    for (int j = 0; j < variableCount; j++) {
      if (largest[j] > 0 && largest[j] < 1) {
        units[j] = fitted(j, units[j] * Math.min(LARGEST_CHANGE, 1 / Math.sqrt(largest[j])));
      }
    }
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }

  private void readBounds() {
    for (int v = 0; v < units.length; v++) {
      int row = v - variableCount;
      lower[v] = (row < 0 ? program.lower(v) : program.lowerSide(row)) / units[v];
      upper[v] = (row < 0 ? program.upper(v) : program.upperSide(row)) / units[v];
      double width = upper[v] - lower[v];
      if (Double.isFinite(width)
          && width <= Tolerances.NO_INTERIOR * Math.max(1, Math.abs(lower[v]))) {
        lower[v] += width / 2;
        upper[v] = lower[v];
      }
    }
  }

  /** Evaluates a scaled point, and returns whether every function is defined there. */
  boolean evaluate(double[] x) {
    unscale(x, point);
    program.evaluate(point, values);
    double sum = 0;
    for (int f = 0; f < values.length; f++) {
      values[f] *= functionScales[f];
      sum += values[f];
    }
    return Double.isFinite(sum);
  }

  void unscale(double[] x, double[] target) {
    for (int j = 0; j < variableCount; j++) {
      double inside = x[j] < lower[j] ? lower[j] : x[j] > upper[j] ? upper[j] : x[j];
      target[j] = inside * units[j];
    }
  }

  /** Computes the derivatives at the last point. Those in fixed variables count as zero. */
  void differentiate(double[] multipliers) {
    program.jacobian(jacobian);
    for (int t = 0; t < jacobian.length; t++) {
      int j = jacobianPattern.columns[t];
      double scale = units[j] * functionScales[jacobianPattern.rows[t]];
      jacobian[t] = lower[j] < upper[j] ? jacobian[t] * scale : 0;
    }
    weights[0] = functionScales[0];
    for (int i = 0; i < rowCount; i++) {
      weights[i + 1] = multipliers[i] * functionScales[i + 1];
    }
    program.hessian(weights, hessian);
    for (int t = 0; t < hessian.length; t++) {
      int a = hessianPattern.rows[t];
      int b = hessianPattern.columns[t];
      hessian[t] =
          lower[a] < upper[a] && lower[b] < upper[b] ? hessian[t] * units[a] * units[b] : 0;
    }
  }
}
