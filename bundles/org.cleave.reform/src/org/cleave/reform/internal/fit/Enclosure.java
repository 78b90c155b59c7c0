package org.cleave.reform.internal.fit;

import java.util.Arrays;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Cos;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Sin;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * A function on a box as centre + slopes · δ ± error, for δ in [−1, 1]ᵏ, and its range: affine
 * arithmetic (Comba and Stolfi, 1993) with one error term. It holds where the function is defined.
 */
final class Enclosure {
  /** Covers the rounding of a few operations, as a share of their terms' sizes. */
  private static final double ROUNDING = 0x1p-48;

  /** An error beyond this share of the range's radius is not worth its slopes. */
  private static final double USEFUL_ERROR = 0.5;

  final double[] slopes;

  /** How much of the error each parameter causes. It guides the splits and proves nothing. */
  final double[] causes;

  double centre;
  double error;
  Interval range = Interval.ALL;

  /** The most that the value differs from the centre. */
  double reach;

  Enclosure(int dimension) {
    slopes = new double[dimension];
    causes = new double[dimension];
  }

  void setParameter(int k, double lower, double upper) {
    centre = lower / 2 + upper / 2;
    slopes[k] = upper / 2 - lower / 2;
    range = Interval.of(lower, upper);
    error = ROUNDING * range.magnitude();
    reach = slopes[k] + error;
  }

  void set(Step step, Enclosure[] earlier) {
    if (step.function != null) {
      setCall(step.function, earlier[step.operands[0]]);
    } else if (step.isSum()) {
      setSum(step, earlier);
    } else {
      setProduct(earlier[step.operands[0]], earlier[step.operands[1]]);
    }
    reach = Vectors.size(slopes, slopes.length) + error;
    double rounding = ROUNDING * (Math.abs(centre) + reach) + Double.MIN_NORMAL;
    error += rounding;
    reach += 2 * rounding;
    if (Double.isFinite(centre + reach)) {
      range = range.intersect(Interval.of(centre - reach, centre + reach));
    }
    if (!(error <= (step.isSum() ? Double.MAX_VALUE : USEFUL_ERROR * range.width() / 2))) {
      keepOnlyRange();
    }
  }

  private void setSum(Step step, Enclosure[] earlier) {
    Arrays.fill(slopes, 0);
    Arrays.fill(causes, 0);
    centre = step.constant;
    error = 0;
    // The constant was rounded as the model was brought into its normal form.
    double slack = ROUNDING * Math.abs(centre);
    range = Interval.of(centre - slack, centre + slack);
    double size = Math.abs(centre);
    for (int i = 0; i < step.operands.length; i++) {
      Enclosure term = earlier[step.operands[i]];
      double weight = step.weights[i];
      centre += weight * term.centre;
      add(weight, term);
      size += Math.abs(weight) * (Math.abs(term.centre) + term.reach);
      range = range.plus(term.range.times(weight));
    }
    error += ROUNDING * step.operands.length * size;
  }

  private void setProduct(Enclosure left, Enclosure right) {
    Arrays.fill(slopes, 0);
    Arrays.fill(causes, 0);
    centre = left.centre * right.centre;
    error = left.reach * right.reach;
    error += ROUNDING * (Math.abs(left.centre) * right.reach + Math.abs(right.centre) * left.reach);
    add(left.centre, right);
    add(right.centre, left);
    blame(left, right.reach / 2);
    blame(right, left.reach / 2);
    range = left.range.times(right.range);
  }

  /**
   * A function differs from its secant by its second derivative times at most half the squared
   * radius.
   */
  private void setCall(UnaryFunction function, Enclosure argument) {
    Arrays.fill(slopes, 0);
    Arrays.fill(causes, 0);
    Interval t = argument.range.intersect(function.domain());
    range = t.isEmpty() ? t : function.range(t);
    error = Double.POSITIVE_INFINITY;
    if (t.width() > 0 && t.isBounded() && range.isBounded()) {
      Interval first = valueAt(function, t.lower());
      Interval last = valueAt(function, t.upper());
      Interval second = function instanceof Exp ? range : function.bend(t);
      double slope = (last.lower() - first.lower()) / t.width();
      double sag = t.width() * t.width() / 8;
      double below = Math.max(0, second.upper()) * sag;
      double above = Math.max(0, -second.lower()) * sag;
      centre = first.lower() + slope * (argument.centre - t.lower()) + (above - below) / 2;
      double size =
          range.magnitude() + Math.abs(slope) * (t.magnitude() + Math.abs(argument.centre));
      double own = (above + below) / 2 + Math.max(first.width(), last.width()) + ROUNDING * size;
      if (Double.isFinite(centre + own) && !second.isEmpty()) {
        error = own;
        add(slope, argument);
        blame(argument, own / argument.reach);
        return;
      }
    }
    blame(argument, 1);
  }

  /** The library's functions are off by a few last places, which {@link #ROUNDING} covers. */
  private static Interval valueAt(UnaryFunction function, double t) {
    boolean isAccurate =
        function instanceof Exp
            || function instanceof FixedPower
            || function instanceof Sin
            || function instanceof Cos;
    double value = isAccurate ? function.value(t) : Double.NaN;
    return Double.isFinite(value) ? Interval.of(value) : function.range(Interval.of(t));
  }

  private void add(double weight, Enclosure term) {
    error += Math.abs(weight) * term.error;
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] += weight * term.slopes[k];
      causes[k] += Math.abs(weight) * term.causes[k];
    }
  }

  private void blame(Enclosure operand, double factor) {
    for (int k = 0; k < causes.length; k++) {
      causes[k] += factor * (Math.abs(operand.slopes[k]) + operand.causes[k]);
    }
  }

  private void keepOnlyRange() {
    boolean isBounded = !range.isEmpty() && range.isBounded();
    centre = isBounded ? range.lower() / 2 + range.upper() / 2 : 0;
    error =
        isBounded
            ? range.width() / 2 + ROUNDING * range.magnitude() + Double.MIN_NORMAL
            : Double.POSITIVE_INFINITY;
    reach = error;
    double total = Vectors.size(slopes, slopes.length) + Vectors.size(causes, causes.length);
    for (int k = 0; k < slopes.length; k++) {
      double share = (Math.abs(slopes[k]) + causes[k]) / total;
      causes[k] = share > 0 ? share * error : 0;
      slopes[k] = 0;
    }
  }
}
