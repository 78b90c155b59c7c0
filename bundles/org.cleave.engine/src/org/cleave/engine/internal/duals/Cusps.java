package org.cleave.engine.internal.duals;

import java.util.function.ToDoubleFunction;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Power;
import org.cleave.model.internal.function.Sqrt;

/** Finds where an operation has no one finite slope: a root at zero, or a kink in a function. */
final class Cusps {
  /** A smooth function's slope changes by less than this many times the relative step. */
  private static final double MOST_BEND = 1e3;

  private Cusps() {}

  /** Returns whether a node is within a relative distance of a cusp, given its operands' values. */
  static boolean isAt(Expression node, ToDoubleFunction<Expression> values, double distance) {
    if (isRoot(node)) {
      // Under the root of a norm stands the square of the distance.
      return values.applyAsDouble(node.operands().get(0)) <= distance * distance;
    }
    return node instanceof Call call
        && slopeJumps(
            call.function(), call.operands().stream().mapToDouble(values).toArray(), distance);
  }

  private static boolean isRoot(Expression node) {
    return (node instanceof Call call && call.function() instanceof Sqrt)
        || (node instanceof Power power
            && power.exponent() instanceof Constant exponent
            && exponent.value() > 0
            && exponent.value() < 1);
  }

  private static boolean slopeJumps(MathFunction function, double[] arguments, double distance) {
    double[] before = function.subgradient(moved(function, arguments, -distance));
    double[] after = function.subgradient(moved(function, arguments, distance));
    for (int k = 0; k < arguments.length; k++) {
      double size = Math.max(1, Math.max(Math.abs(before[k]), Math.abs(after[k])));
      if (Math.abs(after[k] - before[k]) > MOST_BEND * distance * size) {
        return true;
      }
    }
    return false;
  }

  /** Each argument moves by another share, so that a kink along x = y is crossed too. */
  private static double[] moved(MathFunction function, double[] arguments, double distance) {
    double[] moved = arguments.clone();
    for (int k = 0; k < moved.length; k++) {
      double size = Math.abs(moved[k]) > Math.abs(distance) ? Math.abs(moved[k]) : 1;
      double target = moved[k] + distance * size / Math.sqrt(k + 1.0);
      moved[k] = function.domain(k).contains(target) ? target : moved[k];
    }
    return moved;
  }
}
