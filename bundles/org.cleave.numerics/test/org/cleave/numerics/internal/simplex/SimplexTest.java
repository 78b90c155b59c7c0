package org.cleave.numerics.internal.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.cleave.numerics.internal.lp.ExactSimplex;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.junit.jupiter.api.Test;

/** The simplex against Commons Math's, on seeded programs with small whole, degenerate data. */
class SimplexTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void agreesWithTheLibraryFromColdAndWarmStarts() {
    Map<LpStatus, Integer> seen = new TreeMap<>();
    for (int seed = 0; seed < 1200; seed++) {
      Random random = new Random(seed);
      LinearProgram program = randomProgram(random);
      Simplex simplex = simplexOf(program, seed);
      byte[] saved = {};
      for (int change = 0; change < 6; change++) {
        seen.merge(check(simplex, program, oracle(program), "seed " + seed), 1, Integer::sum);
        saved = change == 0 ? simplex.saveBasis() : saved;
        mutate(program, simplex, saved, random);
      }
    }
    assertEquals(Set.of(LpStatus.OPTIMAL, LpStatus.INFEASIBLE, LpStatus.UNBOUNDED), seen.keySet());
    assertTrue(Collections.min(seen.values()) > 100, seen.toString());
  }

  @Test
  void isIndifferentToTheScaleOfRowsAndColumns() {
    for (int seed = 0; seed < 800; seed++) {
      Random random = new Random(seed);
      LinearProgram program = randomProgram(random);
      LinearProgram scaled = rescaled(program, random);
      check(simplexOf(scaled, seed), scaled, oracle(program), "seed " + seed);
    }
  }

  @Test
  void theExactMethodAgreesWithTheLibrary() {
    for (int seed = 0; seed < 300; seed++) {
      LinearProgram program = randomProgram(new Random(seed));
      double expected = oracle(program);
      ExactSimplex exact = new ExactSimplex(program, () -> {});
      LpStatus status = exact.solve();
      if (Double.isFinite(expected)) {
        assertEquals(LpStatus.OPTIMAL, status);
        assertEquals(expected, new SafeBound(program).evaluate(exact.multipliers()), 1e-8);
      } else if (expected > 0) {
        assertEquals(LpStatus.INFEASIBLE, status);
        assertTrue(new SafeBound(program).provesInfeasible(exact.multipliers()));
      } else {
        assertEquals(LpStatus.UNBOUNDED, status);
      }
    }
  }

  @Test
  void sloppyMultipliersStillGiveABound() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      LinearProgram program = randomProgram(random);
      double[] multipliers = random.doubles(program.rowCount(), -2, 2).toArray();
      assertTrue(new SafeBound(program).evaluate(multipliers) <= oracle(program) + 1e-9);
    }
  }

  @Test
  void noiseThatPointsAtAMissingBoundNarrowsNothing() {
    LinearProgram program = new LinearProgram(1);
    program.setCost(0, 1);
    program.addRow(Row.dense(new double[] {1}, 2, INFINITY));
    for (double noise : new double[] {1e-12, -1e-12}) {
      SafeBound proof = new SafeBound(program);
      assertEquals(2, proof.evaluate(new double[] {1 + noise}), 1e-9);
      assertEquals(-INFINITY, proof.impliedLower(0, 3));
      assertEquals(INFINITY, proof.impliedUpper(0, 3));
    }
  }

  @Test
  void reducedCostsNarrowAColumn() {
    LinearProgram program = new LinearProgram(2);
    program.setCosts(new double[] {1, 3});
    program.setBounds(0, 0, 10);
    program.setBounds(1, 0, 10);
    program.addRow(Row.dense(new double[] {1, 1}, 4, INFINITY));
    Simplex simplex = new Simplex(program, () -> {});
    simplex.solve();
    assertEquals(4, simplex.safeBound(), 1e-12);
    assertEquals(0.5, simplex.proof().impliedUpper(1, 5), 1e-12);
  }

  /** Odd seeds get the sparse basis. */
  private static Simplex simplexOf(LinearProgram program, int seed) {
    Simplex simplex = new Simplex(program, () -> {});
    if (seed % 2 == 1) {
      simplex.useSparseBasis();
    }
    return simplex;
  }

  private static LpStatus check(Simplex simplex, LinearProgram program, double best, String label) {
    LpStatus status = simplex.solve();
    LpStatus expected =
        Double.isFinite(best)
            ? LpStatus.OPTIMAL
            : best > 0 ? LpStatus.INFEASIBLE : LpStatus.UNBOUNDED;
    assertEquals(expected, status, label);
    assertEquals(best, simplex.safeBound(), 1e-6, label);
    if (status == LpStatus.OPTIMAL) {
      assertEquals(best, simplex.objective(), 1e-6, label);
    } else if (status == LpStatus.UNBOUNDED) {
      assertTrue(Row.dense(costsOf(program), 0, 0).dot(simplex.ray()) < 0, label);
    }
    return status;
  }

  private static void mutate(LinearProgram program, Simplex simplex, byte[] saved, Random random) {
    int n = program.columnCount();
    switch (random.nextInt(6)) {
      case 0 -> program.setCost(random.nextInt(n), random.nextInt(-5, 6));
      case 1 -> setRandomBounds(program, random.nextInt(n), random);
      case 2 -> program.addRow(randomRow(n, random));
      case 3 -> program.setRow(random.nextInt(program.rowCount()), randomRow(n, random));
      case 4 -> simplex.dropSlackRows(1);
      default -> simplex.loadBasis(saved);
    }
  }

  private static LinearProgram randomProgram(Random random) {
    LinearProgram program = new LinearProgram(random.nextInt(1, 14));
    for (int j = 0; j < program.columnCount(); j++) {
      program.setCost(j, random.nextInt(-5, 6));
      setRandomBounds(program, j, random);
    }
    for (int i = random.nextInt(1, 10); i > 0; i--) {
      program.addRow(randomRow(program.columnCount(), random));
    }
    return program;
  }

  private static void setRandomBounds(LinearProgram program, int column, Random random) {
    program.setBounds(
        column,
        random.nextInt(6) == 0 ? -INFINITY : -random.nextInt(3),
        random.nextInt(3) == 0 ? INFINITY : random.nextInt(4));
  }

  private static Row randomRow(int n, Random random) {
    double[] coefficients = random.ints(n, -3, 4).asDoubleStream().toArray();
    double side = random.nextBoolean() ? 0 : random.nextInt(-3, 6);
    double[] lowerSides = {-INFINITY, -INFINITY, -INFINITY, side - 2, side};
    return Row.dense(coefficients, lowerSides[random.nextInt(lowerSides.length)], side);
  }

  private static LinearProgram rescaled(LinearProgram program, Random random) {
    int n = program.columnCount();
    LinearProgram scaled = new LinearProgram(n);
    double[] units = random.ints(n, -10, 11).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
    for (int j = 0; j < n; j++) {
      scaled.setCost(j, program.cost(j) * units[j]);
      scaled.setBounds(j, program.lower(j) / units[j], program.upper(j) / units[j]);
    }
    for (int i = 0; i < program.rowCount(); i++) {
      Row row = program.row(i);
      double factor = Math.scalb(1.0, random.nextInt(-30, 31));
      double[] entries = new double[n];
      Arrays.setAll(entries, j -> row.coefficient(j) * units[j] * factor);
      scaled.addRow(Row.dense(entries, row.lower() * factor, row.upper() * factor));
    }
    return scaled;
  }

  /** Returns the library's optimum: +∞ if infeasible, and −∞ if unbounded. */
  private static double oracle(LinearProgram program) {
    int n = program.columnCount();
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      addSides(
          constraints,
          n,
          new Row(new int[] {j}, new double[] {1}, program.lower(j), program.upper(j)));
    }
    for (int i = 0; i < program.rowCount(); i++) {
      addSides(constraints, n, program.row(i));
    }
    try {
      return new SimplexSolver()
          .optimize(
              new MaxIter(10_000),
              new LinearObjectiveFunction(costsOf(program), 0),
              new LinearConstraintSet(constraints),
              PivotSelectionRule.BLAND)
          .getValue();
    } catch (NoFeasibleSolutionException infeasible) {
      return INFINITY;
    } catch (UnboundedSolutionException unbounded) {
      return -INFINITY;
    }
  }

  private static void addSides(List<LinearConstraint> constraints, int n, Row row) {
    double[] entries = new double[n];
    row.addTo(entries, 1);
    if (row.lower() > -INFINITY) {
      constraints.add(new LinearConstraint(entries, Relationship.GEQ, row.lower()));
    }
    if (row.upper() < INFINITY) {
      constraints.add(new LinearConstraint(entries, Relationship.LEQ, row.upper()));
    }
  }

  private static double[] costsOf(LinearProgram program) {
    double[] costs = new double[program.columnCount()];
    program.copyCosts(costs);
    return costs;
  }
}
