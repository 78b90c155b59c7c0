package org.cleave.solving;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** Each example model against an optimum that is found without the solver. */
class ExamplesTest {
  /** A concave cost is least at a vertex: with slack capacities, each town has one supplier. */
  @Test
  void plants() throws ModelException {
    double[] demand = {30, 25, 40, 15, 35, 20};
    Problem problem = read("plants");
    double best = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 1 << 12; choice++) {
      double[] x = new double[28];
      for (int town = 0; town < 6; town++) {
        int plant = choice >> 2 * town & 3;
        x[6 * plant + town] = demand[town];
        x[24 + plant] += demand[town];
      }
      best = Math.min(best, RandomModel.valueAt(problem.objective(), problem, x));
    }
    assertSolves(best, problem);
  }

  /** The best point of a grid that holds every place is the port, a corner of the cost. */
  @Test
  void site() throws ModelException {
    Problem problem = read("site");
    double best = Double.POSITIVE_INFINITY;
    for (int east = 0; east <= 100; east++) {
      for (int north = 0; north <= 100; north++) {
        best =
            Math.min(
                best,
                RandomModel.valueAt(
                    problem.objective(), problem, new double[] {east / 10.0, north / 10.0}));
      }
    }
    assertSolves(best, problem);
  }

  /** A grid of step 1/40 over all five shares picks bonds and shares; this refines their ratio. */
  @Test
  void portfolio() throws ModelException {
    Problem problem = read("portfolio");
    double best = Double.NEGATIVE_INFINITY;
    for (int step = 0; step <= 5000; step++) {
      double[] x = {step / 5000.0, 0, 1 - step / 5000.0, 0, 0};
      best = Math.max(best, RandomModel.valueAt(problem.objective(), problem, x));
    }
    assertSolves(best, problem);
  }

  /** A concave cost is least at a vertex, and all data are in tens, so there every shipment is. */
  @Test
  void factories() throws ModelException {
    Problem problem = read("factories");
    assertSolves(cheapestShipments(problem, new double[18], 0), problem);
  }

  /** The point holds 3 choices, 3 outputs and 3 × 4 shipments. */
  private static double cheapestShipments(Problem problem, double[] x, int town) {
    double[] demand = {30, 20, 10, 20};
    if (town == demand.length) {
      for (int plant = 0; plant < 3; plant++) {
        x[3 + plant] = Arrays.stream(x, 6 + 4 * plant, 10 + 4 * plant).sum();
        x[plant] = Math.signum(x[3 + plant]);
      }
      return valueIfFeasible(problem, x);
    }
    double best = Double.POSITIVE_INFINITY;
    for (x[6 + town] = 0; x[6 + town] <= demand[town]; x[6 + town] += 10) {
      for (x[10 + town] = 0; x[6 + town] + x[10 + town] <= demand[town]; x[10 + town] += 10) {
        x[14 + town] = demand[town] - x[6 + town] - x[10 + town];
        best = Math.min(best, cheapestShipments(problem, x, town + 1));
      }
    }
    return best;
  }

  /** The target binds, so it and the budget leave any three holdings one degree of freedom. */
  @Test
  void holdings() throws ModelException {
    double[] gain = {3, 6, 8.5, 12, 2.5, 5.5, 7};
    Problem problem = read("holdings");
    double best = Double.POSITIVE_INFINITY;
    for (int mask = 0; mask < 1 << gain.length; mask++) {
      int[] held = BitSet.valueOf(new long[] {mask}).stream().toArray();
      for (int step = 100; held.length == 3 && step <= 600; step++) {
        double[] x = new double[2 * gain.length];
        x[held[0]] = step / 1000.0;
        double rest = 1 - x[held[0]];
        x[held[1]] =
            (6.5 - gain[held[0]] * x[held[0]] - gain[held[2]] * rest)
                / (gain[held[1]] - gain[held[2]]);
        x[held[2]] = rest - x[held[1]];
        Arrays.stream(held).forEach(asset -> x[gain.length + asset] = 1);
        best = Math.min(best, valueIfFeasible(problem, x));
      }
    }
    assertSolves(best, problem);
  }

  private static double valueIfFeasible(Problem problem, double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (x[j] < problem.variables().get(j).lower() || x[j] > problem.variables().get(j).upper()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    for (Constraint row : problem.constraints()) {
      double value = RandomModel.valueAt(row.body(), problem, x);
      if (value < row.lower() - 1e-12 || value > row.upper() + 1e-12) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return RandomModel.valueAt(problem.objective(), problem, x);
  }

  /** The best centres are the means of the best of all partitions. */
  @Test
  void clusters() throws ModelException {
    double[][] shops = {
      {1, 1.5},
      {2, 3},
      {1.5, 7.5},
      {2.5, 9},
      {4.5, 5},
      {5.5, 4},
      {7.5, 1},
      {9, 2.5},
      {8, 8},
      {9.5, 7}
    };
    Problem problem = read("clusters");
    double best = Double.POSITIVE_INFINITY;
    for (int mask = 1; mask < (1 << shops.length) - 1; mask++) {
      double[] means = new double[4];
      for (int i = 0; i < shops.length; i++) {
        int depot = mask >> i & 1;
        int count = depot == 1 ? Integer.bitCount(mask) : shops.length - Integer.bitCount(mask);
        means[2 * depot] += shops[i][0] / count;
        means[2 * depot + 1] += shops[i][1] / count;
      }
      best = Math.min(best, RandomModel.valueAt(problem.objective(), problem, means));
    }
    assertSolves(best, problem);
  }

  /**
   * The energy is symmetric, so both layers sit at its two equal minima, where it is stationary.
   */
  @Test
  void phases() throws ModelException {
    double share = 0.1;
    for (int step = 0; step < 100; step++) {
      share = 1 / (1 + Math.exp(3 * (1 - 2 * share)));
    }
    assertSolves(
        share * Math.log(share) + (1 - share) * Math.log(1 - share) + 3 * share * (1 - share),
        read("phases"));
  }

  /** A tank at 1.5% costs 12.5 and fills the premium demand; one at 3% earns only 360. */
  @Test
  void pooling() throws ModelException {
    assertSolves(160 * (15 - 12.5), read("pooling"));
  }

  /** The centres form the largest equilateral triangle in a square, whose side is √6 − √2. */
  @Test
  void circles() throws ModelException {
    double side = Math.sqrt(6) - Math.sqrt(2);
    assertSolves(side / (2 + 2 * side), read("circles"));
  }

  private static Problem read(String name) throws ModelException {
    return ModelReader.create().read(Path.of("../../examples", name + ".mod"));
  }

  private static void assertSolves(double optimum, Problem problem) {
    Texts.assertProves(optimum, problem, Texts.SOLVER.solve(problem));
  }
}
