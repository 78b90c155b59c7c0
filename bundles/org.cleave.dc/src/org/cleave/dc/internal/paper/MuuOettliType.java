package org.cleave.dc.internal.paper;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.Structure;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.AxisPlan;
import org.cleave.engine.internal.method.Preparation;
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

  /** The share by which the convex programs of two releases may differ in Y or in a solution. */
  private static final double SOLVER_ACCURACY = 1e-6;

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
      Preparation preparation = Preparation.of(problem, budget);
      FeasibleSet set = FeasibleSet.of(preparation);
      StandardForm form = StandardForm.of(problem.objective(), set, Start.MAX_AXES, preparation);
      return new PaperPlan(form, Start.of(form, preparation));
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
    public double[] coordinates(double[] point) {
      return form.onAxes(point);
    }

    /**
     * A polytope holds its own facets. It must lie in Y, and hold the u and y that were saved with
     * it, which shows that its axes are these.
     */
    @Override
    public boolean recognizes(Region b) {
      int size = form.set().variables().size();
      double[] numbers = b.numbers();
      if (b.lower().length != form.axes().length || numbers.length != size + form.axes().length) {
        return false;
      }
      Region y = start.toRegion();
      return isWithin(b.lower(), y)
          && isWithin(b.upper(), y)
          && isWithin(form.onAxes(numbers), b)
          && isWithin(Arrays.copyOfRange(numbers, size, numbers.length), b);
    }

    private static boolean isWithin(double[] point, Region box) {
      double[] lower = box.lower();
      double[] upper = box.upper();
      for (int k = 0; k < point.length; k++) {
        double room = SOLVER_ACCURACY * (1 + Math.abs(lower[k]) + Math.abs(upper[k]));
        if (!(lower[k] - room <= point[k] && point[k] <= upper[k] + room)) {
          return false;
        }
      }
      return true;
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
