package org.cleave.numerics.internal.simplex;

/**
 * Makes a basis dual feasible after its costs have changed, without shifting them (after Pan 1997).
 * A variable with two bounds flips. One without enters the basis in place of one with two, so the
 * process ends; where there is no such pivot, it leaves the rest to the dual simplex's shifts.
 */
final class DualStart {
  /** A pivot that only prepares the start must be at least this. */
  private static final double COMFORTABLE_PIVOT = 1e-3;

  /** Each pivot here looks at every variable, which costs many pivots of a sparse basis. */
  private static final int MOST_SPARSE_PIVOTS = 50;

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
