package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.Row;

/**
 * What the linear rows, and an order among interchangeable variables, imply for a box on the axes.
 */
final class AxisRows {
  private static final int PASSES = 2;
  private static final double ROUNDING_SLACK = 1e-12;

  private final List<Limit> limits = new ArrayList<>();

  /** The condition that coefficients · u lies in a range. */
  private static final class Limit {
    private final double[] coefficients;
    private final Interval range;

    Limit(double[] coefficients, Interval range) {
      this.coefficients = coefficients;
      this.range = range;
    }
  }

  /** Takes the variables that are no axes at their bounds; {@code rising} lists axes. */
  AxisRows(FeasibleSet set, int[] axes, int[] rising) {
    double[] lower = set.lower();
    double[] upper = set.upper();
    BitSet isAxis = new BitSet();
    for (int j : axes) {
      isAxis.set(j);
    }
    for (Row row : set.linearRows()) {
      Interval range = widenedSides(row, lower, upper);
      for (int e = 0; e < row.size(); e++) {
        int j = row.column(e);
        if (!isAxis.get(j)) {
          range = range.minus(Interval.of(lower[j], upper[j]).times(row.value(e)));
        }
      }
      double[] coefficients = new double[axes.length];
      Interval reached = Interval.of(0);
      for (int k = 0; k < axes.length; k++) {
        coefficients[k] = row.coefficient(axes[k]);
        reached = reached.plus(Interval.of(lower[axes[k]], upper[axes[k]]).times(coefficients[k]));
      }
      if (reached.lower() < range.lower() || reached.upper() > range.upper()) {
        limits.add(new Limit(coefficients, range));
      }
    }
    for (int i = 1; i < rising.length; i++) {
      double[] coefficients = new double[axes.length];
      coefficients[rising[i]] = 1;
      coefficients[rising[i - 1]] = -1;
      limits.add(new Limit(coefficients, Interval.NON_NEGATIVE));
    }
  }

  /** Decimal data that touch, as 0.1 + 0.2 does 0.3, may miss once they are rounded. */
  private static Interval widenedSides(Row row, double[] lower, double[] upper) {
    double size = 0;
    for (int e = 0; e < row.size(); e++) {
      size += Math.abs(row.value(e)) * Math.max(-lower[row.column(e)], upper[row.column(e)]);
    }
    return Interval.of(row.lower() - ROUNDING_SLACK * size, row.upper() + ROUNDING_SLACK * size);
  }

  /** Narrows a box in place, and returns false if nothing is left. */
  boolean narrow(double[] lower, double[] upper) {
    boolean changed = true;
    for (int pass = 0; changed && pass < PASSES; pass++) {
      changed = false;
      for (Limit limit : limits) {
        for (int k = 0; k < lower.length; k++) {
          if (limit.coefficients[k] != 0) {
            Interval implied = implied(limit, k, lower, upper);
            if (implied.isEmpty()) {
              return false;
            }
            changed |= implied.lower() > lower[k] || implied.upper() < upper[k];
            lower[k] = implied.lower();
            upper[k] = implied.upper();
          }
        }
      }
    }
    return true;
  }

  private static Interval implied(Limit limit, int axis, double[] lower, double[] upper) {
    Interval rest = limit.range;
    for (int k = 0; k < lower.length; k++) {
      if (k != axis && limit.coefficients[k] != 0) {
        rest = rest.minus(Interval.of(lower[k], upper[k]).times(limit.coefficients[k]));
      }
    }
    return rest.dividedBy(Interval.of(limit.coefficients[axis]))
        .intersect(Interval.of(lower[axis], upper[axis]));
  }
}
