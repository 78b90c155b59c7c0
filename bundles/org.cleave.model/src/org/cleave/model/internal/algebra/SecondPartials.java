package org.cleave.model.internal.algebra;

import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Max;
import org.cleave.model.internal.function.Min;
import org.cleave.model.internal.function.UnaryFunction;

/** The second derivatives of one step in its own operands a ≥ b. */
final class SecondPartials {
  /** A contributed function declares only its slopes, which are differenced over this share. */
  private static final double DIFFERENCE = 1e-7;

  private SecondPartials() {}

  static boolean hasCorners(Expression step) {
    return step instanceof Call call
        && (call.function() instanceof Abs
            || call.function() instanceof Min
            || call.function() instanceof Max);
  }

  /** Returns how many of a step's first operands can have a second derivative. */
  static int operandCount(Expression step) {
    if (step instanceof Power power) {
      return power.exponent() instanceof Constant ? 1 : 2;
    } else if (step instanceof Call) {
      return hasCorners(step) ? 0 : step.operands().size();
    }
    return step instanceof Product || step instanceof Quotient ? 2 : 0;
  }

  /** Returns false if a second derivative is zero everywhere. */
  static boolean exists(Expression step, int a, int b) {
    return step instanceof Product ? a != b : !(step instanceof Quotient) || a == 1;
  }

  static double of(Expression step, int a, int b, int[] operands, double[] values) {
    double first = values[operands[0]];
    if (step instanceof Product) {
      return 1;
    } else if (step instanceof Quotient) {
      double inverse = 1 / values[operands[1]];
      return inverse * inverse * (b == 0 ? -1 : 2 * first * inverse);
    } else if (step instanceof Power) {
      return ofPower(first, values[operands[1]], a + b);
    }
    MathFunction function = ((Call) step).function();
    return function instanceof UnaryFunction unary
        ? unary.secondDerivative(first)
        : byDifference(function, a, b, operands, values);
  }

  private static double ofPower(double base, double exponent, int timesInExponent) {
    if (timesInExponent == 0) {
      return exponent == 2 ? 2 : exponent * (exponent - 1) * Math.pow(base, exponent - 2);
    }
    double log = Math.log(base);
    return timesInExponent == 1
        ? Math.pow(base, exponent - 1) * (1 + exponent * log)
        : Math.pow(base, exponent) * log * log;
  }

  private static double byDifference(
      MathFunction function, int a, int b, int[] operands, double[] values) {
    double[] at = new double[operands.length];
    for (int i = 0; i < at.length; i++) {
      at[i] = values[operands[i]];
      if (!function.domain(i).contains(at[i])) {
        return Double.NaN;
      }
    }
    double length = DIFFERENCE * Math.max(1, Math.abs(at[b]));
    double[] moved = at.clone();
    moved[b] += function.domain(b).contains(at[b] + length) ? length : -length;
    return function.domain(b).contains(moved[b])
        ? (function.subgradient(moved)[a] - function.subgradient(at)[a]) / (moved[b] - at[b])
        : 0;
  }
}
