package org.cleave.general.internal;

import java.util.function.Predicate;
import org.cleave.numerics.internal.lp.Simplex;
import org.cleave.reform.internal.range.BoundTightening;
import org.cleave.reform.internal.range.Box;

/** Decides when {@link BoundTightening} pays, and runs it on the relaxation under the cutoff. */
final class RangeProbe implements BoundTightening.ConvexSet {

  private static final double TOUCHING = 0.02;

  private static final int LEAST_PERIOD = 4;
  private static final int PROBES_PER_LEVEL = 10;
  private static final int MOST_FAILURES = 20;
  private static final int SKIPS_PER_FAILURE = 30;
  private static final double SOLVES_PER_HALVING = 2;

  private final LinearRelaxation relaxation;
  private final int[] columns;
  private final double[] point;
  private int failures;
  private int skips;
  private long work;
  private Predicate<Long> allowance = spent -> true;

  RangeProbe(LinearRelaxation relaxation, int[] columns) {
    this.relaxation = relaxation;
    this.columns = columns;
    point = new double[relaxation.point.length];
  }

  /**
   * Probes come every few levels, less often when they are many, and less again while they fail.
   */
  boolean isDue(int depth) {
    return depth % Math.max(LEAST_PERIOD, columns.length / PROBES_PER_LEVEL) == 0 && skips-- <= 0;
  }

  /** Limits the probes by a test of their work so far, in pivots. */
  void ration(Predicate<Long> allows) {
    allowance = allows;
  }

  boolean isAllowed() {
    return allowance.test(work);
  }

  /** Narrows the box, perhaps to nothing. */
  void narrow(Box box, double cutoff) {
    Box before = box.copy();
    System.arraycopy(relaxation.point, 0, point, 0, point.length);
    relaxation.setBox(box);
    relaxation.dropSlackCuts();
    relaxation.separateAt(relaxation.point, box, true);
    relaxation.limitObjective(cutoff);

    BoundTightening.narrow(box, columns, this, TOUCHING);
    relaxation.restoreObjective();
    double volume = box.isEmpty() ? 0 : 1;
    for (int j : columns) {
      volume *= box.width(j) < before.width(j) ? box.width(j) / before.width(j) : 1;
    }
    // The solves that the probes took could have halved the box this often by splitting.
    boolean paid = volume < Math.pow(0.5, columns.length / SOLVES_PER_HALVING);
    failures = paid ? failures / 2 : Math.min(failures + 1, MOST_FAILURES);
    skips = SKIPS_PER_FAILURE * failures;
  }

  @Override
  public double least(int column, int sign) {
    if (!isAllowed()) {
      return Double.NEGATIVE_INFINITY;
    }
    Simplex simplex = relaxation.simplex;
    long before = simplex.iterations();
    relaxation.program.setCost(column, sign);
    simplex.solve();
    work += RelaxationTrials.SETUP_PIVOTS + simplex.iterations() - before;
    double least = simplex.safeBound();
    simplex.values(point);
    relaxation.program.setCost(column, 0);
    return least;
  }

  @Override
  public double valueOf(int column) {
    return point[column];
  }
}
