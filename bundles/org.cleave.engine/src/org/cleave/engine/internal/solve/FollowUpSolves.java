package org.cleave.engine.internal.solve;

import java.util.function.BooleanSupplier;
import org.cleave.engine.Catalog;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;
import org.cleave.model.Sense;

/** Solves of other problems that follow a search, within its limits. */
final class FollowUpSolves {
  private final Catalog catalog;
  private final Options options;
  private final SolveListener clock;
  private long nodesLeft;

  FollowUpSolves(Catalog catalog, Options options, long nodesSpent, BooleanSupplier isOver) {
    this.catalog = catalog;
    this.options = options;
    nodesLeft = options.nodeLimit() - nodesSpent;
    clock =
        new SolveListener() {
          @Override
          public boolean isCancelled() {
            return isOver.getAsBoolean();
          }
        };
  }

  /** Any point decides a trial, so its target is the worst value there is. */
  Result trial(Problem problem, long nodeLimit) {
    return solve(
        problem,
        Options.builder()
            .nodeLimit(Math.min(nodeLimit, options.nodeLimit()))
            .target(sign(problem) * Double.MAX_VALUE));
  }

  /** Solves to the user's gap, for points under a minimized cutoff and under the user's. */
  Result whole(Problem problem, double cutoff) {
    Options.Builder limits =
        Options.builder()
            .seed(options.seed())
            .gap(options.gap())
            .absoluteGap(options.absoluteGap())
            .nodeLimit(Math.max(0, nodesLeft));
    int sign = sign(problem);
    double least = Math.min(cutoff, sign * options.cutoff().orElse(sign * cutoff));
    if (Double.isFinite(least)) {
      limits.cutoff(sign * least);
    }
    Result result;
    try {
      result = solve(problem, limits.method(options.method()));
    } catch (UnsupportedProblemException takesNoFurtherRow) {
      result = solve(problem, limits.method(Options.AUTO));
    }
    nodesLeft -= result.nodes();
    return result;
  }

  private Result solve(Problem problem, Options.Builder limits) {
    return new Solve(catalog, problem, limits.threads(options.threads()).build(), clock).solve();
  }

  private static int sign(Problem problem) {
    return problem.sense() == Sense.MINIMIZE ? 1 : -1;
  }
}
