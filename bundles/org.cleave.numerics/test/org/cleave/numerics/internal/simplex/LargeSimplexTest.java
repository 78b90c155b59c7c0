package org.cleave.numerics.internal.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.junit.jupiter.api.Test;

/** Programs too large for an oracle. A feasible point that meets the safe bound is optimal. */
class LargeSimplexTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void solvesSparseProgramsOfSeveralShapes() {
    Random random = new Random(1);
    for (LinearProgram program :
        List.of(
            SparsePrograms.scattered(900, 1200, random),
            SparsePrograms.scattered(1500, 600, random),
            SparsePrograms.network(3000, random),
            SparsePrograms.staircase(1500, random))) {
      assertSolves(new Simplex(program, () -> {}), program);
    }
  }

  @Test
  void presolveSavesPivotsAndChangesNoAnswer() {
    long with = 0;
    long without = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      LinearProgram program = SparsePrograms.scattered(250, random.nextInt(100, 900), random);
      Simplex presolved = new Simplex(program, () -> {});
      Simplex plain = new Simplex(program, () -> {});
      plain.skipPresolve();
      assertSolves(presolved, program);
      assertSolves(plain, program);
      with += presolved.iterations();
      without += plain.iterations();
    }
    assertTrue(with < without, with + " against " + without);
  }

  @Test
  void presolveMayLeaveNothing() {
    LinearProgram program = new LinearProgram(300);
    for (int j = 0; j < 300; j++) {
      program.setCost(j, j % 2 == 0 ? 1 : -1);
      program.addRow(new Row(new int[] {j}, new double[] {j % 3 == 0 ? 2 : -2}, -j, 1));
    }
    Simplex simplex = new Simplex(program, () -> {});
    assertSolves(simplex, program);
    assertEquals(0, simplex.iterations());
    program.addRow(new Row(new int[] {0}, new double[] {1}, 5, 5));
    assertEquals(LpStatus.INFEASIBLE, new Simplex(program, () -> {}).solve());
  }

  @Test
  void solvesADenseProgram() {
    Random random = new Random(2);
    LinearProgram program = new LinearProgram(150);
    program.setCosts(random.doubles(150, -1, 1).toArray());
    for (int j = 0; j < 150; j++) {
      program.setBounds(j, -1, 1);
    }
    for (int i = 0; i < 200; i++) {
      program.addRow(Row.dense(random.doubles(150, -1, 1).toArray(), -INFINITY, 1));
    }
    assertSolves(new Simplex(program, () -> {}), program);
  }

  @Test
  void followsChangesOfCostsRowsAndBases() {
    Random random = new Random(3);
    LinearProgram program = SparsePrograms.scattered(20, 400, random);
    Simplex simplex = new Simplex(program, () -> {});
    double[] point = assertSolves(simplex, program);
    byte[] saved = simplex.saveBasis();
    for (int change = 0; change < 200; change++) {
      switch (random.nextInt(5)) {
        case 0 -> program.setCost(random.nextInt(400), random.nextInt(-5, 6));
        case 1 -> simplex.dropSlackRows(20, row -> row % 7 == 0);
        case 2 -> simplex.loadBasis(saved);
        case 3 -> saved = simplex.saveBasis();
        default -> {
          for (int k = 0; k < 15; k++) {
            program.addRow(SparsePrograms.rowThrough(point, random));
          }
        }
      }
      assertSolves(simplex, program);
    }
  }

  @Test
  void repairsABasisOfRandomBytes() {
    Random random = new Random(4);
    LinearProgram program = SparsePrograms.scattered(300, 400, random);
    Simplex simplex = new Simplex(program, () -> {});
    for (int trial = 0; trial < 10; trial++) {
      byte[] bytes = new byte[random.nextInt(250)];
      if (trial > 0) {
        random.nextBytes(bytes);
      }
      simplex.loadBasis(bytes);
      assertSolves(simplex, program);
    }
  }

  @Test
  void aBranchCostsFewPivotsAndItsParentNone() {
    LinearProgram program = SparsePrograms.staircase(500, new Random(5));
    Simplex simplex = new Simplex(program, () -> {});
    double[] point = assertSolves(simplex, program);
    long cold = simplex.iterations();
    byte[] parent = simplex.saveBasis();
    double bound = simplex.safeBound();

    program.setBounds(1000, point[1000] * 1.05, 100);
    assertEquals(LpStatus.STALLED, simplex.solveWithin(INFINITY, 1));
    double early = simplex.safeBound();
    assertSolves(simplex, program);
    assertTrue(bound <= early + 1e-6 && early <= simplex.objective());
    assertTrue(simplex.iterations() - cold < cold / 4);

    program.setBounds(1000, 0, 100);
    simplex.loadBasis(parent);
    long before = simplex.iterations();
    assertSolves(simplex, program);
    assertEquals(before, simplex.iterations());
  }

  @Test
  void stopsAtACutoffWithABoundBeyondIt() {
    LinearProgram program = SparsePrograms.scattered(500, 700, new Random(6));
    Simplex whole = new Simplex(program, () -> {});
    assertSolves(whole, program);
    double cutoff = whole.objective() - 100;
    Simplex simplex = new Simplex(program, () -> {});
    simplex.skipPresolve();
    assertEquals(LpStatus.CUTOFF, simplex.solve(cutoff));
    assertTrue(simplex.safeBound() > cutoff && simplex.safeBound() <= whole.objective());
  }

  @Test
  void provesALargeProgramInfeasible() {
    LinearProgram program = SparsePrograms.staircase(800, new Random(7));
    program.setBounds(1600, 0, 12);
    assertEquals(LpStatus.INFEASIBLE, new Simplex(program, () -> {}).solve());
  }

  @Test
  void aRowOfTheInverseIsolatesItsColumn() {
    for (int size : new int[] {20, 300}) {
      LinearProgram program = SparsePrograms.scattered(size, size, new Random(8));
      Simplex simplex = new Simplex(program, () -> {});
      assertSolves(simplex, program);
      int checked = 0;
      for (int column = 0; column < size; column++) {
        if (simplex.isBasic(column)) {
          assertIsolates(simplex, program, column);
          checked++;
        }
      }
      assertTrue(checked > size / 10);
    }
  }

  @Test
  void trialsWithFixedColumnsAndCutsAgreeWithColdSolves() {
    Random random = new Random(9);
    LinearProgram program = SparsePrograms.scattered(120, 300, random);
    Simplex simplex = new Simplex(program, () -> {});
    double[] point = assertSolves(simplex, program);
    byte[] parent = simplex.saveBasis();
    double[] upper = IntStream.range(0, 300).mapToDouble(program::upper).toArray();
    for (int trial = 0; trial < 150; trial++) {
      for (int j = 0; j < 300; j++) {
        boolean fixed = random.nextInt(trial % 2 == 0 ? 3 : 60) == 0;
        double value = trial % 2 == 0 ? point[j] : Math.floor(Math.abs(point[j]) / 2);
        program.setBounds(j, fixed ? value : 0, fixed ? value : upper[j]);
      }
      for (int k = random.nextInt(-3, 6); k > 0; k--) {
        program.addRow(SparsePrograms.rowThrough(random.doubles(300, 0, 2).toArray(), random));
      }
      Simplex cold = new Simplex(program, () -> {});
      assertEquals(cold.solve(), simplex.solve());
      assertEquals(cold.safeBound(), simplex.safeBound(), 1e-6);
      simplex.dropSlackRows(120, row -> random.nextBoolean());
      if (random.nextInt(3) == 0) {
        program.truncateRows(120);
        simplex.loadBasis(parent);
      }
    }
  }

  @Test
  void aColdStartNeedsNoUpperBounds() {
    LinearProgram program = SparsePrograms.scattered(300, 400, new Random(10));
    Simplex boxed = new Simplex(program, () -> {});
    assertSolves(boxed, program);
    for (int j = 0; j < 400; j++) {
      int next = (j + 1) % 400;
      program.addRow(SparsePrograms.row(Map.of(j, 1.0, next, 1e-3), -INFINITY, 10));
      program.setBounds(j, 0, INFINITY);
    }
    Simplex open = new Simplex(program, () -> {});
    open.skipPresolve();
    double cutoff = boxed.objective() - 1e6;
    assertEquals(LpStatus.CUTOFF, open.solve(cutoff));
    assertTrue(open.safeBound() > cutoff);
    assertSolves(open, program);
    assertTrue(open.objective() <= boxed.objective());
  }

  @Test
  void aWideProgramIsSiftedForLessWork() {
    long[] work = new long[2];
    for (int way = 0; way < 2; way++) {
      LinearProgram program = SparsePrograms.wide(60, 9000, new Random(11));
      Simplex simplex = new Simplex(program, counter(work, way));
      if (way == 1) {
        simplex.skipPresolve();
      }
      assertSolves(simplex, program);
      program.addRow(SparsePrograms.row(Map.of(0, 1.0, 1, 1.0), 100, INFINITY));
      assertEquals(LpStatus.INFEASIBLE, new Simplex(program, () -> {}).solve());
    }
    assertTrue(2 * work[0] < work[1], Arrays.toString(work));
  }

  private static Work counter(long[] totals, int index) {
    return new Work() {
      @Override
      public void step() {
        add(1);
      }

      @Override
      public void add(long units) {
        totals[index] += units;
      }
    };
  }

  @Test
  void aCrossoverNeedsFewerPivotsThanTheSimplex() {
    Random random = new Random(12);
    for (LinearProgram program :
        List.of(
            SparsePrograms.scattered(600, 900, random),
            SparsePrograms.network(600, random),
            SparsePrograms.staircase(300, random))) {
      Simplex plain = new Simplex(program, () -> {});
      Simplex crossed = new Simplex(program, () -> {});
      plain.skipPresolve();
      crossed.skipPresolve();
      crossed.preferInterior();
      assertSolves(plain, program);
      assertSolves(crossed, program);
      assertTrue(
          crossed.iterations() < plain.iterations(),
          crossed.iterations() + " against " + plain.iterations());
    }
  }

  @Test
  void theSimplexGoesOnWhereTheInteriorMethodFails() {
    LinearProgram program = SparsePrograms.staircase(300, new Random(7));
    program.setBounds(600, 0, 12);
    Simplex simplex = new Simplex(program, () -> {});
    simplex.skipPresolve();
    simplex.preferInterior();
    assertEquals(LpStatus.INFEASIBLE, simplex.solve());
  }

  private static void assertIsolates(Simplex simplex, LinearProgram program, int column) {
    Row multipliers = simplex.inverseRow(column);
    double[] sum = new double[program.columnCount()];
    for (int k = 0; k < multipliers.size(); k++) {
      assertTrue(simplex.isTight(multipliers.column(k)));
      program.row(multipliers.column(k)).addTo(sum, multipliers.value(k));
    }
    for (int j = 0; j < sum.length; j++) {
      if (simplex.isBasic(j)) {
        assertEquals(j == column ? 1 : 0, sum[j], 1e-9);
      }
    }
  }

  private static double[] assertSolves(Simplex simplex, LinearProgram program) {
    assertEquals(LpStatus.OPTIMAL, simplex.solve());
    double[] point = new double[program.columnCount()];
    Arrays.setAll(point, simplex::value);
    double cost = 0;
    for (int j = 0; j < point.length; j++) {
      assertTrue(point[j] >= program.lower(j) - 1e-7 && point[j] <= program.upper(j) + 1e-7);
      cost += program.cost(j) * point[j];
    }
    for (int i = 0; i < program.rowCount(); i++) {
      Row row = program.row(i);
      assertTrue(row.dot(point) >= row.lower() - 1e-7 && row.dot(point) <= row.upper() + 1e-7);
    }
    assertEquals(cost, simplex.safeBound(), 1e-7 * (1 + Math.abs(cost)));
    return point;
  }
}
