package org.cleave.dc.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.core.AxisPlan;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.osgi.service.component.annotations.Component;

/**
 * L. D. Muu and W. Oettli, "An algorithm for minimizing a convex-concave function over a convex
 * set" (Mannheim, 1989). Section 2 is {@link StandardForm} and {@link BoundingProblem}, section 3
 * is {@link Iteration} within the engine's search, and section 5 is the separated {@link
 * BoundingProblem}.
 *
 * <p>Its bound is of first order in the size of a region, so it is slow, and runs only when named.
 */
@Component(service = ObjectiveType.class)
public final class MuuOettliType implements ObjectiveType {
  static final String USE_AUTO = "; use the method auto";

  @Override
  public String name() {
    return "muu-oettli";
  }

  @Override
  public String description() {
    return "The paper's method, step for step: a convex-concave function over a convex set";
  }

  @Override
  public boolean isAutomatic() {
    return false;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    try {
      FeasibleSet set = FeasibleSet.of(problem, budget);
      StandardForm form = StandardForm.of(problem.objective(), set, Start.MAX_AXES, budget);
      return new PaperPlan(form, Start.of(form, budget));
    } catch (UnsupportedProblemException e) {
      throw new UnsupportedProblemException(e.getMessage() + USE_AUTO);
    }
  }

  /** Problem (P), and the polytope Y. */
  private record PaperPlan(StandardForm form, Polytope start) implements AxisPlan {
    @Override
    public Structure structure() {
      return form.structure(
          form.split().isSeparated()
              ? "the objective is g(x) - h(y), so R(B) is one convex program and a scan of vertices"
              : "the objective is convex in x and concave in y, so R(B) is a convex program for"
                  + " each vertex");
    }

    @Override
    public Bounder newBounder(Search search) {
      return new Iteration(form, start, search);
    }

    @Override
    public List<Expression> axes() {
      return form.axisVariables();
    }

    @Override
    public Optional<Region> blankRegion() {
      return Optional.empty();
    }

    @Override
    public double[] coordinates(double[] point) {
      return form.onAxes(point);
    }

    /**
     * The version is that of a region's layout. Saved polytopes must lie where f was split: in Y.
     */
    @Override
    public String fingerprint() {
      Region y = start.toRegion();
      return "muu-oettli 1 " + Arrays.toString(y.lower()) + Arrays.toString(y.upper());
    }
  }
}
