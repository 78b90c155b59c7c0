package org.cleave.model.internal.algebra;

import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.logic.Conditional;
import org.cleave.model.internal.logic.LogicFunction;

/**
 * A tape's values at one point as exact arithmetic would give them, for telling a value from
 * rounding noise. Arithmetic, whole powers and corners run in twice the precision. Any other
 * function counts as good to the last places that its library documents, and a built-in one adds
 * what its argument's error moves it by. It costs a few plain evaluations.
 */
public final class PreciseValues {
  /** An argument this close to a domain counts as on its edge, like a point that misses a row. */
  private static final double DOMAIN_TOLERANCE = 1e-6;

  private static final int LARGEST_MULTIPLIED_POWER = 1024;

  private final Ball[] values;
  private final int[] outputs;
  private final Arguments arguments;

  /** Decides what a function or a fractional power is applied to, given its operand's value. */
  interface Arguments {
    Arguments EXACT = (step, precise) -> precise;

    Ball of(int step, Ball precise);
  }

  PreciseValues(
      Expression[] steps, int[][] operands, int[] outputs, double[] point, Arguments arguments) {
    this.outputs = outputs;
    this.arguments = arguments;
    values = new Ball[steps.length];
    Overflows overflows = new Overflows();
    for (int s = 0; s < steps.length; s++) {
      values[s] = s < point.length ? Ball.of(point[s]) : compute(steps[s], operands[s]);
      if (!Double.isFinite(values[s].head())) {
        double value = overflows.recover(s, steps[s], operands[s], in -> values[in].head());
        values[s] = new Ball(value, 0, Overflows.errorOf(value));
      }
    }
  }

  /** Encloses an output. It is all reals where that is undefined, or lost in the noise. */
  public Interval of(int output) {
    return values[outputs[output]].enclosure();
  }

  /**
   * Returns an output less a number, without the rounding of the output; NaN if it is undefined.
   */
  public double beyond(int output, double number) {
    return values[outputs[output]].plus(Ball.of(-number)).head();
  }

  private Ball compute(Expression step, int[] in) {
    if (step instanceof Sum sum) {
      Ball total = Ball.of(sum.constant());
      for (int i = 0; i < in.length; i++) {
        total = total.plus(values[in[i]].times(Ball.of(sum.coefficient(i))));
      }
      return total;
    } else if (step instanceof Product) {
      return values[in[0]].times(values[in[1]]);
    } else if (step instanceof Quotient) {
      return values[in[0]].dividedBy(values[in[1]]);
    } else if (step instanceof Power) {
      return power(in[0], values[in[1]]);
    } else if (step instanceof Call call) {
      return call(call.function(), in);
    }
    return Ball.of(((Constant) step).value());
  }

  private Ball power(int operand, Ball exponent) {
    double p = exponent.head();
    boolean whole = p == Math.rint(p) && exponent.reach() == 0;
    if (whole && p >= 1 && p <= LARGEST_MULTIPLIED_POWER) {
      return values[operand].pow((int) p);
    } else if (exponent.reach() == 0 && hasExactRoot(operand, p)) {
      return Ball.of(Math.sqrt(values[operand].head()));
    }
    Ball base = arguments.of(operand, values[operand]);
    Interval domain = whole ? Interval.ALL : Interval.NON_NEGATIVE;
    double x = onto(domain, base.head());
    double value = Math.pow(x, p);
    double moved = 0;
    for (int side = -1; side <= 1; side += 2) {
      moved += Math.abs(Math.pow(end(base, side, domain), p) - value);
      moved += Math.abs(Math.pow(x, end(exponent, side, Interval.ALL)) - value);
    }
    return new Ball(value, 0, moved + (isZeroOrUnit(x) ? 0 : Math.ulp(value)));
  }

  /**
   * On the edge of a cone, as in √(x² + y²) ≤ y at x = 0, a row has no slope that could excuse any
   * doubt.
   */
  private boolean hasExactRoot(int operand, double exponent) {
    return exponent == 0.5 && values[operand].isSquare();
  }

  private Ball call(MathFunction function, int[] in) {
    if (function instanceof Abs) {
      Ball argument = values[in[0]];
      return argument.head() < 0 ? argument.negated() : argument;
    } else if (function instanceof Extremum extremum) {
      return extreme(extremum.sign(), in);
    } else if (function instanceof FixedPower power && hasExactRoot(in[0], power.exponent())) {
      return Ball.of(Math.sqrt(values[in[0]].head()));
    } else if (function instanceof UnaryFunction unary) {
      return unary(unary, arguments.of(in[0], values[in[0]]));
    } else if (function instanceof LogicFunction) {
      return logic(function, in);
    }
    double[] heads = new double[in.length];
    for (int i = 0; i < in.length; i++) {
      heads[i] = onto(function.domain(i), values[in[i]].head());
      if (!Double.isFinite(heads[i])) {
        return Ball.UNDEFINED;
      }
    }
    double value = function.value(heads);
    return new Ball(value, 0, Math.ulp(value));
  }

  /** A truth or a step is exact, and a conditional is as good as the branch that it takes. */
  private Ball logic(MathFunction function, int[] in) {
    double[] heads = new double[in.length];
    for (int i = 0; i < in.length; i++) {
      double head = values[in[i]].head();
      heads[i] = Double.isFinite(head) ? head : Double.NaN;
    }
    double value = function.value(heads);
    if (Double.isNaN(value)) {
      return Ball.UNDEFINED;
    }
    return function instanceof Conditional
        ? values[in[Conditional.taken(heads[0])]]
        : Ball.of(value);
  }

  private static Ball unary(UnaryFunction function, Ball argument) {
    Interval domain = function.domain();
    double x = onto(domain, argument.head());
    double value = function.value(x);
    double below = Math.abs(function.value(end(argument, -1, domain)) - value);
    double above = Math.abs(function.value(end(argument, 1, domain)) - value);
    boolean exact = isZeroOrUnit(x) && isZeroOrUnit(value);
    return new Ball(value, 0, Math.max(below, above) + (exact ? 0 : Rounding.above(value) - value));
  }

  private static boolean isZeroOrUnit(double x) {
    return x == 0 || Math.abs(x) == 1;
  }

  /** A loser's error counts as far as it could make that the winner. */
  private Ball extreme(double sign, int[] in) {
    Ball winner = values[in[0]];
    for (int operand : in) {
      Ball rival = values[operand];
      winner = (sign > 0 ? rival.exceeds(winner) : winner.exceeds(rival)) ? rival : winner;
    }
    double radius = 0;
    for (int operand : in) {
      Ball rival = values[operand];
      radius = Math.max(radius, rival.radius() - Math.abs(rival.head() - winner.head()));
    }
    return new Ball(winner.head(), winner.tail(), radius);
  }

  /** Returns a double at or beyond one end of an inexact argument, within a domain. */
  private static double end(Ball argument, int side, Interval domain) {
    double reach = argument.reach();
    double step = reach == 0 ? 0 : Math.max(reach, Math.ulp(argument.head()));
    return clamped(domain, argument.head() + side * step);
  }

  /** Returns the nearest point of a domain, or NaN if that is not near. */
  private static double onto(Interval domain, double x) {
    double inside = clamped(domain, x);
    return Math.abs(inside - x) <= DOMAIN_TOLERANCE ? inside : Double.NaN;
  }

  private static double clamped(Interval domain, double x) {
    return Math.max(domain.lower(), Math.min(domain.upper(), x));
  }
}
