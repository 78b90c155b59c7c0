package org.cleave.dc.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Problem;
import org.cleave.reform.internal.fit.FitDescent;
import org.cleave.reform.internal.fit.SumOfSquares;
import org.cleave.reform.internal.range.Box;

/**
 * Runs a {@link FitDescent} from the node's solution, and in turn from the best point with some
 * parameters drawn anew. That finds one more peak or frequency while the others stay in place.
 */
final class FitSearch implements Heuristic {
  /** A descent starts from the best of so many draws. */
  private static final int DRAWS = 12;

  private static final double FREE_WORK = 2e7;

  /** A descent must end this far below the earlier ones, for a local solve to follow. */
  private static final double LEAST_GAIN = 1e-6;

  private final Node node;
  private final Box root;
  private final int[] nonlinear;
  private final FitDescent descent;
  private final LocalSearch local;
  private final boolean isPlain;
  private double best = Double.POSITIVE_INFINITY;
  private int runs;

  FitSearch(SumOfSquares fit, Box root, Node node, LocalSearch local) {
    this.node = node;
    this.root = root;
    this.local = local;
    isPlain = fit.isPlain();
    nonlinear = fit.nonlinearParameters();
    descent = new FitDescent(fit, root, node.work());
  }

  @Override
  public Part part() {
    return Part.FIT_DESCENT;
  }

  @Override
  public double freeWork() {
    return FREE_WORK;
  }

  @Override
  public boolean applies() {
    return nonlinear.length > 0;
  }

  @Override
  public void run() {
    Optional<double[]> known = node.search().bestPoint();
    double[] point =
        runs % 2 == 1 && known.isPresent() ? mutation(known.get()) : node.point().clone();
    if (runs++ == 0) {
      Problem problem = node.preparation().problem();
      Arrays.setAll(
          point,
          j -> root.clamp(j, problem.start().getOrDefault(problem.variables().get(j), point[j])));
    }
    double value = descent.improve(point, best);
    if (value < (1 - LEAST_GAIN) * best) {
      best = value;
      node.search().offer(point);
      if (!isPlain) {
        local.searchFrom(point);
      }
    }
  }

  private double[] mutation(double[] known) {
    SplittableRandom random = node.random();
    int first = random.nextInt(nonlinear.length);
    int size = 1 + random.nextInt(2);
    double[] chosen = known;
    double least = Double.POSITIVE_INFINITY;
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] point = known.clone();
      for (int k = first; k < first + size; k++) {
        int j = nonlinear[k % nonlinear.length];
        point[j] = between(root.lower(j), root.upper(j), random.nextDouble());
      }
      double value = descent.project(point);
      if (value < least) {
        least = value;
        chosen = point;
      }
    }
    return chosen;
  }

  /** A range of one sign is sampled evenly in its logarithm. */
  private static double between(double lower, double upper, double share) {
    return lower * upper > 0
        ? lower * Math.pow(upper / lower, share)
        : lower + share * (upper - lower);
  }
}
