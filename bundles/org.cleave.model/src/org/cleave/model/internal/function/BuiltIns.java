package org.cleave.model.internal.function;

import org.cleave.model.MathFunction;
import org.cleave.model.internal.logic.LogicFunction;

/** Tells Cleave's own functions from contributed ones, which may bear the same names. */
public final class BuiltIns {
  private BuiltIns() {}

  public static boolean include(MathFunction function) {
    return function instanceof UnaryFunction
        || function instanceof Extremum
        || function instanceof LogicFunction;
  }
}
