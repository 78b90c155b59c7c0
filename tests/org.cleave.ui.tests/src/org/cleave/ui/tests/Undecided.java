package org.cleave.ui.tests;

import java.util.concurrent.locks.LockSupport;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;

/** A contributed method that is asked before all others, and thinks until the solve is stopped. */
final class Undecided implements ObjectiveType {
  @Override
  public String name() {
    return "undecided";
  }

  @Override
  public String description() {
    return "Never makes a plan";
  }

  @Override
  public int ranking() {
    return Integer.MAX_VALUE;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    while (true) {
      budget.check();
      LockSupport.parkNanos(1_000_000);
    }
  }
}
