package org.cleave.engine.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.loop.NodeLoop;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** Where a heuristic leaves the domain has no bearing on what the root proves. */
class StrayHeuristicTest {
  private final Nodes.Idle search = new Nodes.Idle();

  @Test
  void theRootStartsAgainFromItsOwnRanges() {
    Problem problem = Problem.minimize(Variable.binary("a").plus(Variable.binary("b"))).build();
    SharedState shared = Nodes.stateOf(problem, ByRanges::new);
    Subproblem root = new NodeLoop(shared, search, new Meter(() -> {})).boundRoot();
    assertEquals(2, search.best);
    assertEquals(0, root.region().bound());
    assertEquals(0, shared.ranges().lower(0));
  }

  /** Finds a poor point at the bounded root, and stays there. */
  private final class Stray implements Heuristic {
    private final Node node;

    Stray(Node node) {
      this.node = node;
    }

    @Override
    public Part part() {
      return Part.LOCAL_TREE;
    }

    @Override
    public Timing timing() {
      return Timing.NODE;
    }

    @Override
    public boolean applies() {
      return search.best > 2 && node.shared().boundedRoot().isPresent();
    }

    @Override
    public void run() {
      search.best = 2;
      node.domain().box().narrow(0, 1, 1);
    }
  }

  /** Bounds the sum of the variables by their ranges, and gives the centre as its point. */
  private final class ByRanges implements Relaxator {
    private final Node node;

    ByRanges(Node node) {
      this.node = node;
    }

    @Override
    public void load(WarmStart start) {}

    @Override
    public void enter() {}

    @Override
    public void solve() {
      node.raise(node.domain().box().lower(0) + node.domain().box().lower(1));
    }

    @Override
    public boolean copyPoint(double[] variables) {
      Arrays.setAll(variables, j -> node.domain().box().clamp(j, 0.5));
      return true;
    }

    @Override
    public void narrow() {}

    @Override
    public double score(double[] scores) {
      return 0;
    }

    @Override
    public Split split(int axis) {
      return Split.NONE;
    }

    @Override
    public WarmStart save() {
      return WarmStart.of(new byte[0]);
    }

    @Override
    public Passes passes() {
      return new Passes(1, 1, 0);
    }

    @Override
    public List<Heuristic> heuristics() {
      return List.of(new Stray(node));
    }
  }
}
