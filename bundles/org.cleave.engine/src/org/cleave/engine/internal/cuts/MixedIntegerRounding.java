package org.cleave.engine.internal.cuts;

import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Rounds an inequality into a cut, after Marchand and Wolsey (2001). Each variable is measured from
 * a bound, so that Σ aⱼ·zⱼ ≤ b with z ≥ 0. With the row divided by some δ, and g = ⌊b⌋ + 1 − b,
 *
 * <pre>
 * Σ integer (⌊aⱼ⌋ + max(0, 1 − (⌊aⱼ⌋ + 1 − aⱼ) / g))·zⱼ + Σ continuous min(0, aⱼ / g)·zⱼ ≤ ⌊b⌋.
 * </pre>
 *
 * <p>The divisor and the bounds are chosen in plain arithmetic. The cut is then made with every
 * coefficient rounded down and the side up, which is safe as z ≥ 0 (Cook et al., 2009).
 */
final class MixedIntegerRounding {
  /**
   * Nearer to whole than this, a side gives a badly scaled cut. A small demand over a big M comes
   * close.
   */
  private static final double LEAST_FRACTION = 1e-4;

  private static final int MOST_DIVISORS = 8;
  private static final int MOST_FLIPS = 10;
  private static final double LARGEST_SIDE = 1e9;

  /** A range of this relative width is only the room that an equation was given for rounding. */
  private static final double EQUATION_WIDTH = 1e-7;

  private static final long WORK_PER_ENTRY = 60;

  private final Work work;
  private final Activities space;
  private final CutSelection selection;
  private final RowCombination cut;

  /** For each entry: its variable, whether it counts up or down from its bound, and its terms. */
  private final int[] variables;

  private final int[] signs;
  private final double[] coefficients;
  private final double[] distances;
  private int size;
  private int integerCount;
  private double side;

  /**
   * What the continuous entries with negative coefficients add to the left side and to the norm.
   */
  private double continuousSum;

  private double continuousSquares;

  MixedIntegerRounding(Activities space, CutSelection selection, Work work) {
    this.work = work;
    this.space = space;
    this.selection = selection;
    cut = new RowCombination(space.columnCount);
    variables = new int[space.count()];
    signs = new int[variables.length];
    coefficients = new double[variables.length];
    distances = new double[variables.length];
  }

  /**
   * Offers the best cut of sign · sum ≤ 0, where the sum is an equation. Returns whether it is
   * good.
   */
  boolean separate(RowCombination equation, int sign) {
    return load(equation, sign) && offer(equation, sign, bestDivisor());
  }

  /** Offers the cut of sum ≤ 0 by one divisor. */
  boolean separateBy(RowCombination equation, double divisor) {
    return load(equation, 1) && offer(equation, 1, divisor);
  }

  private boolean offer(RowCombination equation, int sign, double divisor) {
    if (divisor == 0) {
      return false;
    }
    double depth = depth(divisor);
    for (int k = 0, flips = 0; k < integerCount && flips < MOST_FLIPS; k++) {
      int v = variables[k];
      if (isInside(k) && Double.isFinite(space.upper[v] - space.lower[v])) {
        flips++;
        flip(k);
        double flipped = depth(divisor);
        if (flipped > depth) {
          depth = flipped;
        } else {
          flip(k);
        }
      }
    }
    return depth > CutSelection.LEAST_DEPTH
        && build(equation, sign, divisor)
        && selection.offer(cut);
  }

  /** Measures each variable from its nearer bound, the integers first. */
  private boolean load(RowCombination equation, int sign) {
    size = 0;
    side = 0;
    continuousSum = 0;
    continuousSquares = 0;
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < equation.size(); k++) {
        int v = equation.index(k);
        if (!equation.isZero(v) && (space.integer[v] && !isFixed(v)) == (pass == 0)) {
          append(v, sign * equation.value(v));
        }
      }
      integerCount = pass == 0 ? size : integerCount;
    }
    for (int k = integerCount; k < size; k++) {
      if (coefficients[k] < 0 && !isFixed(variables[k])) {
        continuousSum += coefficients[k] * distances[k];
        double entry = coefficients[k] * space.unit[variables[k]];
        continuousSquares += entry * entry;
      }
    }
    work.add(WORK_PER_ENTRY * equation.size());
    return Double.isFinite(side) && integerCount > 0;
  }

  private boolean isFixed(int v) {
    return space.upper[v] - space.lower[v]
        <= EQUATION_WIDTH * Math.max(1, Math.min(1e3, Math.abs(space.value[v])));
  }

  /** A fixed variable counts from the bound at which it drops out of the cut. */
  private void append(int v, double coefficient) {
    boolean fromLower =
        isFixed(v)
            ? coefficient > 0
            : space.value[v] - space.lower[v] <= space.upper[v] - space.value[v];
    variables[size] = v;
    signs[size] = fromLower ? 1 : -1;
    coefficients[size] = signs[size] * coefficient;
    distances[size] = Math.max(0, signs[size] * (space.value[v] - bound(size)));
    side -= coefficient * bound(size++);
  }

  private double bound(int k) {
    return signs[k] > 0 ? space.lower[variables[k]] : space.upper[variables[k]];
  }

  private boolean isInside(int k) {
    return space.room(variables[k]) > WholeNumbers.TOLERANCE;
  }

  private void flip(int k) {
    double width = space.upper[variables[k]] - space.lower[variables[k]];
    side -= coefficients[k] * width;
    signs[k] = -signs[k];
    coefficients[k] = -coefficients[k];
    distances[k] = width - distances[k];
  }

  /** Tries the coefficients of the integers that are off their bounds, and halves of the best. */
  private double bestDivisor() {
    double best = 0;
    double bestDepth = 0;
    double[] tried = new double[MOST_DIVISORS];
    for (int k = 0, count = 0; k < integerCount && count < tried.length; k++) {
      double divisor = Math.abs(coefficients[k]);
      if (isInside(k) && !isAmong(tried, divisor)) {
        tried[count++] = divisor;
        double depth = depth(divisor);
        best = depth > bestDepth ? divisor : best;
        bestDepth = Math.max(bestDepth, depth);
      }
    }
    for (double divisor = best / 2, least = best / 8;
        divisor >= least && divisor > 0;
        divisor /= 2) {
      double depth = depth(divisor);
      best = depth > bestDepth ? divisor : best;
      bestDepth = Math.max(bestDepth, depth);
    }
    return best;
  }

  private static boolean isAmong(double[] numbers, double number) {
    for (double known : numbers) {
      if (known == number) {
        return true;
      }
    }
    return number == 0;
  }

  /** Estimates how far the cut of a divisor lies from the point. */
  private double depth(double divisor) {
    double scaled = side / divisor;
    double g = Math.floor(scaled) + 1 - scaled;
    if (g < LEAST_FRACTION || g > 1 - LEAST_FRACTION || !(Math.abs(scaled) < LARGEST_SIDE)) {
      return 0;
    }
    double violation = continuousSum / (divisor * g) - Math.floor(scaled);
    double squares = continuousSquares / (divisor * g * divisor * g);
    for (int k = 0; k < integerCount; k++) {
      double a = coefficients[k] / divisor;
      double floor = Math.floor(a);
      double rounded = floor + Math.max(0, 1 - (floor + 1 - a) / g);
      violation += rounded * distances[k];
      squares += rounded * rounded;
    }
    return squares > 0 ? violation / Math.sqrt(squares) : 0;
  }

  /** Makes the cut on the columns, with directed rounding. */
  private boolean build(RowCombination equation, int sign, double divisor) {
    double safeSide = 0;
    for (int k = 0; k < size; k++) {
      double least = equation.least(variables[k], sign);
      double most = -equation.least(variables[k], -sign);
      double at = bound(k);
      safeSide = Rounding.addUp(safeSide, Rounding.multiplyUp(at > 0 ? least : most, -at));
    }
    double scaled = Rounding.divideUp(safeSide, divisor);
    double g = Rounding.addDown(Math.floor(scaled) + 1, -scaled);
    if (!(g >= LEAST_FRACTION / 2 && Math.abs(scaled) < LARGEST_SIDE)) {
      return false;
    }
    cut.clear();
    cut.raiseSide(Math.floor(scaled));
    for (int k = 0; k < size; k++) {
      double a = Rounding.divideDown(equation.least(variables[k], sign * signs[k]), divisor);
      double factor =
          signs[k] * (k < integerCount ? rounded(a, g) : Math.min(0, Rounding.divideDown(a, g)));
      if (factor != 0) {
        cut.raiseSide(Rounding.multiplyUp(factor, bound(k)));
        if (variables[k] < space.columnCount) {
          cut.add(variables[k], factor, 1);
        } else {
          cut.add(space.rows.get(variables[k] - space.columnCount), factor);
        }
      }
    }
    return true;
  }

  private static double rounded(double a, double g) {
    double floor = Math.floor(a);
    double shortfall = Rounding.divideUp(Rounding.addUp(Rounding.addUp(floor, 1), -a), g);
    return Rounding.addDown(floor, Math.max(0, Rounding.addDown(1, -shortfall)));
  }
}
