package org.cleave.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** The simplest sound method, for tests: a box's centre, less a Lipschitz constant · its radius. */
public class Lipschitz implements ObjectiveType {
  public static final Variable X = Variable.of("x", -2, 3);
  public static final Variable Y = Variable.of("y", -1, 2);

  /** A tilted double well. Its least value, 1, is at (1, 0.5) alone. */
  public static final Expression WELLS =
      Functions.min(Functions.abs(X.minus(1)).plus(1), Functions.abs(X.plus(1)).plus(1.25))
          .plus(Functions.abs(Y.minus(0.5)));

  private final double constant;

  public Lipschitz(double constant) {
    this.constant = constant;
  }

  public static Problem wells() {
    return Problem.minimize(WELLS).build();
  }

  public static Options.Builder options() {
    return Options.builder().method("lipschitz").threads(1);
  }

  @Override
  public String name() {
    return "lipschitz";
  }

  @Override
  public String description() {
    return "bounded variables";
  }

  /** Keeps presolve from solving a test's problem before the search sees it. */
  @Override
  public boolean isAutomatic() {
    return false;
  }

  /** Lets a test change what bounding does. */
  protected Region adjust(Region bounded, Search search) {
    return bounded;
  }

  protected String layout() {
    return "";
  }

  protected boolean canSplit(Region region) {
    return true;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    return new Plan() {
      @Override
      public Structure structure() {
        return Structure.of("a test", problem.variables().stream().map(Variable::name).toList());
      }

      @Override
      public Bounder newBounder(Search search) {
        return new Boxes(problem, search);
      }

      @Override
      public double[] coordinates(double[] point) {
        return point;
      }

      @Override
      public String fingerprint() {
        return layout();
      }
    };
  }

  private final class Boxes implements Bounder {
    private final Problem problem;
    private final Search search;

    Boxes(Problem problem, Search search) {
      this.problem = problem;
      this.search = search;
    }

    @Override
    public Region root() {
      return Region.box(
          problem.variables().stream().mapToDouble(Variable::lower).toArray(),
          problem.variables().stream().mapToDouble(Variable::upper).toArray());
    }

    @Override
    public Region bound(Region region) {
      double[] centre = region.lower();
      double radius = 0;
      for (int k = 0; k < centre.length; k++) {
        radius += width(region, k) / 2;
        centre[k] += width(region, k) / 2;
      }
      search.offer(centre);
      double value = problem.objective().valueAt(v -> centre[problem.variables().indexOf(v)]);
      Region noted = region.withNumbers(radius).withBytes(new byte[] {(byte) centre.length});
      return adjust(noted.withBound(value - constant * radius), search);
    }

    @Override
    public List<Region> split(Region region) {
      assertEquals(region.lower().length, region.bytes()[0]);
      assertTrue(region.numbers()[0] > 0);
      int widest = 0;
      for (int k = 1; k < region.lower().length; k++) {
        widest = width(region, k) > width(region, widest) ? k : widest;
      }
      double middle = region.lower()[widest] + width(region, widest) / 2;
      return canSplit(region) ? region.splitAt(widest, middle) : List.of();
    }

    @Override
    public String advice(Region region) {
      return "bound x";
    }

    private double width(Region region, int axis) {
      return region.upper()[axis] - region.lower()[axis];
    }
  }
}
