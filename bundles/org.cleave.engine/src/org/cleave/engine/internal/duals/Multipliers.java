package org.cleave.engine.internal.duals;

import org.cleave.engine.spi.Budget;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;

/**
 * The multipliers y that come closest to the Karush–Kuhn–Tucker conditions ∇f = Jᵀy + z.
 *
 * <p>One linear program seeks the steepest feasible direction within a box. Its dual minimizes the
 * weighted 1-norm of what the conditions miss, over multipliers of the right signs.
 */
final class Multipliers {
  /** Terms that cancel to this share leave only rounding. */
  private static final double ROUNDING = 1e-11;

  /** An objective whose value and slopes all vanish is sized at the default absolute gap. */
  private static final double LEAST_SCALE = 1e-6;

  final BindingRows active;

  /** The multiplier of each binding row: positive at a lower side. */
  final double[] ofRows;

  /** The multiplier z of each variable's bounds; 0 between them. */
  final double[] ofBounds;

  /** The largest relative miss of the conditions; 0 at a stationary point. */
  final double error;

  /** For each variable, |∇f| + |J|ᵀ|y|. */
  private final double[] termSizes;

  Multipliers(BindingRows active, Budget budget) {
    this.active = active;
    ofRows = fit(budget);
    ofBounds = active.gradient.clone();
    termSizes = new double[ofBounds.length];
    for (int j = 0; j < ofBounds.length; j++) {
      termSizes[j] = Math.abs(ofBounds[j]);
    }
    for (int i = 0; i < ofRows.length; i++) {
      active.rows.get(i).addTo(ofBounds, -ofRows[i]);
      active.rows.get(i).addSizeTo(termSizes, Math.abs(ofRows[i]));
    }
    error = takeResidues();
  }

  /** Returns whether a bound's multiplier is zero but for the error. */
  boolean isBoundIdle(int variable) {
    return Math.abs(ofBounds[variable]) <= noise() * termSizes[variable];
  }

  /** Returns whether a row's multiplier is too small to matter to any of its variables. */
  boolean isRowIdle(int index) {
    Row row = active.rows.get(index);
    for (int k = 0; k < row.size(); k++) {
      if (Math.abs(ofRows[index] * row.value(k)) > noise() * termSizes[row.column(k)]) {
        return false;
      }
    }
    return true;
  }

  private double noise() {
    return ROUNDING + error;
  }

  private double[] fit(Budget budget) {
    double[] multipliers = new double[active.rows.size()];
    if (multipliers.length == 0) {
      return multipliers;
    }
    LinearProgram directions = new LinearProgram(active.units.length);
    directions.setCosts(active.gradient);
    for (int j = 0; j < active.units.length; j++) {
      double unit = active.units[j];
      directions.setBounds(j, active.atLower.get(j) ? 0 : -unit, active.atUpper.get(j) ? 0 : unit);
      if (active.isFixed(j)) {
        directions.setCost(j, 0);
      }
    }
    active.rows.forEach(directions::addRow);
    Simplex simplex = new Simplex(directions, budget::check);
    simplex.setUnits(active.units);
    simplex.preferDual();
    // However it ends, the residues judge the multipliers.
    simplex.solve();
    for (int i = 0; i < multipliers.length; i++) {
      Row row = active.rows.get(i);
      double y = simplex.multiplier(i);
      multipliers[i] = (y > 0 && row.lower() == 0) || (y < 0 && row.upper() == 0) ? y : 0;
    }
    return multipliers;
  }

  /** Clears what no bound can take up. It is judged beside its own terms, or the objective's. */
  private double takeResidues() {
    double scale = Math.max(LEAST_SCALE, Math.abs(active.objective));
    for (int j = 0; j < ofBounds.length; j++) {
      scale = active.isFixed(j) ? scale : Math.max(scale, termSizes[j] * active.units[j]);
    }
    double worst = 0;
    for (int j = 0; j < ofBounds.length; j++) {
      double size = Math.abs(ofBounds[j]);
      if (size > 0 && !(ofBounds[j] > 0 ? active.atLower : active.atUpper).get(j)) {
        worst = Math.max(worst, Math.min(size / termSizes[j], size * active.units[j] / scale));
        ofBounds[j] = 0;
      } else if (size <= ROUNDING * termSizes[j]) {
        ofBounds[j] = 0;
      }
    }
    return worst;
  }
}
