package org.cleave.core.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cleave.engine.Result;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** A product of positive affine factors on a box. It is quasiconcave, so least at a corner. */
final class RandomProduct {
  private static final double ROUNDING = 1e-12;

  private final List<Variable> variables = new ArrayList<>();
  private final Problem problem;

  private RandomProduct(long seed, int variableCount, int factorCount) {
    Random random = new Random(seed);
    for (int j = 0; j < variableCount; j++) {
      variables.add(Variable.of("x" + j, -1, 1));
    }
    Expression product = Constant.of(1);
    for (int i = 0; i < factorCount; i++) {
      Sum.Builder factor = Sum.builder().add(random.nextDouble(0.5, 3));
      for (Variable x : variables) {
        double slope = random.nextGaussian();
        factor.add(slope, x).add(Math.abs(slope));
      }
      product = product.times(factor.build());
    }
    problem = Problem.minimize(product).build();
  }

  static RandomProduct small(long seed) {
    return new RandomProduct(seed, 8, 4);
  }

  /** Returns one with so many factors to branch on that no test sees its search end. */
  static RandomProduct endless() {
    return new RandomProduct(1, 10, 100);
  }

  Problem problem() {
    return problem;
  }

  void assertEnclosedBy(Result result) {
    double optimum = bestCorner();
    double bound = result.bound();
    double value = result.value(problem.objective());
    assertTrue(bound <= optimum * (1 + ROUNDING), "the bound " + bound + " exceeds " + optimum);
    assertTrue(value >= optimum * (1 - ROUNDING), "the value " + value + " beats " + optimum);
  }

  private double bestCorner() {
    double best = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 1 << variables.size(); corner++) {
      int bits = corner;
      best =
          Math.min(
              best, problem.objective().valueAt(x -> 2 * ((bits >> variables.indexOf(x)) & 1) - 1));
    }
    return best;
  }
}
