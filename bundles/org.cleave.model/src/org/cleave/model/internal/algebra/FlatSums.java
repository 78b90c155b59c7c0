package org.cleave.model.internal.algebra;

import java.util.Arrays;
import org.cleave.model.Expression;
import org.cleave.model.Sum;

/**
 * A tape's operands with nested sums opened. A sum whose only user is another sum hands its terms
 * over and keeps none, so a long chain of additions costs its length and not the square of it.
 */
final class FlatSums {
  final int[][] operands;

  /** A sum's weight of each operand. The entries of other steps are zero. */
  final double[][] coefficients;

  FlatSums(Expression[] steps, int[][] nested, int[] outputs) {
    int[] owners = ownersOf(steps, nested, outputs);
    int[] counts = new int[steps.length];
    for (int s = 0; s < steps.length; s++) {
      for (int operand : nested[s]) {
        counts[owners[s]] += owners[operand] == operand ? 1 : 0;
      }
    }
    operands = new int[steps.length][];
    coefficients = new double[steps.length][];
    Arrays.setAll(operands, s -> new int[counts[s]]);
    Arrays.setAll(coefficients, s -> new double[counts[s]]);
    Arrays.fill(counts, 0);
    double[] weights = new double[steps.length];
    Arrays.fill(weights, 1);
    for (int s = steps.length - 1; s >= 0; s--) {
      for (int i = 0, owner = owners[s]; i < nested[s].length; i++) {
        int operand = nested[s][i];
        double weight = steps[s] instanceof Sum sum ? weights[s] * sum.coefficient(i) : 0;
        if (owners[operand] == operand) {
          operands[owner][counts[owner]] = operand;
          coefficients[owner][counts[owner]++] = weight;
        } else {
          weights[operand] = weight;
        }
      }
    }
  }

  /** Returns the step that takes over each step's operands, which is mostly itself. */
  private static int[] ownersOf(Expression[] steps, int[][] nested, int[] outputs) {
    int[] uses = new int[steps.length];
    Arrays.stream(outputs).forEach(output -> uses[output]++);
    Arrays.stream(nested).flatMapToInt(Arrays::stream).forEach(operand -> uses[operand]++);
    int[] owners = new int[steps.length];
    Arrays.setAll(owners, s -> s);
    for (int s = steps.length - 1; s >= 0; s--) {
      for (int operand : nested[s]) {
        if (steps[s] instanceof Sum && steps[operand] instanceof Sum && uses[operand] == 1) {
          owners[operand] = owners[s];
        }
      }
    }
    return owners;
  }
}
