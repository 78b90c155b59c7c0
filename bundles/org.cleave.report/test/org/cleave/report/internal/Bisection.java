package org.cleave.report.internal;

import java.util.Arrays;
import java.util.List;
import org.cleave.engine.Sketch;
import org.cleave.engine.Structure;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;

/** Halves the longest side of a box, and bounds by the value at the centre and a given slope. */
record Bisection(int axes, double slope) implements ObjectiveType {
  @Override
  public String name() {
    return "bisection";
  }

  @Override
  public String description() {
    return "For tests";
  }

  @Override
  public Plan plan(Problem problem, Budget budget) {
    List<Variable> branched = problem.variables().subList(0, axes);
    return new Plan() {
      @Override
      public Structure structure() {
        return Structure.of("a test", branched.stream().map(Variable::name).toList());
      }

      @Override
      public Bounder newBounder(Search search) {
        return new Halver(problem, search);
      }

      @Override
      public double[] coordinates(double[] point) {
        return Arrays.copyOf(point, axes);
      }

      /** Variables that are not branched on are held at their lower bounds. */
      final class Halver implements Bounder {
        private final Tape.Evaluator objective;
        private final Search search;

        Halver(Problem problem, Search search) {
          objective = Tape.of(problem).evaluator();
          this.search = search;
        }

        @Override
        public Region root() {
          return Region.box(
              branched.stream().mapToDouble(Variable::lower).toArray(),
              branched.stream().mapToDouble(Variable::upper).toArray());
        }

        @Override
        public Region bound(Region region) {
          double[] point = problem.variables().stream().mapToDouble(Variable::lower).toArray();
          System.arraycopy(centre(region), 0, point, 0, axes);
          double value = objective.at(point).value(0);
          if (value < search.bestValue()) {
            search.offer(point);
          }
          return region.withBound(value - slope * side(region, longest(region)));
        }

        @Override
        public List<Region> split(Region region) {
          return region.splitAt(longest(region), centre(region)[longest(region)]);
        }

        @Override
        public Sketch sketch(Region region) {
          return Sketch.box(region.lower(), region.upper())
              .withSolution(new double[0], region.lower(), centre(region))
              .withCut(longest(region), centre(region)[longest(region)]);
        }
      }
    };
  }

  private static double[] centre(Region region) {
    double[] centre = region.lower();
    double[] upper = region.upper();
    Arrays.setAll(centre, axis -> (centre[axis] + upper[axis]) / 2);
    return centre;
  }

  private int longest(Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    int longest = 0;
    for (int axis = 1; axis < axes; axis++) {
      longest = upper[axis] - lower[axis] > upper[longest] - lower[longest] ? axis : longest;
    }
    return longest;
  }

  private static double side(Region region, int axis) {
    return region.upper()[axis] - region.lower()[axis];
  }
}
