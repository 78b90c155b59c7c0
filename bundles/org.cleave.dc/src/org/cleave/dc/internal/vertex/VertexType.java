package org.cleave.dc.internal.vertex;

import java.util.List;
import java.util.Set;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.form.FeasibleSet;
import org.cleave.engine.internal.form.StandardForm;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Call;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.UnaryFunction;
import org.osgi.service.component.annotations.Component;

/**
 * Branches on the few variables in which the objective is concave, and bounds all of the concave
 * part at once on the vertices of their box. The cost doubles with each such variable, but hardly
 * grows with the number of terms, and values and subgradients are all that it needs.
 *
 * <p>It takes only what relaxing term by term does badly: contributed functions, many concave terms
 * in few variables, and products that are concave in few variables and convex in more.
 */
@Component(service = ObjectiveType.class)
public final class VertexType implements ObjectiveType {
  private static final int MAX_AXES = 12;

  /** The limit for built-in functions where each bound takes convex programs. */
  private static final int MAX_TILTED_AXES = 4;

  private static final int MAX_LOCATION_AXES = 10;

  /** This many concave terms, and more than twice the axes, count as many. */
  private static final int MANY_TERMS = 8;

  /** This many convex variables, and no fewer than the axes, are worth not branching on. */
  private static final int MANY_CONVEX = 4;

  /** The limit for built-in functions, as a dense convex program takes cubic time. */
  private static final int MAX_VARIABLES = 300;

  @Override
  public String name() {
    return "vertex";
  }

  @Override
  public String description() {
    return "Objectives that are concave in few variables: saddles, location, clustering, own code";
  }

  @Override
  public int ranking() {
    return 200;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    if (callsContribution(problem)) {
      return new SaddlePlan(defined(problem, MAX_AXES, budget));
    }
    int size = problem.variables().size();
    require(size <= MAX_VARIABLES, "there are more than " + MAX_VARIABLES + " variables");
    for (Variable variable : problem.variables()) {
      if (Double.isInfinite(variable.upper() - variable.lower())) {
        throw new UnsupportedProblemException(variable.name() + " has no finite bounds");
      }
    }
    Terms terms = Terms.of(problem.objective());
    boolean many = terms.weights().size() >= MANY_TERMS;
    if (many && size <= MAX_LOCATION_AXES) {
      Locations locations = Locations.of(terms, problem.variables(), budget);
      if (locations != null && locations.nonconvexCount() > size) {
        return new LocationPlan(locations, FeasibleSet.of(problem, budget));
      }
    }
    require(many || size > MANY_CONVEX, "there are too few terms and variables to gain from it");
    StandardForm form = defined(problem, MAX_AXES, budget);
    int axes = form.axes().length;
    require(suits(form, size - axes), "relaxing its few concave terms one by one is cheaper");
    SaddlePlan plan = new SaddlePlan(form);
    require(
        axes <= MAX_TILTED_AXES || plan.hasClosedForm(),
        "the concave part has more than " + MAX_TILTED_AXES + " variables");
    return plan;
  }

  private static boolean suits(StandardForm form, int convexVariables) {
    int axes = form.axes().length;
    if (!form.split().isSeparated()) {
      return convexVariables >= Math.max(MANY_CONVEX, axes);
    }
    int concaveTerms = 0;
    for (Expression term : Terms.of(form.split().concave()).weights().keySet()) {
      concaveTerms += term instanceof Variable ? 0 : 1;
    }
    return axes <= MAX_TILTED_AXES && concaveTerms >= Math.max(MANY_TERMS, 2 * axes + 1);
  }

  /** A vertex without a value would leave its box without a bound, however small it became. */
  private static StandardForm defined(Problem problem, int maxAxes, Budget budget) {
    FeasibleSet set = FeasibleSet.of(problem, budget);
    StandardForm form = StandardForm.of(problem.objective(), set, maxAxes, budget);
    Expression objective = set.bounded(problem.objective());
    require(
        Curvatures.in(Set.of(), List.of(objective)).ranges().isDefined(objective),
        "the objective is not proved to have a value within all the bounds");
    return form;
  }

  private static boolean callsContribution(Problem problem) {
    for (Expression expression : Expressions.postOrder(problem.expressions())) {
      if (expression instanceof Call call
          && !(call.function() instanceof UnaryFunction || call.function() instanceof Extremum)) {
        return true;
      }
    }
    return false;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new UnsupportedProblemException(otherwise);
    }
  }
}
