package org.cleave.general.internal;

import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.Simplex;
import org.cleave.reform.internal.range.Box;

/**
 * Narrows the ranges of some columns by minimizing and maximizing each over the relaxation, with
 * the objective held under the cutoff. An end that an earlier solution has touched is skipped
 * (Gleixner et al., 2017). It costs up to two warm solves for each column.
 */
final class RangeProbe {

  private static final double TOUCHING = 0.02;

  private static final int LEAST_PERIOD = 4;
  private static final int PROBES_PER_LEVEL = 10;
  private static final int MOST_SKIPS = 20;
  private static final double SOLVES_PER_HALVING = 2;

  private final Relaxation relaxation;
  private final int[] columns;
  private final double[] point;
  private int failures;
  private int skips;

  RangeProbe(Relaxation relaxation, int[] columns) {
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

  /** Narrows the box, perhaps to nothing. */
  void narrow(Box box, double cutoff) {
    Box before = box.copy();
    boolean[] touched = new boolean[2 * columns.length];
    noteTouched(relaxation.point, box, touched);
    relaxation.setBox(box);
    relaxation.dropSlackCuts();
    relaxation.separateAt(relaxation.point, box, true);
    relaxation.limitObjective(cutoff);

    for (int end = 0; end < touched.length && !box.isEmpty(); end++) {
      if (!touched[end]) {
        probe(columns[end % columns.length], end < columns.length ? 1 : -1, box);
        noteTouched(point, box, touched);
      }
    }
    relaxation.restoreObjective();
    double volume = box.isEmpty() ? 0 : 1;
    for (int j : columns) {
      volume *= box.width(j) < before.width(j) ? box.width(j) / before.width(j) : 1;
    }
    // The solves that the probes took could have halved the box this often by splitting.
    boolean paid = volume < Math.pow(0.5, columns.length / SOLVES_PER_HALVING);
    failures = paid ? failures / 2 : Math.min(failures + 1, MOST_SKIPS);
    skips = failures;
  }

  private void probe(int column, int sign, Box box) {
    Simplex simplex = relaxation.simplex;
    relaxation.program.setCost(column, sign);
    simplex.solve();
    box.narrow(column, Interval.of(simplex.safeBound(), Double.POSITIVE_INFINITY).times(sign));
    simplex.values(point);
    relaxation.program.setCost(column, 0);
  }

  private void noteTouched(double[] at, Box box, boolean[] touched) {
    for (int c = 0; c < columns.length; c++) {
      int j = columns[c];
      double near = Double.isFinite(box.width(j)) ? TOUCHING * box.width(j) : 0;
      touched[c] |= at[j] <= box.lower(j) + near;
      touched[c + columns.length] |= at[j] >= box.upper(j) - near;
    }
  }
}
