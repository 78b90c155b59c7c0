package org.cleave.ui.tests;

import java.util.List;
import org.cleave.engine.Structure;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;

/** A contributed method that halves a square for ever, so that its search is as long as wanted. */
final class Endless implements ObjectiveType {
  static final String NAME = "endless";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "Never closes the gap";
  }

  @Override
  public boolean isAutomatic() {
    return false;
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    return new Plan() {
      @Override
      public Structure structure() {
        return Structure.of("it was asked for", List.of("a", "b"));
      }

      @Override
      public Bounder newBounder(Search search) {
        search.offer(new double[problem.variables().size()]);
        return new Halver();
      }
    };
  }

  private static final class Halver implements Bounder {
    @Override
    public Region root() {
      return Region.box(new double[2], new double[] {1, 1});
    }

    @Override
    public Region bound(Region region) {
      return region.withBound(-100 - side(region, 0) - side(region, 1));
    }

    @Override
    public List<Region> split(Region region) {
      int axis = side(region, 0) >= side(region, 1) ? 0 : 1;
      return region.splitAt(axis, region.lower()[axis] + side(region, axis) / 2);
    }

    private static double side(Region region, int axis) {
      return region.upper()[axis] - region.lower()[axis];
    }
  }
}
