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

  /**
   * With more terms than so many for each variable, and a few, it is better to split the variables.
   */
  private static final int AXES_PER_VARIABLE = 2;

  private static final int SPARE_AXES = 8;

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
    if (preparation.hasIntegers()) {
      return MixedSecantBounder.planIfWorthwhile(preparation);
    }
    SecantPlan plan = new SecantPlan(problem, budget);
    if (SpacePlan.isAllowed(preparation)
        && plan.structure().axes().size()
            > AXES_PER_VARIABLE * problem.variables().size() + SPARE_AXES) {
      throw new UnsupportedProblemException("the concave terms far outnumber the variables");
    }
    return plan;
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
