package org.cleave.model.internal.logic;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;

/**
 * A function that jumps. Unlike any other, it is also handed arguments that have no value, as NaN,
 * and may not need them. No method sees one: the engine rewrites them in integer variables first.
 */
public abstract class LogicFunction implements MathFunction {
  LogicFunction() {}

  /** Returns the call as it stands, where {@link #of(List)} may simplify it. */
  final Expression call(List<? extends Expression> arguments) {
    return MathFunction.super.of(arguments);
  }

  @Override
  public double[] subgradient(double[] arguments) {
    return new double[arguments.length];
  }

  @Override
  public final Curvature curvature(int argument) {
    return Curvature.UNKNOWN;
  }

  @Override
  public Interval range(List<Interval> box) {
    return Interval.of(0, 1);
  }
}
