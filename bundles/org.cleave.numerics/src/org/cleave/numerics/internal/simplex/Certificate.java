package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.SafeBound;

/** Turns a tableau's multipliers into proofs, clearing the noise that would void them. */
final class Certificate {
  /** Multipliers below these shares of the largest are taken for noise, in turn. */
  private static final double[] NOISE_LEVELS = {0, 1e-14, 1e-12, 1e-10};

  private final Tableau tableau;
  private final SafeBound safeBound;
  private double[] multipliers = {};
  private double[] scratch = {};

  Certificate(Tableau tableau) {
    this.tableau = tableau;
    safeBound = new SafeBound(tableau.program);
  }

  SafeBound safeBound() {
    return safeBound;
  }

  /** Returns a vector of zeros with an entry for each variable. */
  double[] scratch() {
    if (scratch.length < tableau.count) {
      scratch = new double[tableau.cost.length];
      multipliers = new double[tableau.cost.length];
    }
    Arrays.fill(scratch, 0, tableau.count, 0);
    return scratch;
  }

  /** Returns the safe bound of the current basis. */
  double bound() {
    double[] function = scratch();
    System.arraycopy(tableau.reduced, 0, function, 0, tableau.count);
    for (double noise : NOISE_LEVELS) {
      double bound = safeBound.evaluate(multipliersOf(function, 1, noise));
      if (bound > Double.NEGATIVE_INFINITY) {
        return bound;
      }
      if (noise == 0) {
        Arrays.fill(function, 0);
        tableau.program.copyCosts(function);
        tableau.basis.eliminate(function);
        tableau.basis.eliminate(function);
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  /** Checks the row just computed for a basic variable that no pivot can bring within bounds. */
  boolean provesInfeasible(int leaving, double excess) {
    double[] function = scratch();
    System.arraycopy(tableau.slopes.values, 0, function, 0, tableau.count);
    function[leaving] = -1;
    if (safeBound.provesInfeasible(multipliersOf(function, Math.signum(excess), 0))) {
      return true;
    }
    Arrays.fill(function, 0);
    function[leaving] = 1;
    tableau.basis.eliminate(function);
    tableau.basis.eliminate(function);
    function[leaving] = -1;
    for (double noise : NOISE_LEVELS) {
      if (safeBound.provesInfeasible(multipliersOf(function, Math.signum(excess), noise))) {
        return true;
      }
    }
    return false;
  }

  private double[] multipliersOf(double[] function, double sign, double noise) {
    Tableau t = tableau;
    double most = 0;
    for (int v = t.columnCount; noise > 0 && v < t.count; v++) {
      most = Math.max(most, Math.abs(function[v]) * t.unit[v]);
    }
    for (int v = t.columnCount; v < t.count; v++) {
      boolean counts = Math.abs(function[v]) * t.unit[v] > noise * most;
      multipliers[v - t.columnCount] = counts ? sign * function[v] : 0;
    }
    return multipliers;
  }
}
