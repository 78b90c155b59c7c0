package org.cleave.engine.internal.choice;

import java.util.List;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.feasibility.Refutation;
import org.cleave.engine.internal.presolve.Presolved;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.range.WholeNumbers;

/** The plan for a problem that presolve proved infeasible, or left with no variables. */
public final class SettledPlan implements Plan {
  public static final String NAME = "presolve";

  private final Problem original;
  private final Presolved presolved;

  SettledPlan(Problem original, Presolved presolved) {
    this.original = original;
    this.presolved = presolved;
  }

  @Override
  public Structure structure() {
    return Structure.of(
        presolved.isInfeasible()
            ? "the bounds and constraints contradict each other"
            : "no variable is left to search",
        List.of());
  }

  @Override
  public Bounder newBounder(Search search) {
    return new Bounder() {
      @Override
      public Region root() {
        return Region.box(new double[0], new double[0]);
      }

      @Override
      public Region bound(Region region) {
        return region.withBound(provedBound(search));
      }

      @Override
      public List<Region> split(Region region) {
        return List.of();
      }

      @Override
      public String advice(Region region) {
        return "the one point that presolve left is infeasible or undefined in the original"
            + " problem; check the scaling of its constraints";
      }
    };
  }

  private double provedBound(Search search) {
    if (presolved.isInfeasible()) {
      return Double.POSITIVE_INFINITY;
    }
    search.offer(new double[0]);
    return search.bestPoint().isPresent()
            || hasOnePoint()
            || new Refutation(presolved.problem()).refutesAll()
        ? search.bestValue()
        : Double.NEGATIVE_INFINITY;
  }

  private boolean hasOnePoint() {
    for (Variable variable : original.variables()) {
      Interval range = Interval.of(variable.lower(), variable.upper());
      range = variable.isInteger() ? WholeNumbers.within(range) : range;
      if (range.lower() < range.upper()) {
        return false;
      }
    }
    return true;
  }
}
