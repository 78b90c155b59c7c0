package org.cleave.quadratic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.reform.internal.range.Box;

/** A seeded quadratic program with whole coefficients, and its optimum by enumeration. */
final class RandomProgram {
  private static final double SINGULAR = 1e-9;
  private static final double FEASIBLE = 1e-9;

  final int n;
  final double[][] form;
  final double[] lower;
  final double[] upper;
  final double[][] rows;

  /** Draws one whose rows are in turn limits, equalities and ranges, all true at one point. */
  RandomProgram(long seed, int n, int rowCount) {
    Random random = new Random(seed * 7919);
    this.n = n;
    form = new double[n + 1][n + 1];
    for (int j = 0; j <= n; j++) {
      for (int k = 0; k <= j; k++) {
        form[j][k] = random.nextInt(5) == 0 ? 0 : random.nextInt(21) - 10;
        form[k][j] = form[j][k];
      }
    }
    lower = new double[n + rowCount];
    upper = new double[n + rowCount];
    double[] inside = new double[n];
    for (int j = 0; j < n; j++) {
      lower[j] = random.nextInt(4) - 2;
      upper[j] = lower[j] + 1 + random.nextInt(3);
      inside[j] = lower[j] + random.nextInt(5) / 4.0;
    }
    rows = new double[rowCount][n];
    for (int i = 0; i < rowCount; i++) {
      Arrays.setAll(rows[i], j -> random.nextInt(3) == 0 ? 0 : random.nextInt(7) - 3);
      double value = dot(rows[i], inside);
      lower[n + i] = i % 3 == 0 ? Double.NEGATIVE_INFINITY : value - (i % 3 - 1);
      upper[n + i] = i % 3 == 1 ? value : value + random.nextInt(2);
    }
  }

  DenseProgram program() {
    List<Row> list = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      list.add(Row.dense(rows[i], lower[n + i], upper[n + i]));
    }
    return new DenseProgram(form, list, List.of());
  }

  Box box() {
    return new Box(lower.clone(), upper.clone());
  }

  /** States it in the variables x · stretch + shift, with the objective and the rows scaled. */
  Problem problem(double stretch, double shift, double objectiveScale, double rowScale) {
    List<Variable> variables = new ArrayList<>();
    List<Expression> x = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      variables.add(Variable.of("x" + j, lower[j] * stretch + shift, upper[j] * stretch + shift));
      x.add(variables.get(j).minus(shift).times(1 / stretch));
    }
    Expression objective = Constant.of(form[n][n]);
    for (int j = 0; j < n; j++) {
      objective = objective.plus(x.get(j).times(linear(form[j], x).plus(2 * form[j][n])));
    }
    Problem.Builder builder =
        Problem.minimize(objective.times(objectiveScale)).variables(variables);
    for (int i = 0; i < rows.length; i++) {
      Expression body = linear(rows[i], x).times(rowScale);
      builder.subjectTo(body.between(lower[n + i] * rowScale, upper[n + i] * rowScale));
    }
    return builder.build();
  }

  private static Expression linear(double[] weights, List<Expression> x) {
    Expression sum = Constant.of(0);
    for (int j = 0; j < x.size(); j++) {
      sum = sum.plus(x.get(j).times(weights[j]));
    }
    return sum;
  }

  double value(double[] x) {
    double value = form[n][n];
    for (int j = 0; j < n; j++) {
      value += x[j] * (dot(x, form[j]) + 2 * form[j][n]);
    }
    return value;
  }

  /** Returns the best stationary point of any face. Some optimum is its face's only one. */
  double[] optimum() {
    double[] best = {};
    for (int face = 0; face < Math.pow(3, lower.length); face++) {
      double[] x = stationaryPoint(face);
      if (x.length > 0 && isFeasible(x) && (best.length == 0 || value(x) < value(best))) {
        best = x;
      }
    }
    return best;
  }

  private boolean isFeasible(double[] x) {
    for (int j = 0; j < lower.length; j++) {
      double value = dot(normal(j), x);
      if (!(value >= lower[j] - FEASIBLE && value <= upper[j] + FEASIBLE)) {
        return false;
      }
    }
    return true;
  }

  private double[] normal(int column) {
    if (column >= n) {
      return rows[column - n];
    }
    double[] unit = new double[n];
    unit[column] = 1;
    return unit;
  }

  /** Each ternary digit says that a column is free, at its lower end, or at its upper end. */
  private double[] stationaryPoint(int face) {
    int size = n;
    double[][] system = new double[n + lower.length][n + lower.length + 1];
    int side = system.length;
    for (int j = 0, digits = face; j < lower.length; j++, digits /= 3) {
      if (digits % 3 > 0) {
        double[] normal = normal(j);
        for (int k = 0; k < n; k++) {
          system[size][k] = normal[k];
          system[k][size] = normal[k];
        }
        system[size++][side] = digits % 3 == 1 ? lower[j] : upper[j];
      }
    }
    for (int j = 0; j < n; j++) {
      System.arraycopy(form[j], 0, system[j], 0, n);
      system[j][side] = -form[j][n];
    }
    return size <= 2 * n ? solve(system, size, side) : new double[0];
  }

  private double[] solve(double[][] system, int size, int side) {
    for (int k = 0; k < size; k++) {
      int pivot = k;
      for (int i = k; i < size; i++) {
        pivot = Math.abs(system[i][k]) > Math.abs(system[pivot][k]) ? i : pivot;
      }
      Collections.swap(Arrays.asList(system), k, pivot);
      if (Math.abs(system[k][k]) < SINGULAR) {
        return new double[0];
      }
      for (int i = 0; i < size; i++) {
        double factor = system[i][k] / system[k][k];
        for (int j = k; i != k && factor != 0 && j <= side; j++) {
          system[i][j] -= factor * system[k][j];
        }
      }
    }
    return IntStream.range(0, n).mapToDouble(j -> system[j][side] / system[j][j]).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
