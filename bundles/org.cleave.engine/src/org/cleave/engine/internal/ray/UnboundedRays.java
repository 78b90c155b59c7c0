package org.cleave.engine.internal.ray;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Tries the directions in which relaxations and local solves run off as proofs of unboundedness.
 */
public final class UnboundedRays {
  private static final double[] NOISE_LEVELS = {1e-13, 1e-3};

  /** A try costs in proportion to the variables, so a larger model gets fewer. */
  private static final int FREE_TRIES = 400;

  private static final int CHEAP_VARIABLES = 30;

  private static final int LEAST_TRIES = 20;
  private static final int SELDOM = 101;

  private final Search search;
  private final Problem problem;
  private @Nullable Rays rays;
  private long calls;

  public UnboundedRays(Problem problem, Search search) {
    this.problem = problem;
    this.search = search;
  }

  /**
   * Tries a direction from a point, and from the best point. After many failures it tries seldom.
   */
  public void attempt(double[] columns, double[] direction) {
    calls++;
    int n = problem.variables().size();
    long freeTries =
        Math.max(LEAST_TRIES, FREE_TRIES * CHEAP_VARIABLES / Math.max(CHEAP_VARIABLES, n));
    if (calls > freeTries && calls % SELDOM != 0) {
      return;
    }
    if (Arrays.stream(cleaned(Arrays.copyOf(direction, n), 0)).allMatch(entry -> entry == 0)) {
      return;
    }
    rays = rays == null ? new Rays(problem) : rays;
    List<double[]> starts = new ArrayList<>(List.of(Arrays.copyOf(columns, n)));
    search.bestPoint().ifPresent(starts::add);
    for (double[] start : starts) {
      for (double noise : NOISE_LEVELS) {
        double[] cleaned = cleaned(Arrays.copyOf(direction, n), noise);
        search.check();
        if (rays.provesUnbounded(start, cleaned) && search.offerRay(start, cleaned)) {
          return;
        }
      }
    }
  }

  /** Tries where a local solve ran off, then the ways in which a node is open. */
  public void attemptWithin(Box box, double[] lastLocal) {
    int n = lastLocal.length;
    double[] corner = new double[n];
    double[] outward = new double[n];
    for (int j = 0; j < n; j++) {
      corner[j] = box.clamp(j, 0);
      outward[j] =
          (Double.isInfinite(box.upper(j)) ? 1 : 0) - (Double.isInfinite(box.lower(j)) ? 1 : 0);
    }
    attempt(corner, lastLocal);
    attempt(lastLocal, lastLocal);
    attempt(corner, outward);
    attempt(corner, corner);
    search.bestPoint().ifPresent(best -> attempt(best, best));
  }

  private double[] cleaned(double[] direction, double noise) {
    for (int j = 0; j < direction.length; j++) {
      Variable variable = problem.variables().get(j);
      direction[j] =
          Double.isFinite(direction[j] > 0 ? variable.upper() : variable.lower())
              ? 0
              : direction[j];
    }
    double largest = 0;
    for (double entry : direction) {
      largest = Math.max(largest, Math.abs(entry));
    }
    for (int j = 0; j < direction.length; j++) {
      direction[j] = Math.abs(direction[j]) > noise * largest ? direction[j] / largest : 0;
    }
    return direction;
  }
}
