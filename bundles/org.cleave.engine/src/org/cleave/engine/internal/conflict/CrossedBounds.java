package org.cleave.engine.internal.conflict;

import java.util.Optional;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** Finds a variable whose own bounds leave it no value. */
public final class CrossedBounds {
  private CrossedBounds() {}

  /** Returns a sentence that names the first such variable, or else nothing. */
  public static String describe(Problem problem) {
    return first(problem).map(CrossedBounds::describe).orElse("");
  }

  private static String describe(Variable variable) {
    String lower = text(variable.lower());
    String upper = text(variable.upper());
    return variable.lower() > variable.upper()
        ? "the bounds of %s cross: %s is above %s".formatted(variable.name(), lower, upper)
        : "%s can take no value from %s to %s".formatted(variable.name(), lower, upper);
  }

  static Optional<Variable> first(Problem problem) {
    return problem.variables().stream().filter(CrossedBounds::isEmpty).findFirst();
  }

  private static boolean isEmpty(Variable variable) {
    double least = variable.isInteger() ? Math.ceil(variable.lower()) : variable.lower();
    return least > variable.upper()
        || least == Double.POSITIVE_INFINITY
        || variable.upper() == Double.NEGATIVE_INFINITY;
  }

  private static String text(double bound) {
    return bound == (long) bound ? Long.toString((long) bound) : Double.toString(bound);
  }
}
