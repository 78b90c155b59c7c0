package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.internal.algebra.SparseGradient;
import org.cleave.numerics.internal.lp.Row;

/**
 * A smooth model to first order at its point: the objective's gradient, and the rows and bounds
 * that bind. A row's sides are those of a feasible direction: 0 where it binds, else infinite.
 */
final class BindingRows {
  final double objective;
  final double[] gradient;

  /** The size of a move that matters to each variable. */
  final double[] units;

  final BitSet atLower = new BitSet();
  final BitSet atUpper = new BitSet();

  /** The variables without a finite slope. They count as fixed. */
  final BitSet pinned;

  final List<Row> rows = new ArrayList<>();

  /** Which of the model's rows bind, in the order of {@link #rows}. */
  final BitSet binding = new BitSet();

  private final SmoothModel model;

  BindingRows(SmoothModel model, Budget budget) {
    this.model = model;
    pinned = (BitSet) model.pinned.clone();
    units = new double[model.point.length];
    for (int j = 0; j < units.length; j++) {
      double x = model.point[j];
      double width = model.upper[j] - model.lower[j];
      units[j] = Math.max(Math.abs(x), width > 0 ? Math.min(1, width) : 1);
      double reach = model.tolerance * Math.min(units[j], width);
      atLower.set(j, x - model.lower[j] <= reach);
      atUpper.set(j, model.upper[j] - x <= reach);
    }
    SparseGradient cost = model.slopesOf(model.objective);
    objective = cost.value();
    gradient = new double[units.length];
    finiteRow(cost, 0, 0).addTo(gradient, 1);
    for (int i = 0; i < model.rows.size(); i++) {
      budget.check();
      addIfBinding(i);
    }
    atLower.or(pinned);
    atUpper.or(pinned);
  }

  boolean isFixed(int variable) {
    return atLower.get(variable) && atUpper.get(variable);
  }

  private void addIfBinding(int i) {
    Constraint row = model.rows.get(i);
    SparseGradient slopes = model.slopesOf(row.body());
    double size = 0;
    for (int k = 0; k < slopes.size(); k++) {
      int j = slopes.column(k);
      // The big M of a switch that is off says nothing of the row's size.
      double x = isFixed(j) ? Math.abs(model.point[j]) : units[j];
      size += Double.isFinite(slopes.slope(k)) ? Math.abs(slopes.slope(k)) * x : 0;
    }
    boolean equation = row.lower() == row.upper();
    boolean low = equation || slopes.value() - row.lower() <= model.tolerance * size;
    boolean high = equation || row.upper() - slopes.value() <= model.tolerance * size;
    if (low || high) {
      binding.set(i);
      rows.add(
          finiteRow(
              slopes, low ? 0 : Double.NEGATIVE_INFINITY, high ? 0 : Double.POSITIVE_INFINITY));
    }
  }

  private Row finiteRow(SparseGradient slopes, double lower, double upper) {
    double[] entries = slopes.slopes();
    for (int k = 0; k < entries.length; k++) {
      if (!Double.isFinite(entries[k])) {
        pinned.set(slopes.column(k));
        entries[k] = 0;
      }
    }
    return new Row(slopes.columns(), entries, lower, upper);
  }
}
