package org.cleave.engine.internal.reduction;

import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.StatedNumbers;

/**
 * Arithmetic on numbers as the model stated them. A result is given only if it is again such a
 * number, so that no reduction rounds; otherwise it is NaN.
 */
final class StatedArithmetic {
  private StatedArithmetic() {}

  /** Returns a + b · c. An infinite a stays, and so does an infinite product. */
  static double plusProduct(double a, double b, double c) {
    double product = b * c;
    if (Double.isInfinite(a) || b == 0 || c == 0) {
      return a;
    } else if (Double.isInfinite(c)) {
      return product;
    } else if (a == 0 && (Math.abs(b) == 1 || Math.abs(c) == 1)) {
      return copy(product);
    } else if (isWhole(a) && isWhole(b) && isWhole(c) && isWhole(product) && isWhole(a + product)) {
      return a + product;
    } else if (!(StatedNumbers.isSimple(a)
        && StatedNumbers.isSimple(b)
        && StatedNumbers.isSimple(c))) {
      return Double.NaN;
    }
    PreciseSum sum = new PreciseSum().addStated(a, 1).addStated(b, c);
    double result = sum.vanishes() ? 0 : sum.value();
    return isExact(result, sum.addStated(result, -1)) ? result : Double.NaN;
  }

  /** Returns a / b. An infinite a gives an infinite quotient. */
  static double quotient(double a, double b) {
    if (a == 0 || Double.isInfinite(a) || Math.abs(b) == 1) {
      return copy(a / b) + 0.0;
    } else if (!(StatedNumbers.isSimple(a) && StatedNumbers.isSimple(b))) {
      return Double.NaN;
    }
    double result = a / b + StatedNumbers.lostPart(a / b);
    return isExact(result, new PreciseSum().addStated(result, b).addStated(a, -1))
        ? result
        : Double.NaN;
  }

  static boolean isWhole(double number) {
    return Rounding.isExactWhole(number);
  }

  private static boolean isExact(double result, PreciseSum residue) {
    return Double.isFinite(result)
        && StatedNumbers.isSimple(result)
        && residue.vanishes()
        && residue.size() >= Double.MIN_NORMAL / PreciseSum.RESOLUTION;
  }

  /**
   * What a sum has left is in doubt by more than its last place, which only its own row allows for.
   */
  private static double copy(double number) {
    return StatedNumbers.cancellationIn(number) == 0 ? number : Double.NaN;
  }
}
