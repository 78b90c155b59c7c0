package org.cleave.quadratic.internal.program;

import java.util.Arrays;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * A program on a box, in coordinates y that run from −1 to 1: minimize yᵀ·cost·y where each
 * equality e has e·y = 0. Fixed columns are left out, and a last coordinate is always 1.
 *
 * <p>The change of coordinates is exact by definition, so the data here carry rounding errors. They
 * are bounded, for the proofs to allow for. No array may be changed.
 */
public final class UnitProblem {
  private final DenseProgram program;
  private final Box box;
  private final int[] columns;
  private final int[] coordinates;
  private final double[][] cost;
  private final double[][] equalities;
  private final double[] equalityErrors;
  private final double errorShare;
  private final double termError;
  private final double costError;

  /** Restricts a program to a finite box that is not empty. */
  public UnitProblem(DenseProgram program, Box box) {
    this.program = program;
    this.box = box.copy();
    coordinates = new int[program.columnCount()];
    int[] free = new int[coordinates.length];
    int count = 0;
    for (int j = 0; j < coordinates.length; j++) {
      free[count] = j;
      coordinates[j] = box.isFixed(j) ? -1 : count++;
    }
    columns = Arrays.copyOf(free, count);
    errorShare = (program.variableCount() + 8) * Rounding.EPSILON;
    cost = new double[count + 1][count + 1];
    termError = errorShare * fillCost();
    double constant = program.form()[program.variableCount()][program.variableCount()];
    costError = termError + errorShare * Math.abs(constant) + QuadraticTolerances.UNDERFLOW;
    equalities = new double[program.rows().size()][count + 1];
    equalityErrors = new double[equalities.length];
    for (int i = 0; i < equalities.length; i++) {
      equalityErrors[i] = errorShare * fillEquality(i) + QuadraticTolerances.UNDERFLOW;
    }
  }

  /** Returns the greatest sum of the sizes of the objective's terms, but for its constant. */
  private double fillCost() {
    int n = program.variableCount();
    double[] center = new double[n + 1];
    double[] size = new double[n + 1];
    for (int j = 0; j <= n; j++) {
      center[j] = j < n ? box.center(j) : 1;
      size[j] = j < n ? box.magnitude(j) : 1;
    }
    int one = columns.length;
    double total = 0;
    for (int j = 0; j <= n; j++) {
      double[] row = program.form()[j];
      double slope = Vectors.dot(row, center, n + 1);
      cost[one][one] += center[j] * slope;
      for (int k = 0; k < (j < n ? n + 1 : n); k++) {
        total += Math.abs(row[k]) * size[j] * size[k];
      }
      if (j < n && coordinates[j] >= 0) {
        fillCostRow(coordinates[j], row, slope);
      }
    }
    return total;
  }

  private void fillCostRow(int a, double[] row, double slope) {
    double radius = box.radius(columns[a]);
    for (int b = 0; b <= a; b++) {
      cost[a][b] = radius * row[columns[b]] * box.radius(columns[b]);
      cost[b][a] = cost[a][b];
    }
    cost[a][columns.length] = radius * slope;
    cost[columns.length][a] = radius * slope;
  }

  /** Returns the greatest sum of the sizes of the row's terms. */
  private double fillEquality(int i) {
    Row row = program.rows().get(i);
    double total = addTerm(equalities[i], program.variableCount() + i, -1);
    for (int k = 0; k < row.size(); k++) {
      total += addTerm(equalities[i], row.column(k), row.value(k));
    }
    return total;
  }

  private double addTerm(double[] equality, int column, double weight) {
    equality[columns.length] += weight * box.center(column);
    if (coordinates[column] >= 0) {
      equality[coordinates[column]] = weight * box.radius(column);
    }
    return Math.abs(weight) * box.magnitude(column);
  }

  /** Returns the number of coordinates, with the constant one. */
  public int order() {
    return columns.length + 1;
  }

  /** Returns the coordinate that is always 1. */
  public int one() {
    return columns.length;
  }

  public int column(int coordinate) {
    return columns[coordinate];
  }

  /** Returns a column's coordinate, or −1 if it is fixed. */
  public int coordinate(int column) {
    return coordinates[column];
  }

  public Box box() {
    return box;
  }

  /** Returns whether the square of a coordinate is 1 at all the points that are searched. */
  public boolean isBinary(int coordinate) {
    return coordinate == columns.length || program.isBinary(columns[coordinate]);
  }

  public double[][] cost() {
    return cost;
  }

  public double centerValue() {
    return cost[columns.length][columns.length];
  }

  /** Returns how far yᵀ·cost·y can be from the objective. */
  public double costError() {
    return costError;
  }

  /** Returns the part of {@link #costError} that is not due to the objective's constant. */
  public double termError() {
    return termError;
  }

  /** Returns how far the objective can be from its value at the center. */
  public double variation() {
    double total = 0;
    for (int a = 0; a < columns.length; a++) {
      total += Vectors.size(cost[a], columns.length) + 2 * Math.abs(cost[a][columns.length]);
    }
    return total;
  }

  public double[][] equalities() {
    return equalities;
  }

  /** Returns how far from zero an equality can be at a feasible point. */
  public double equalityError(int i) {
    return equalityErrors[i];
  }

  /** Writes the columns' values at a point. The ends of a range come out exactly. */
  public void toColumns(double[] y, double[] values) {
    for (int j = 0; j < coordinates.length; j++) {
      double at = coordinates[j] < 0 ? -1 : y[coordinates[j]];
      double span = box.radius(j);
      values[j] = at < 0 ? box.lower(j) + (1 + at) * span : box.upper(j) - (1 - at) * span;
    }
  }

  /** Returns the coordinate at which a column that is not fixed has a value. */
  public double toUnit(int column, double value) {
    return (value - box.center(column)) / box.radius(column);
  }

  /** Narrows a column of another box to a range of its coordinate here, rounding outwards. */
  public void narrow(Box target, int coordinate, double from, double to) {
    int j = columns[coordinate];
    if (isBinary(coordinate)) {
      target.narrow(
          j, from > -1 ? box.upper(j) : box.lower(j), to < 1 ? box.lower(j) : box.upper(j));
    } else if (from > 1 || to < -1) {
      target.narrow(j, box.upper(j), box.lower(j));
    } else {
      double error = 4 * Rounding.EPSILON * box.magnitude(j) + QuadraticTolerances.UNDERFLOW;
      double center = box.center(j);
      target.narrow(j, center + from * box.radius(j) - error, center + to * box.radius(j) + error);
    }
  }
}
