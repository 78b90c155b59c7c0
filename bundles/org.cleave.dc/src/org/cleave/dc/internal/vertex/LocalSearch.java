package org.cleave.dc.internal.vertex;

import java.util.BitSet;
import org.cleave.dc.internal.Tolerances;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Oracle;

/**
 * Finds incumbents from the relaxed points: each is offered if it is better, and a quasi-Newton
 * descent on the whole objective starts from those that are, and from a thinning sample of the
 * rest.
 */
final class LocalSearch {
  /** The sample holds the first few points, and then ones whose numbers grow by this factor. */
  private static final double THINNING = 1.3;

  private final Oracle objective;
  private final ConvexProgram program;
  private final Search search;
  private final double[] slope;
  private final double[] lower;
  private final double[] upper;
  private long seen;
  private double nextSampled = 1;

  LocalSearch(Oracle objective, FeasibleSet set, Search search) {
    this.objective = objective;
    this.search = search;
    lower = set.lower();
    upper = set.upper();
    slope = new double[lower.length];
    BitSet all = new BitSet();
    all.set(0, slope.length);
    program = set.newProgram(all, search);
  }

  void visit(double[] relaxed) {
    double[] point = new double[relaxed.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = Math.max(lower[j], Math.min(relaxed[j], upper[j]));
    }
    boolean sampled = ++seen >= nextSampled;
    if (sampled) {
      nextSampled = seen * THINNING;
    }
    if (offer(point) || sampled) {
      double scale = Double.isFinite(search.bestValue()) ? search.bestValue() : 0;
      offer(program.descend(objective, point, Tolerances.LOCAL_ACCURACY * search.tolerance(scale)));
    }
  }

  private boolean offer(double[] point) {
    return objective.evaluate(point, slope) < search.bestValue() && search.offer(point);
  }
}
