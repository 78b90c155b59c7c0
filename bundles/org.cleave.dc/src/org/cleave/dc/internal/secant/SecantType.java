package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.parabola.FormPlan;
import org.cleave.dc.internal.secant.perspective.Switches;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.Preparation;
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

  /** With more integers than this, and than one to so many variables, cuts matter more. */
  private static final int FEW_INTEGERS = 30;

  private static final int VARIABLES_PER_INTEGER = 10;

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
      return besideIntegers(preparation);
    }
    return unlessCrowded(preparation);
  }

  private static Plan unlessCrowded(Preparation preparation) {
    SecantPlan plan = new SecantPlan(preparation);
    if (plan.axisColumns().length
        > AXES_PER_VARIABLE * preparation.problem().variables().size() + SPARE_AXES) {
      throw new UnsupportedProblemException("the concave terms far outnumber the variables");
    }
    return plan;
  }

  @Override
  public Plan secondPlan(Preparation preparation, UnsupportedProblemException notSecants) {
    if (preparation.hasIntegers()) {
      throw notSecants;
    }
    return byParabolas(preparation, notSecants);
  }

  private static Plan byParabolas(Preparation preparation, UnsupportedProblemException notSecants) {
    try {
      return new FormPlan(preparation);
    } catch (UnsupportedProblemException notForms) {
      throw new UnsupportedProblemException(
          notSecants.getMessage() + ", and " + notForms.getMessage());
    }
  }

  @Override
  public Plan planWhenNamed(Problem problem, Budget budget) {
    Preparation preparation = Preparation.of(problem, budget);
    try {
      return new SecantPlan(preparation);
    } catch (UnsupportedProblemException notSecants) {
      return byParabolas(preparation, notSecants);
    }
  }

  @Override
  public Plan trialPlan(Preparation preparation) {
    try {
      return unlessCrowded(preparation);
    } catch (UnsupportedProblemException notSecants) {
      return byParabolas(preparation, notSecants);
    }
  }

  /** Plans a problem whose difficulty lies in a few concave terms more than in its integers. */
  private static Plan besideIntegers(Preparation preparation) {
    int variables = preparation.problem().variables().size();
    int integers = preparation.integers().length;
    boolean many = integers > Math.max(FEW_INTEGERS, variables / VARIABLES_PER_INTEGER);
    SecantPlan plan =
        many && !new Switches(preparation).dominate(preparation)
            ? null
            : new SecantPlan(preparation);
    if (plan != null && plan.hasPerspectives()) {
      return plan;
    }
    if (plan == null || many) {
      throw new UnsupportedProblemException("its many integer variables call for cutting planes");
    }
    int axes = plan.axisColumns().length;
    if (axes == 0 || 2 * axes > variables - integers) {
      throw new UnsupportedProblemException(
          "beside integers, it pays only for a few concave terms in many continuous variables");
    }
    return plan;
  }
}
