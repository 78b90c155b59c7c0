package org.cleave.dc.internal.vertex;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cleave.dc.internal.fit.FitPlan;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.dc.internal.parabola.VariablePlan;
import org.cleave.dc.internal.vertex.location.Locations;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.method.Preparation;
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
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * Branches on the few variables in which the objective is concave, and bounds all of the concave
 * part at once on the vertices of their box. The cost doubles with each such variable, but hardly
 * grows with the number of terms, and values and subgradients are all that it needs.
 *
 * <p>Where that would leave few variables unsplit, it bounds by parabolas instead; see {@link
 * VariablePlan}. A sum of many squares gets a {@link FitPlan}. Unless it is named, it takes to
 * vertices only what relaxing term by term does badly: contributed functions, many concave terms in
 * few variables, and products that are concave in few variables and convex in more.
 */
@Component(service = ObjectiveType.class)
public final class VertexType implements BuiltInType {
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

  private static final double MAX_RANGE_RATIO = 1e5;

  private static final int RANKING = 200;

  @Override
  public String name() {
    return "vertex";
  }

  @Override
  public String description() {
    return "Objectives that are concave in few variables: saddles, location, clustering, own code";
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
    require(
        !preparation.hasIntegers() || callsContribution(problem),
        "beside integers, it pays only for contributed functions");
    return trialPlan(preparation);
  }

  @Override
  public Plan trialPlan(Preparation preparation) {
    return FitPlan.of(preparation).orElseGet(() -> generalPlan(preparation));
  }

  private static Plan generalPlan(Preparation preparation) {
    return best(
        preparation,
        () ->
            callsContribution(preparation.problem())
                ? new SaddlePlan(preparation, defined(preparation))
                : worthwhilePlan(preparation));
  }

  @Override
  public Plan planWhenNamed(Problem problem, Budget budget) {
    Preparation preparation = Preparation.of(problem, budget);
    try {
      return trialPlan(preparation);
    } catch (UnsupportedProblemException notWorthwhile) {
      return onVertices(preparation);
    }
  }

  private static Plan onVertices(Preparation preparation) {
    Problem problem = preparation.problem();
    Plan locations = callsContribution(problem) ? null : locationPlan(preparation);
    return locations != null ? locations : new SaddlePlan(preparation, defined(preparation));
  }

  /**
   * Chooses between a plan on vertices and one by parabolas. Vertices win where they have a closed
   * form, or leave a convex part of many variables unsplit.
   */
  private static Plan best(Preparation preparation, Supplier<Plan> onVertices) {

    Plan plan;
    try {
      plan = onVertices.get();
    } catch (UnsupportedProblemException refusal) {
      return byParabolas(preparation).orElseThrow(() -> refusal);
    }
    return plan instanceof SaddlePlan saddle
            && !saddle.hasClosedForm()
            && saddle.unsplitCount() < MANY_CONVEX
        ? byParabolas(preparation).orElse(plan)
        : plan;
  }

  private static Optional<Plan> byParabolas(Preparation preparation) {
    try {
      return Optional.of(new VariablePlan(preparation));
    } catch (UnsupportedProblemException refusal) {
      return Optional.empty();
    }
  }

  private static Plan worthwhilePlan(Preparation preparation) {
    Problem problem = preparation.problem();
    int size = problem.variables().size();
    require(size <= MAX_VARIABLES, "there are more than " + MAX_VARIABLES + " variables");
    for (Variable variable : problem.variables()) {
      if (Double.isInfinite(variable.upper() - variable.lower())) {
        throw new UnsupportedProblemException(variable.name() + " has no finite bounds");
      }
    }
    Plan locations = locationPlan(preparation);
    return locations != null ? locations : worthwhileSaddlePlan(preparation);
  }

  private static @Nullable Plan locationPlan(Preparation preparation) {
    Problem problem = preparation.problem();
    int size = problem.variables().size();
    if (size > MAX_LOCATION_AXES || !hasManyTerms(problem)) {
      return null;
    }
    Locations locations =
        Locations.of(Terms.of(problem.objective()), problem.variables(), preparation);
    return locations != null && locations.nonconvexCount() > size
        ? new LocationPlan(preparation, locations)
        : null;
  }

  private static Plan worthwhileSaddlePlan(Preparation preparation) {
    Problem problem = preparation.problem();
    int size = problem.variables().size();
    require(
        size > MANY_CONVEX || hasManyTerms(problem),
        "there are too few terms and variables to gain from it");
    requireRangesOfOneScale(problem.variables());
    StandardForm form = defined(preparation);
    int axes = form.axes().length;
    require(suits(form, size - axes), "relaxing its few concave terms one by one is cheaper");
    SaddlePlan plan = new SaddlePlan(preparation, form);
    require(
        axes <= MAX_TILTED_AXES || plan.hasClosedForm(),
        "the concave part has more than " + MAX_TILTED_AXES + " variables");
    return plan;
  }

  private static boolean hasManyTerms(Problem problem) {
    return Terms.of(problem.objective()).weights().size() >= MANY_TERMS;
  }

  /** Tolerances here follow the ranges, so a bound that stands for none blunts them all. */
  private static void requireRangesOfOneScale(List<Variable> variables) {
    double narrowest = Double.POSITIVE_INFINITY;
    for (Variable variable : variables) {
      narrowest = Math.min(narrowest, Math.max(1, variable.upper() - variable.lower()));
    }
    for (Variable variable : variables) {
      if (variable.upper() - variable.lower() > MAX_RANGE_RATIO * narrowest) {
        throw new UnsupportedProblemException(
            "the range of " + variable.name() + " is far wider than those of other variables");
      }
    }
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
  private static StandardForm defined(Preparation preparation) {
    Problem problem = preparation.problem();
    FeasibleSet set = FeasibleSet.of(preparation);
    StandardForm form = StandardForm.of(problem.objective(), set, MAX_AXES, preparation);
    Expression objective = set.bounded(problem.objective());
    require(
        Curvatures.in(Set.of(), List.of(objective)).ranges().isDefined(objective),
        "the objective is not proved to have a value within all the bounds");
    return form;
  }

  private static boolean callsContribution(Problem problem) {
    for (Expression expression : Expressions.withoutVariables(problem.expressions())) {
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
