package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * Prices the linear rows of S, and the agreement of y with any axis that the convex side uses too.
 * What remains of {@link Products} at a vertex is a parabola in each variable, so one pricing costs
 * a few operations for each variable and vertex. At the best prices the bound is the minimum over S
 * of F's convex envelope.
 */
final class RowPricing implements Pricing {
  private final StandardForm form;
  private final Parabolas parabolas;
  private final int[] axes;
  private final double[] lower;
  private final double[] upper;
  private final List<Residual> residuals = new ArrayList<>();

  /** The price of each entry of (z, y). */
  private final double[] rates;

  private final double[] plane;
  private double[] sizes = {};
  private double[] prices = {};
  private double[] bounds = {};
  private Cell cell;

  /** The function row·(z, y) − level. */
  private record Residual(Row row, double level, boolean inequality) {}

  RowPricing(StandardForm form, Products products) {
    this.form = form;
    axes = form.axes();
    lower = form.set().lower();
    upper = form.set().upper();
    cell = new Cell(form.onAxes(lower), form.onAxes(upper), 0, 0);
    parabolas = new Parabolas(products, lower, upper, cell.vertexCount());
    rates = new double[lower.length + axes.length];
    plane = new double[cell.vertexCount()];
    for (Row row : form.set().linearRows()) {
      if (Double.isFinite(row.upper())) {
        add(row, 1, row.upper(), row.lower() < row.upper());
      }
      if (Double.isFinite(row.lower()) && row.lower() < row.upper()) {
        add(row, -1, -row.lower(), true);
      }
    }
    for (int k = 0; k < axes.length; k++) {
      if (!form.isConcaveOnly(axes[k])) {
        Row link = new Row(new int[] {axes[k], lower.length + k}, new double[] {1, -1}, 0, 0);
        residuals.add(new Residual(link, 0, false));
      }
    }
  }

  private void add(Row row, double sign, double level, boolean inequality) {
    double[] coefficients = new double[rates.length];
    row.addTo(coefficients, sign);
    for (int k = 0; k < axes.length; k++) {
      if (form.isConcaveOnly(axes[k])) {
        coefficients[lower.length + k] = coefficients[axes[k]];
        coefficients[axes[k]] = 0;
      }
    }
    residuals.add(new Residual(Row.dense(coefficients, level, level), level, inequality));
  }

  @Override
  public int size() {
    return residuals.size();
  }

  @Override
  public boolean isInequality(int residual) {
    return residuals.get(residual).inequality;
  }

  @Override
  public double[] prepare(Cell next) {
    cell = next;
    parabolas.moveTo(cell);
    for (int k = 0; k < axes.length; k++) {
      lower[axes[k]] = cell.lower[k];
      upper[axes[k]] = cell.upper[k];
    }
    double[] ranges = new double[size()];
    sizes = new double[size()];
    for (int i = 0; i < ranges.length; i++) {
      Row row = residuals.get(i).row;
      sizes[i] = Math.abs(residuals.get(i).level);
      for (int e = 0; e < row.size(); e++) {
        int j = row.column(e) < lower.length ? row.column(e) : axes[row.column(e) - lower.length];
        ranges[i] += Math.abs(row.value(e)) * (upper[j] - lower[j]);
        sizes[i] += Math.abs(row.value(e)) * Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
      }
    }
    return ranges;
  }

  @Override
  public void price(double[] newPrices, double accuracy, double[] values) {
    prices = newPrices;
    bounds = values;
    Arrays.fill(rates, 0);
    double base = 0;
    double size = 0;
    for (int i = 0; i < prices.length; i++) {
      residuals.get(i).row.addTo(rates, prices[i]);
      base -= prices[i] * residuals.get(i).level;
      size += Math.abs(prices[i]) * sizes[i];
    }
    double[] onY = Arrays.copyOfRange(rates, lower.length, rates.length);
    base += Vectors.dot(onY, cell.lower, onY.length);
    cell.spreadPlane(
        base - DcTolerances.rounding(rates.length + prices.length, 4 * size), onY, plane);
    parabolas.copyConstant(values);
    Vectors.add(values, 1, plane, plane.length);
    for (int j = 0; j < lower.length; j++) {
      if (!form.isConcaveOnly(j)) {
        parabolas.addMinimum(j, rates[j], lower[j], upper[j], values);
      }
    }
  }

  @Override
  public @Nullable Column column(int vertex) {
    double[] both = new double[rates.length];
    for (int j = 0; j < lower.length; j++) {
      both[j] = parabolas.minimizer(j, rates[j], lower[j], upper[j], vertex);
    }
    for (int k = 0; k < axes.length; k++) {
      both[lower.length + k] = cell.entry(vertex, k);
      if (form.isConcaveOnly(axes[k])) {
        both[axes[k]] = cell.entry(vertex, k);
      }
    }
    double[] values = new double[size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = residuals.get(i).row.dot(both) - residuals.get(i).level;
    }
    double cost = bounds[vertex] - Vectors.dot(prices, values, values.length);
    return Double.isFinite(cost)
        ? new Column(cost, values, Arrays.copyOf(both, lower.length))
        : null;
  }
}
