package org.cleave.model.internal.algebra;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.internal.function.Cosh;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Sinh;
import org.cleave.model.internal.function.UnaryFunction;

/**
 * Follows the steps of a tape that are defined but too large for a double, as intervals. A later
 * step whose interval is narrow has a value again: 1 / (1 + exp 800) is 0, and tanh(exp 800) is 1.
 */
final class Overflows {
  private static final double NEGLIGIBLE = 1e-100;
  private static final double MOST_ULPS = 16;

  private final Map<Integer, Interval> enclosures = new HashMap<>();
  private final BitSet recovered = new BitSet();

  void clear() {
    enclosures.clear();
    recovered.clear();
  }

  boolean isEmpty() {
    return enclosures.isEmpty();
  }

  /** Returns whether a step has its value from here. It is then flat in all its operands. */
  boolean isRecovered(int position) {
    return recovered.get(position);
  }

  /** Returns how far the truth may lie from a recovered value. */
  static double errorOf(double value) {
    return Math.max(NEGLIGIBLE, MOST_ULPS * Math.ulp(value));
  }

  /** Takes a step that gave no finite number, and returns its value or NaN. */
  double recover(int position, Expression step, int[] in, IntToDoubleFunction values) {
    Interval[] operands = new Interval[in.length];
    boolean followsOverflow = false;
    for (int i = 0; i < in.length; i++) {
      double value = values.applyAsDouble(in[i]);
      followsOverflow |= !Double.isFinite(value);
      operands[i] =
          Double.isFinite(value)
              ? Interval.of(value)
              : enclosures.getOrDefault(in[i], Interval.EMPTY);
    }
    Interval range = enclose(step, operands, followsOverflow);
    if (range.isEmpty()) {
      return Double.NaN;
    }
    double value = Math.max(range.lower(), Math.min(range.upper(), 0));
    if (followsOverflow && range.width() <= errorOf(value)) {
      recovered.set(position);
      return value;
    }
    enclosures.put(position, range);
    return Double.NaN;
  }

  /** Returns the empty set where the step may be undefined. */
  private static Interval enclose(Expression step, Interval[] operands, boolean followsOverflow) {
    if (step instanceof Sum sum) {
      Interval total = Interval.of(sum.constant());
      for (int i = 0; i < operands.length; i++) {
        total = total.plus(operands[i].times(sum.coefficient(i)));
      }
      return total;
    } else if (step instanceof Product) {
      return operands[0].times(operands[1]);
    } else if (step instanceof Quotient && !operands[1].contains(0)) {
      return operands[0].dividedBy(operands[1]);
    } else if (step instanceof Power power && power.exponent() instanceof Constant exponent) {
      return apply(new FixedPower(exponent.value()), operands[0]);
    } else if (step instanceof Call call && call.function() instanceof UnaryFunction function) {
      boolean grows =
          function instanceof Exp || function instanceof Cosh || function instanceof Sinh;
      return grows || followsOverflow ? apply(function, operands[0]) : Interval.EMPTY;
    }
    return Interval.EMPTY;
  }

  private static Interval apply(UnaryFunction function, Interval argument) {
    boolean inside =
        !argument.contains(0) && argument.intersect(function.domain()).equals(argument);
    return inside && !argument.isEmpty() ? function.range(argument) : Interval.EMPTY;
  }
}
