package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.parabola.FormPlan;
import org.cleave.dc.internal.parabola.SpacePlan;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.core.BuiltInType;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;
import org.osgi.service.component.annotations.Component;

/** Branches on the linear forms that the objective is concave in, and on nothing else. */
@Component(service = ObjectiveType.class)
public final class SecantType implements BuiltInType {
  private static final int RANKING = 300;

  @Override
  public String name() {
    return "dc";
  }

  @Override
  public String description() {
    return "Models that are nonconvex in a few linear forms, however many variables they have";
  }

  @Override
  public boolean takesIntegers() {
    return true;
  }

  @Override
  public int ranking() {
    return RANKING;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    Preparation preparation = Preparation.of(problem, budget);
    return preparation.hasIntegers()
        ? MixedSecantBounder.planIfWorthwhile(preparation)
        : new SecantPlan(problem, budget);
  }

  @Override
  public Plan secondPlan(Preparation preparation, UnsupportedProblemException notSecants) {
    if (!SpacePlan.isAllowed(preparation)) {
      throw notSecants;
    }
    try {
      return new FormPlan(preparation);
    } catch (UnsupportedProblemException notForms) {
      throw new UnsupportedProblemException(
          notSecants.getMessage() + ", and " + notForms.getMessage());
    }
  }

  @Override
  public Plan planWhenNamed(Problem problem, Budget budget) {
    try {
      return new SecantPlan(problem, budget);
    } catch (UnsupportedProblemException notSecants) {
      return secondPlan(Preparation.of(problem, budget), notSecants);
    }
  }
}
