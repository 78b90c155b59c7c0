package org.cleave.numerics.internal.qp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves seeded programs that are built around a known optimum, again and again. */
class ConvexSolverTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);
  private static final int SOLVES = 6;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * A program whose costs and bounds are chosen so that a point meets the optimality conditions.
   */
  private static final class Planted {
    final Random random;
    final int n;
    final double[] optimum;
    final LinearProgram program;
    final Hessian hessian;
    final List<Row> tight = new ArrayList<>();
    final List<QuadraticRow> curved = new ArrayList<>();

    Planted(int seed) {
      random = new Random(seed);
      random.nextLong();
      n = 2 + random.nextInt(30);
      optimum = wholeNumbers(3);
      program = new LinearProgram(n);
      hessian = gram(seed % 3 == 0 ? 0 : random.nextInt(n + 3), seed % 2 == 0);
      for (int i = random.nextInt(n + 4); i > 0; i--) {
        double[] a = wholeNumbers(2);
        double activity = Row.dense(a, 0, 0).dot(optimum);
        int kind = random.nextInt(5);
        Row row = Row.dense(a, kind == 0 ? activity : -INFINITY, activity + (kind > 2 ? kind : 0));
        program.addRow(row);
        if (kind <= 2) {
          tight.add(row);
        }
      }
      for (int q = seed % 5 == 4 ? 1 + random.nextInt(2) : 0; q > 0; q--) {
        Hessian bend = gram(q - 1, true);
        double[] a = wholeNumbers(2);
        double side = Row.dense(a, 0, 0).dot(optimum) + bend.valueAt(optimum);
        curved.add(new QuadraticRow(Row.dense(a, -INFINITY, side), bend));
      }
      for (int j = 0; j < n; j++) {
        program.setBounds(j, -6, 6);
      }
    }

    double[] wholeNumbers(int size) {
      return random.ints(n, -size, size + 1).asDoubleStream().toArray();
    }

    /** Returns a sum of squares of forms, and perhaps of some columns. It is often singular. */
    Hessian gram(int rank, boolean diagonal) {
      double[][] matrix = new double[n][n];
      double[] margins = new double[n];
      for (int k = 0; k < rank; k++) {
        double[] form = wholeNumbers(2);
        for (int j = 0; j < n; j++) {
          Row.dense(form, 0, 0).addTo(matrix[j], form[j]);
        }
      }
      for (int j = 0; diagonal && j < n; j++) {
        margins[j] = random.nextInt(4);
        matrix[j][j] += margins[j];
      }
      return new Hessian(
          Stream.of(matrix).map(line -> Row.dense(line, 0, 0)).toArray(Row[]::new),
          margins,
          List.of());
    }

    /** Draws new multipliers and bounds, many of them degenerate, and returns the least value. */
    double replant() {
      double[] costs = new double[n];
      hessian.addProduct(optimum, -1, costs);
      for (Row row : tight) {
        row.addTo(costs, -random.nextInt(3));
      }
      for (QuadraticRow row : curved) {
        double multiplier = random.nextInt(3);
        row.linear().addTo(costs, -multiplier);
        row.hessian().addProduct(optimum, -multiplier, costs);
      }
      for (int j = 0; j < n; j++) {
        int side = random.nextInt(3) - 1;
        costs[j] -= side * random.nextInt(4);
        program.setBounds(
            j,
            optimum[j] - (side < 0 ? 0 : 1 + random.nextInt(3)),
            optimum[j] + (side > 0 ? 0 : 1 + random.nextInt(3)));
      }
      program.setCosts(costs);
      return valueAt(optimum);
    }

    double valueAt(double[] x) {
      return hessian.valueAt(x)
          + IntStream.range(0, n).mapToDouble(j -> program.cost(j) * x[j]).sum();
    }

    ConvexSolver solver(boolean interior) {
      return interior
          ? new InteriorSolver(program, hessian, curved, () -> {})
          : ConvexSolver.of(program, hessian, curved, () -> {});
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reachesAndProvesTheOptimumFromAnyBasis(boolean interior) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Planted planted = new Planted(seed);
      ConvexSolver solver = planted.solver(interior);
      for (int solve = 0; solve < SOLVES; solve++) {
        double least = planted.replant();
        if (solve % 2 == 1) {
          byte[] garbage = new byte[planted.random.nextInt(20)];
          planted.random.nextBytes(garbage);
          solver.loadBasis(garbage);
        }
        String label = "seed " + seed + ", solve " + solve;
        assertEquals(LpStatus.OPTIMAL, solver.solve(INFINITY), label);
        double[] point = new double[planted.n];
        solver.values(point);
        double tolerance = 1e-7 * Math.max(100, Math.abs(least));
        assertEquals(least, planted.valueAt(point), tolerance, label);
        assertEquals(least, solver.safeBound(), tolerance, label);
        assertTrue(solver.safeBound() <= least, label);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSolveThatStopsEarlyStillBounds(boolean interior) {
    int stopped = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Planted planted = new Planted(seed);
      ConvexSolver solver = planted.solver(interior);
      for (int solve = 0; solve < SOLVES; solve++) {
        double least = planted.replant();
        stopped += solver.solve(least + 100 * (solve - 2), 0.1) == LpStatus.CUTOFF ? 1 : 0;
        double bound = solver.safeBound();
        assertTrue(Double.isFinite(bound) && bound <= least, "seed " + seed);
        assertTrue(solver.proof().boundAt(0, planted.optimum[0]) <= least, "seed " + seed);
      }
    }
    assertTrue(stopped > SEEDS);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void provesThatRowsContradictEachOther(boolean interior) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Planted planted = new Planted(seed);
      double[] sum = new double[planted.n];
      for (Row row : planted.tight) {
        row.addTo(sum, 1);
      }
      planted.program.addRow(
          Row.dense(sum, Row.dense(sum, 0, 0).dot(planted.optimum) + 0.01, INFINITY));
      planted.replant();
      ConvexSolver solver = planted.solver(interior);
      assertEquals(LpStatus.INFEASIBLE, solver.solve(INFINITY), "seed " + seed);
      assertEquals(INFINITY, solver.safeBound());
    }
  }
}
