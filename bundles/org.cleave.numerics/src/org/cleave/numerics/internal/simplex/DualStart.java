package org.cleave.numerics.internal.simplex;

/**
 * Makes a basis dual feasible without shifting its costs: a cold one by a first phase, and one
 * whose costs have changed after Pan (1997). There a variable with two bounds flips. One without
 * enters the basis in place of one with two, so the process ends; where there is no such pivot, it
 * leaves the rest to the dual simplex's shifts.
 */
final class DualStart {
  /** A pivot that only prepares the start must be at least this. */
  private static final double COMFORTABLE_PIVOT = 1e-3;

  /** Each pivot here looks at every variable, which costs many pivots of a sparse basis. */
  private static final int MOST_SPARSE_PIVOTS = 50;

  /** A free variable's box in the first phase is this much wider, so that it enters early. */
  private static final double FREE_REACH = 1000;

  private DualStart() {}

  /** Needs the reduced costs, and leaves the values to be computed. */
  static void run(Tableau t) {
    for (int pivots = 0; !t.isSparse() || pivots < MOST_SPARSE_PIVOTS; pivots++) {
      int entering = worstUnbounded(t);
      if (entering < 0 || (t.isSparse() && t.basis.isStale(0))) {
        break;
      }
      t.basis.computeColumn(entering, t.step);
      int leaving = strongestBoxed(t, entering);
      if (leaving < 0) {
        break;
      }
      t.tick();
      t.basis.computeRow(leaving, t.slopes);
      t.pivot(entering, leaving, Tableau.AT_LOWER);
    }
    for (int v = 0; v < t.count; v++) {
      if (t.isAttractive(v) && Double.isFinite(t.upper[v] - t.lower[v])) {
        t.place[v] = t.reduced[v] > 0 ? Tableau.AT_LOWER : Tableau.AT_UPPER;
      }
    }
  }

  /**
   * Replaces the bounds by those of the first phase (Fourer 1994): zero in place of each finite
   * one, and a unit in place of each other. Every basis is then dual feasible after flips, and an
   * optimal one has the least sum of dual infeasibilities. Returns false, and does nothing, if it
   * has none.
   */
  static boolean boxForPhaseOne(Tableau t) {
    boolean needed = false;
    for (int v = 0; v < t.count && !needed; v++) {
      needed = t.isAttractive(v) && Double.isInfinite(t.reduced[v] > 0 ? t.lower[v] : t.upper[v]);
    }
    for (int v = 0; v < t.count && needed; v++) {
      boolean free = Double.isInfinite(t.lower[v]) && Double.isInfinite(t.upper[v]);
      if (!free || t.place[v] != Tableau.BASIC) {
        double reach = (free ? FREE_REACH : 1) * t.unit[v];
        t.lower[v] = Double.isInfinite(t.lower[v]) ? -reach : 0;
        t.upper[v] = Double.isInfinite(t.upper[v]) ? reach : 0;
      }
    }
    return needed;
  }

  private static int worstUnbounded(Tableau t) {
    int worst = -1;
    double most = 0;
    for (int v = 0; v < t.count; v++) {
      if (Double.isInfinite(t.upper[v] - t.lower[v])
          && Math.abs(t.reduced[v]) * t.unit[v] > most
          && t.isAttractive(v)) {
        most = Math.abs(t.reduced[v]) * t.unit[v];
        worst = v;
      }
    }
    return worst;
  }

  private static int strongestBoxed(Tableau t, int entering) {
    int strongest = -1;
    double most = COMFORTABLE_PIVOT / t.unit[entering];
    for (int s = 0; s < t.step.size; s++) {
      int v = t.step.indices[s];
      if (v < t.columnCount
          && Math.abs(t.step.values[v]) > most * t.unit[v]
          && Double.isFinite(t.upper[v] - t.lower[v])) {
        most = Math.abs(t.step.values[v]) / t.unit[v];
        strongest = v;
      }
    }
    return strongest;
  }
}
