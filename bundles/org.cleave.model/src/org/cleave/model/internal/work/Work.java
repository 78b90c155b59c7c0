package org.cleave.model.internal.work;

/**
 * Counts what a computation does, and lets a limit end it. The count is the same on every run and
 * machine, so budgets that rest on it repeat. Its unit is about a nanosecond of compiled code. Both
 * methods may throw an unchecked exception to end the solve.
 */
@FunctionalInterface
public interface Work {
  /** Counts one short step. Call it in every loop that can run for long. */
  void step();

  /** Counts a step of some size. */
  default void add(long units) {
    step();
  }
}
