package org.cleave.io.internal.common;

import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** The suffix by which .mod and .nl files state branching priorities. */
public final class Priorities {
  public static final String SUFFIX = "priority";

  private Priorities() {}

  /** Gives a variable the priority that a value of the suffix rounds to. Zero states none. */
  public static void give(Problem.Builder problem, Variable variable, double value) {
    int priority = (int) Math.rint(value);
    if (priority != 0) {
      problem.priority(variable, priority);
    }
  }
}
