package org.cleave.quadratic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;

/** No bound or narrowing may lose the optimum, whatever the incumbent and the multipliers. */
class SoundnessTest {
  /** The error of the enumeration. */
  private static final double SLACK = 1e-10;

  private static void assertHolds(Box box, double[] x, String name) {
    for (int j = 0; j < x.length; j++) {
      assertTrue(box.lower(j) <= x[j] + SLACK && x[j] - SLACK <= box.upper(j), name);
    }
  }

  /** Breaks ties between optima, so that the one which enumeration finds must be kept. */
  private static RandomProgram withOneOptimum(int seed) {
    RandomProgram random = new RandomProgram(seed, 5, seed % 4);
    for (int j = 0; j < random.n; j++) {
      random.form[j][random.n] += 0.01 / (j + Math.PI);
      random.form[random.n][j] = random.form[j][random.n];
    }
    return random;
  }

  @Test
  void everyRoundOnThePathToTheOptimumKeepsIt() {
    int narrowed = 0;
    for (int seed = 0; seed < 100; seed++) {
      RandomProgram random = withOneOptimum(seed);
      double[] best = random.optimum();
      double optimum = random.value(best);
      DenseProgram program = random.program();
      Box box = random.box();
      RowRanges ranges = new RowRanges(program, () -> {});
      assertTrue(ranges.narrow(box));
      OptimalityConditions conditions = new OptimalityConditions(program, box.copy());
      byte[] saved = {};
      for (int j = 0; j < random.n; j++) {
        assertTrue(conditions.narrow(box) && ranges.narrow(box), "seed " + seed);
        assertHolds(box, best, "seed " + seed);
        SemidefiniteRelaxation relaxation =
            new SemidefiniteRelaxation(new UnitProblem(program, box), saved, () -> {});
        for (int round = 0; round < 6; round++) {
          relaxation.improve();
          double bound = relaxation.prove();
          assertTrue(Double.isFinite(bound) && bound <= optimum + SLACK, "seed " + seed);
          Box reduced = box.copy();
          relaxation.narrow(reduced, optimum + 1e-6);
          assertHolds(reduced, best, "seed " + seed);
          narrowed += reduced.radius(j) < box.radius(j) / 2 ? 1 : 0;
        }
        saved = relaxation.save();
        double reach = program.isBinary(j) ? 0 : box.radius(j) / 2 + SLACK;
        double center = reach > 0 ? best[j] : Math.rint(best[j]);
        box.narrow(j, center - reach, center + reach);
      }
    }
    assertTrue(narrowed > 100, "the ellipsoid seldom narrowed a range");
  }

  @Test
  void multipliersOfAnotherProblemGiveNoWrongBound() {
    for (int seed = 0; seed < 100; seed++) {
      RandomProgram other = new RandomProgram(seed + 1000, 6, 0);
      SemidefiniteRelaxation stranger =
          new SemidefiniteRelaxation(
              new UnitProblem(other.program(), other.box()), new byte[0], () -> {});
      stranger.improve();
      stranger.improve();
      RandomProgram random = new RandomProgram(seed, 6, 0);
      UnitProblem problem = new UnitProblem(random.program(), random.box());
      SemidefiniteRelaxation relaxation =
          new SemidefiniteRelaxation(problem, stranger.save(), () -> {});
      relaxation.improve();
      double bound = relaxation.prove();
      assertTrue(Double.isFinite(bound) && bound <= random.value(random.optimum()), "seed " + seed);
    }
  }

  /** Here the relaxation is exact, so a bound without its allowance would often be too high. */
  @Test
  void roundingNeverLiftsATightBound() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int n = 6;
      double[][] form = new double[n + 1][n + 1];
      BigDecimal optimum = BigDecimal.ZERO;
      for (int j = 0; j <= n; j++) {
        for (int k = 0; k < j; k++) {
          form[j][k] = -random.nextDouble();
          form[k][j] = form[j][k];
          optimum = optimum.add(new BigDecimal(2 * form[j][k]));
        }
      }
      double[] upper = new double[n];
      Arrays.fill(upper, 1);
      DenseProgram program = new DenseProgram(form, List.of(), List.of());
      SemidefiniteRelaxation relaxation =
          new SemidefiniteRelaxation(
              new UnitProblem(program, new Box(new double[n], upper)), new byte[0], () -> {});
      for (int round = 0; round < 30; round++) {
        relaxation.improve();
      }
      assertTrue(new BigDecimal(relaxation.prove()).compareTo(optimum) <= 0);
      assertEquals(optimum.doubleValue(), relaxation.prove(), 1e-10);
    }
  }
}
