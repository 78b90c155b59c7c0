package org.cleave.quadratic.internal.program;

import java.util.Arrays;
import java.util.List;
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
  private final List<DenseRow> quadraticRows;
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
    termError = errorShare * restrict(program.form(), cost);
    double constant = program.form()[program.variableCount()][program.variableCount()];
    costError = termError + errorShare * Math.abs(constant) + QuadraticTolerances.UNDERFLOW;
    equalities = new double[program.rows().size()][count + 1];
    equalityErrors = new double[equalities.length];
    for (int i = 0; i < equalities.length; i++) {
      equalityErrors[i] = errorShare * fillEquality(i) + QuadraticTolerances.UNDERFLOW;
    }
    quadraticRows = program.quadraticRows().stream().map(this::restrict).toList();
  }

  /** Moves the constant to the sides, and widens them by all rounding errors. */
  private DenseRow restrict(DenseRow row) {
    int n = program.variableCount();
    double[][] form = new double[order()][order()];
    double size = restrict(row.form(), form) + Math.abs(row.form()[n][n]);
    double constant = form[one()][one()];
    form[one()][one()] = 0;
    double error = 2 * errorShare * size + QuadraticTolerances.UNDERFLOW;
    return new DenseRow(
        form,
        row.lower() - constant - (error + errorShare * Math.abs(row.lower())),
        row.upper() - constant + (error + errorShare * Math.abs(row.upper())));
  }

  /**
   * Writes a form in y. Returns the greatest sum of the sizes of its terms, but for its constant.
   */
  private double restrict(double[][] form, double[][] target) {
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
      double[] row = form[j];
      double slope = Vectors.dot(row, center, n + 1);
      target[one][one] += center[j] * slope;
      for (int k = 0; k < (j < n ? n + 1 : n); k++) {
        total += Math.abs(row[k]) * size[j] * size[k];
      }
      if (j < n && coordinates[j] >= 0) {
        fillRow(target, coordinates[j], row, slope);
      }
    }
    return total;
  }

  private void fillRow(double[][] target, int a, double[] row, double slope) {
    double radius = box.radius(columns[a]);
    for (int b = 0; b <= a; b++) {
      target[a][b] = radius * row[columns[b]] * box.radius(columns[b]);
      target[b][a] = target[a][b];
    }
    target[a][columns.length] = radius * slope;
    target[columns.length][a] = radius * slope;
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

  /**
   * Returns a number above the objective on the whole box. A bound that reaches it proves the box
   * empty.
   */
  public double ceiling() {
    return centerValue() + 2 * (variation() + costError);
  }

  /** Returns the quadratic rows in y, without constants. They hold at every feasible point. */
  public List<DenseRow> quadraticRows() {
    return quadraticRows;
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
