package org.cleave.engine.internal.integer;

import org.apache.commons.math3.util.ArithmeticUtils;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * The values that an objective can take where it is a sum of integer columns whose costs are
 * multiples of one step. A bound then rises to the next such value, and a node closes as soon as it
 * cannot gain a whole step.
 *
 * <p>Costs such as 0.1 are multiples only up to rounding. That residue is charged over the columns'
 * ranges.
 */
public final class ObjectiveGrid {
  public static final ObjectiveGrid NONE = new ObjectiveGrid(0, 0, 0);

  /** Costs are tried as whole multiples of one over each of these. */
  private static final double[] DENOMINATORS = {1, 10, 100, 1e3, 1e4, 720720};

  private static final double LARGEST_MULTIPLE = 1e12;
  private static final double RESIDUE_SHARE = 1e-14;

  /** A bound must pass a value of the grid by this share of a step to rule it out with ease. */
  private static final double MARGIN = 1e-4;

  private final double origin;
  private final double step;
  private final double residue;

  private ObjectiveGrid(double origin, double step, double residue) {
    this.origin = origin;
    this.step = step;
    this.residue = residue;
  }

  static ObjectiveGrid of(AffineForm objective, Box box) {
    for (double denominator : DENOMINATORS) {
      double step = commonDivisor(objective, box, denominator) / denominator;
      double residue = step > 0 ? residue(objective, box, step) : Double.POSITIVE_INFINITY;
      if (residue < MARGIN * step) {
        return new ObjectiveGrid(objective.constant(), step, residue);
      }
    }
    return NONE;
  }

  /** Returns the greatest common divisor of the scaled costs, or 0 if they are not all whole. */
  private static long commonDivisor(AffineForm objective, Box box, double scale) {
    long divisor = 0;
    for (int k = 0; k < objective.size(); k++) {
      double multiple = Math.abs(objective.coefficient(k) * scale);
      if (!box.isInteger(objective.index(k))
          || multiple > LARGEST_MULTIPLE
          || WholeNumbers.distance(multiple) > RESIDUE_SHARE * multiple) {
        return 0;
      }
      divisor = ArithmeticUtils.gcd(divisor, Math.round(multiple));
    }
    return divisor;
  }

  private static double residue(AffineForm objective, Box box, double step) {
    double total = 0;
    for (int k = 0; k < objective.size(); k++) {
      double cost = objective.coefficient(k);
      double miss = Math.abs(Math.fma(Math.rint(cost / step), step, -cost));
      double size = box.range(objective.index(k)).magnitude();
      total = Rounding.addUp(total, Rounding.multiplyUp(2 * miss, size));
    }
    return total;
  }

  /** Returns a lower bound of the values that are at least some bound. */
  public double raise(double bound) {
    if (step == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    double above = Rounding.addDown(Rounding.addDown(bound, -origin), -residue);
    double height = Rounding.multiplyDown(Math.ceil(Rounding.divideDown(above, step)), step);
    return Math.max(bound, Rounding.addDown(Rounding.addDown(height, -residue), origin));
  }

  /** Returns a bound, as low as can be, that {@link #raise} takes to a target or beyond. */
  public double lower(double target) {
    if (step == 0 || !Double.isFinite(target)) {
      return target;
    }
    double lowered = origin + (Math.ceil((target - origin) / step) - 1 + 2 * MARGIN) * step;
    return lowered < target && raise(lowered) >= target ? lowered : target;
  }
}
