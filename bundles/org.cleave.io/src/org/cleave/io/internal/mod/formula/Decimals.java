package org.cleave.io.internal.mod.formula;

import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Keeps arithmetic on data true to the model's decimals. A result may be some last places off, *
 * since the solver allows for that. What it cannot allow for is mended: a whole number that is
 * missed, an error that cancellation has magnified, and a comparison that rounding would decide.
 */
public final class Decimals {
  private static final double LAST_PLACES = 2;

  /**
   * The solver sees through a smaller loss to cancellation, and checkpoints know a model by such
   * bits.
   */
  private static final double CANCELLED_PLACES = 64;

  private Decimals() {}

  /** Returns the double nearest to the short decimal or simple fraction that one lies beside. */
  public static double stated(double value) {
    return value + StatedNumbers.lostPart(value);
  }

  static int compare(double a, double b) {
    boolean areOne =
        a != b
            && isWithin(2 * CANCELLED_PLACES, a, b)
            && (stated(a) == stated(b)
                || Math.abs(a - b)
                    <= StatedNumbers.cancellationIn(a) + StatedNumbers.cancellationIn(b));
    return areOne ? 0 : Double.compare(a, b);
  }

  static double times(double a, double b) {
    return wholeIfMissed(a * b, a, b);
  }

  static double dividedBy(double a, double b) {
    return wholeIfMissed(a / b, a, b);
  }

  /** Returns the quotient, cut towards 0. */
  static double div(double a, double b) {
    return DataFunction.truncate(dividedBy(a, b));
  }

  /** Returns the remainder that has the sign of the dividend. */
  static double mod(double a, double b) {
    if ((isWhole(a) && isWhole(b))
        || !StatedNumbers.isSimple(a)
        || !StatedNumbers.isSimple(b)
        || Double.isInfinite(a)
        || Double.isInfinite(b)) {
      return a % b;
    }
    return mended(a % b, new PreciseSum().addStated(1, a).addStated(-div(a, b), b));
  }

  private static double wholeIfMissed(double result, double a, double b) {
    double whole = Math.rint(result);
    if (result == whole
        || whole == 0
        || !isWithin(2 * CANCELLED_PLACES, result, whole)
        || (isWhole(a) && isWhole(b))) {
      return result;
    }
    double reach = LAST_PLACES * Math.ulp(whole) + Math.abs(whole) * (shareLost(a) + shareLost(b));
    return Math.abs(result - whole) <= reach ? whole : result;
  }

  /** Returns the share of a decimal that cancellation has cost, or NaN for any other number. */
  private static double shareLost(double value) {
    double lost = StatedNumbers.cancellationIn(value);
    return lost > 0 || StatedNumbers.isSimple(value) ? lost / Math.abs(value) : Double.NaN;
  }

  private static double mended(double plain, PreciseSum exact) {
    double value = exact.vanishes() ? 0 : exact.value();
    return isWhole(value) || !isWithin(CANCELLED_PLACES, plain, value) ? value : plain;
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  private static boolean isWithin(double lastPlaces, double a, double b) {
    return Math.abs(a - b) <= lastPlaces * Math.ulp(b);
  }

  /** A running sum. It is a plain one from the first term that is no decimal or simple fraction. */
  static final class Total {
    /** Whole numbers add without rounding up to this size. */
    private static final double EXACT = 0x1p53;

    private static final int FEW_TERMS = 4;

    /** Recovering a decimal is slow, and most short sums turn out not to need it. */
    private double @Nullable [] pending;

    private int count;
    private double plain;
    private double largest;
    private @Nullable PreciseSum exact;
    private boolean isComputed;

    void add(double term) {
      double before = plain;
      plain += term;
      if (term == 0 || isComputed) {
        return;
      } else if (pending == null) {
        if (before == 0 || (isWhole(before) && isWhole(term) && Math.abs(plain) < EXACT)) {
          return;
        }
        pending = new double[FEW_TERMS];
        pending[count++] = before;
      } else if (count == FEW_TERMS) {
        recover(pending);
      }
      pending[count++] = term;
      largest = Math.max(largest, Math.max(Math.abs(before), Math.abs(term)));
    }

    double plain() {
      return plain;
    }

    double value() {
      if (pending == null || !Double.isFinite(plain)) {
        return plain;
      }
      double error = (LAST_PLACES + 1) * count * Math.ulp(Math.max(largest, Math.abs(plain)));
      if (exact == null
          && error <= CANCELLED_PLACES * Math.ulp(plain)
          && error < Math.abs(plain - Math.rint(plain))) {
        return plain;
      }
      PreciseSum sum = recover(pending);
      return isComputed ? plain : mended(plain, sum);
    }

    private PreciseSum recover(double[] terms) {
      exact = exact == null ? new PreciseSum() : exact;
      for (int k = 0; k < count && !isComputed; k++) {
        isComputed = !Double.isFinite(plain) || !StatedNumbers.isSimple(terms[k]);
        exact.addStated(1, terms[k]);
      }
      count = 0;
      return exact;
    }
  }
}
