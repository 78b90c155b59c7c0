package org.cleave.bench;

import java.util.Arrays;
import java.util.Random;

/**
 * The linear programs that a search meets as it dives on a low-rank concave problem: minimize c·x −
 * Σ y² with y = Fx, over dense rows Ax ≤ b and the unit box. The columns are x, then y. From one
 * node to the next, the range of one y shrinks, and its cost, the secant's slope, changes with it.
 */
final class NodePrograms {
  static final int FORMS = 5;
  static final int NODES = 32;

  private static final double KEPT_SHARE = 0.7;

  final int columns;

  /** The rows that are at most their {@link #sides}. */
  final double[][] rows;

  final double[] sides;

  /** The rows Fx − y, which are zero. */
  final double[][] forms = new double[FORMS][];

  final double[][] cost = new double[NODES][];
  final double[][] lower = new double[NODES][];
  final double[][] upper = new double[NODES][];

  NodePrograms(int variables, int rowCount) {
    Random random = new Random(1);
    columns = variables + FORMS;
    rows = new double[rowCount][];
    sides = new double[rowCount];
    for (int i = 0; i < rowCount; i++) {
      rows[i] = randomRow(random, variables);
      sides[i] = atCentre(rows[i]) + random.nextDouble();
    }
    cost[0] = randomRow(random, variables);
    lower[0] = new double[columns];
    upper[0] = new double[columns];
    Arrays.fill(upper[0], 1);
    double[] centre = new double[columns];
    for (int k = 0; k < FORMS; k++) {
      int y = variables + k;
      forms[k] = randomRow(random, variables);
      centre[y] = atCentre(forms[k]);
      lower[0][y] = centre[y] - Math.sqrt(variables) / 2;
      upper[0][y] = centre[y] + Math.sqrt(variables) / 2;
      cost[0][y] = -(lower[0][y] + upper[0][y]);
      forms[k][y] = -1;
    }
    for (int node = 1; node < NODES; node++) {
      shrink(node, variables + node % FORMS, centre, random.nextBoolean());
    }
  }

  /** Moves one end towards the box's centre, which so stays feasible. */
  private void shrink(int node, int y, double[] centre, boolean fromBelow) {
    cost[node] = cost[node - 1].clone();
    lower[node] = lower[node - 1].clone();
    upper[node] = upper[node - 1].clone();
    double[] end = fromBelow ? lower[node] : upper[node];
    end[y] = centre[y] + KEPT_SHARE * (end[y] - centre[y]);
    cost[node][y] = -(lower[node][y] + upper[node][y]);
  }

  private double[] randomRow(Random random, int variables) {
    return Arrays.copyOf(random.doubles(variables, -1, 1).toArray(), columns);
  }

  private static double atCentre(double[] row) {
    return Arrays.stream(row).sum() / 2;
  }
}
