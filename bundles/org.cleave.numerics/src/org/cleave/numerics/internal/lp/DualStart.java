package org.cleave.numerics.internal.lp;

/**
 * Makes a basis dual feasible after its costs have changed, without shifting them (after Pan 1997).
 * A variable with two bounds flips. One without enters the basis in place of one with two, so the
 * process ends; where there is no such pivot, it leaves the rest to the dual simplex's shifts.
 */
final class DualStart {
  /** A pivot that only prepares the start must be at least this. */
  private static final double COMFORTABLE_PIVOT = 1e-3;

  private DualStart() {}

  /** Needs the reduced costs, and leaves the values to be computed. */
  static void run(Tableau t) {
    for (int entering = worstEndless(t); entering >= 0; entering = worstEndless(t)) {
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

  private static int worstEndless(Tableau t) {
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
    for (int p = 0; p < t.basis.size(); p++) {
      int v = t.basis.basicColumn(p);
      if (Math.abs(t.step[v]) > most * t.unit[v] && Double.isFinite(t.upper[v] - t.lower[v])) {
        most = Math.abs(t.step[v]) / t.unit[v];
        strongest = v;
      }
    }
    return strongest;
  }
}
