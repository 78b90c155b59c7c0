package org.cleave.model;

import java.util.List;

/** A function applied to its operands. Make one with {@link MathFunction#of}. */
public final class Call extends Expression {
  private final MathFunction function;
  private final List<Expression> arguments;

  private Call(MathFunction function, List<Expression> arguments) {
    this.function = function;
    this.arguments = arguments;
  }

  static Expression of(MathFunction function, List<? extends Expression> arguments) {
    if (arguments.isEmpty() || !function.accepts(arguments.size())) {
      throw new IllegalArgumentException(
          function.name() + " does not take " + arguments.size() + " argument(s)");
    }
    Call call = new Call(function, List.copyOf(arguments));
    double[] values = new double[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(arguments.get(i) instanceof Constant constant)) {
        return call;
      }
      values[i] = constant.value();
    }
    for (int i = 0; i < values.length; i++) {
      if (!function.domain(i).contains(values[i])) {
        throw noValue(call);
      }
    }
    double value = function.value(values);
    if (!Double.isFinite(value)) {
      throw noValue(call);
    }
    return Constant.of(value);
  }

  private static IllegalArgumentException noValue(Call call) {
    return new IllegalArgumentException(call + " has no finite value");
  }

  /** Returns the function that is called. */
  public MathFunction function() {
    return function;
  }

  @Override
  public List<Expression> operands() {
    return arguments;
  }
}
