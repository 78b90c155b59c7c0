package org.cleave.engine.internal.loop;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.reduction.Reduced;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * Searches the present domain as a problem of its own, for points alone. That problem is presolved
 * and planned anew, so its programs are as small as the domain is, and it has all parts of the node
 * loop. It works depth first, within a limit, and passes its points on to the search that it
 * serves.
 */
final class SubSearch implements Search {
  /** Ends the search from wherever it counts work. */
  private static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent() {
      super(null, null, false, false);
    }
  }

  private final Search outer;
  private final Work outerWork;
  private final Reduced reduced;
  private final Meter meter;
  private long passedOn;
  private double @Nullable [] best;

  private SubSearch(Node node, Reduced reduced, long allowedWork) {
    this.reduced = reduced;
    outer = node.search();
    outerWork = node.work();
    meter = new Meter(this::passOnWork);
    meter.limitTo(
        allowedWork,
        () -> {
          throw new Spent();
        });
  }

  /**
   * Returns whether it searched all of the domain, or nothing if the node's method cannot plan for
   * it.
   */
  static Optional<Boolean> run(Node node, long allowedWork) {
    Function<Preparation, Plan> planner = node.shared().planner().orElse(null);
    Preparation whole = node.preparation();
    if (planner == null || !whole.allows(Part.SUB_SEARCH)) {
      return Optional.empty();
    }
    node.work().add(whole.planningWork());
    Reduced reduced = Reduced.within(whole, node.domain().box()).orElse(null);
    if (reduced == null) {
      return Optional.empty();
    }
    SubSearch search = new SubSearch(node, reduced, allowedWork);
    try {
      return planner.apply(
                  whole.forSubSearch(reduced.problem(), reduced.implications(), search.meter))
              instanceof RelaxatorPlan plan
          ? Optional.of(search.exhaust(plan))
          : Optional.empty();
    } catch (UnsupportedProblemException declined) {
      return Optional.empty();
    } catch (Spent spent) {
      return Optional.of(false);
    }
  }

  private boolean exhaust(RelaxatorPlan plan) {
    NodeLoop loop = new NodeLoop(new SharedState(plan), this, meter);
    Deque<Subproblem> open = new ArrayDeque<>(List.of(loop.boundRoot()));
    // Spatial splits would be spent on a proof that nobody needs.
    while (!open.isEmpty() && plan.preparation().hasIntegers()) {
      Subproblem parent = open.pop();
      if (parent.region().bound() < target() && parent.branch().isInteger()) {
        List<Subproblem> parts = parent.integerParts();
        Subproblem down = loop.bound(parts.get(0), 0, parent);
        Subproblem up = loop.bound(parts.get(1), 1, parent);
        boolean downFirst = down.promise() < up.promise();
        open.push(downFirst ? up : down);
        open.push(downFirst ? down : up);
      }
    }
    return true;
  }

  private void passOnWork() {
    outerWork.add(meter.total() - passedOn);
    passedOn = meter.total();
  }

  @Override
  public void check() {
    meter.step();
  }

  @Override
  public boolean offer(double[] point) {
    boolean improves = outer.offer(reduced.restore(point));
    best = improves ? point.clone() : best;
    return improves;
  }

  @Override
  public double bestValue() {
    return outer.bestValue();
  }

  @Override
  public Optional<double[]> bestPoint() {
    return Optional.ofNullable(best).map(double[]::clone);
  }

  @Override
  public double target() {
    return outer.target();
  }

  /** What this search discards, the outer one still holds. */
  @Override
  public double cutoff() {
    return outer.target();
  }

  @Override
  public double tolerance(double value) {
    return outer.tolerance(value);
  }

  @Override
  public boolean offerRay(double[] point, double[] direction) {
    return false;
  }
}
