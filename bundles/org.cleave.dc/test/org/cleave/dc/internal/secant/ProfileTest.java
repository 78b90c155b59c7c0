package org.cleave.dc.internal.secant;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.engine.internal.method.Preparation;
import org.junit.jupiter.api.Test;

/** No point of a box lies below a profile at its own arguments, however roughly that was solved. */
class ProfileTest {
  private static final int SEEDS = 12;

  private static AxisRanges randomNode(LiftedProblem problem, Random random) {
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    lower[random.nextInt(lower.length)] = 10 * random.nextDouble();
    upper[random.nextInt(lower.length)] = 10 + 10 * random.nextDouble();
    return new AxisRanges(lower, upper);
  }

  private static void assertBelow(
      Profile profile, int axis, AxisRanges node, List<double[]> assignments) {
    int inside = 0;
    for (double[] outputs : assignments) {
      if (IntStream.range(0, node.lower.length)
          .allMatch(k -> node.lower[k] <= outputs[k] && outputs[k] <= node.upper[k])) {
        inside++;
        double bound = profile.boundAt(axis, outputs[axis]);
        assertTrue(Double.isFinite(bound) && bound <= outputs[node.lower.length] + 1e-11);
      }
    }
    assertTrue(inside > 0);
  }

  @Test
  void secantsBoundEachAxisWhateverTheTilt() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Plants plants = new Plants(seed);
      LiftedProblem problem = LiftedProblem.of(Preparation.of(plants.problem(), () -> {}));
      AxisRanges node = randomNode(problem, new Random(seed));
      SecantRelaxation relaxation = new SecantRelaxation(problem, () -> {});
      ConcaveTerm term = (ConcaveTerm) problem.terms().get(seed % 4);
      assertTrue(relaxation.solveTilted(node, term, seed - 6, 1e3, 1 + seed));
      assertBelow(relaxation, seed % 4, node, plants.assignments());
    }
  }

  @Test
  void theDecompositionBoundsEachAxisAndBeatsTheSecants() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Plants plants = new Plants(seed);
      LiftedProblem problem = LiftedProblem.of(Preparation.of(plants.problem(), () -> {}));
      AxisRanges node = randomNode(problem, new Random(seed));
      SecantRelaxation relaxation = new SecantRelaxation(problem, () -> {});
      double secants = relaxation.solve(node, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      Decomposition decomposition = Decomposition.of(problem).orElseThrow();
      VolumeAlgorithm prices = new VolumeAlgorithm(decomposition, () -> {});
      double[] multipliers = prices.multipliersOf(relaxation);
      assertTrue(prices.run(node, multipliers, relaxation.objective(), 100) > secants);
      assertBelow(decomposition, seed % 4, node, plants.assignments());
    }
  }
}
