package org.cleave.model.internal.function;

import org.cleave.model.MathFunction;
import org.cleave.model.internal.logic.LogicFunction;

/** Tells Cleave's own functions from contributed ones, which may bear the same names. */
public final class BuiltIns {
  /** The service property of a function that {@link #yields}. */
  static final String YIELDS = "service.ranking:Integer=-1";

  private BuiltIns() {}

  /** Returns whether a function gives way to one of its name, as plug-ins had that name first. */
  public static boolean yields(MathFunction function) {
    return function instanceof Erf || function instanceof Gamma;
  }

  public static boolean include(MathFunction function) {
    return function instanceof UnaryFunction
        || function instanceof Extremum
        || function instanceof LogicFunction;
  }
}
