package org.cleave.general.internal;

import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;
import org.osgi.service.component.annotations.Component;

/**
 * Takes any problem, and so comes last: every other type knows something that this one does not.
 */
@Component(service = ObjectiveType.class)
public final class EnvelopeType implements BuiltInType {
  @Override
  public String name() {
    return "envelope";
  }

  @Override
  public String description() {
    return "Any objective and any rows: each subexpression is bounded by its envelopes";
  }

  @Override
  public int ranking() {
    return 0;
  }

  @Override
  public boolean takesIntegers() {
    return true;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    return new EnvelopePlan(Preparation.of(problem, budget));
  }
}
