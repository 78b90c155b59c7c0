package org.cleave.engine.internal.node;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Problem;

/** Makes the root node of a problem without a method, for tests of single parts. */
public final class Nodes {
  private Nodes() {}

  public static Node rootOf(Problem problem) {
    Function<Node, Relaxator> none =
        node -> {
          throw new UnsupportedOperationException();
        };
    return new Node(stateOf(problem, none), new Idle(), new Meter(() -> {}));
  }

  public static SharedState stateOf(Problem problem, Function<Node, Relaxator> relaxators) {
    return new SharedState(new Bare(Preparation.of(problem, () -> {}), relaxators));
  }

  private record Bare(Preparation preparation, Function<Node, Relaxator> relaxators)
      implements RelaxatorPlan {
    @Override
    public Region root() {
      return Region.box(new double[0], new double[0]);
    }

    @Override
    public int[] axisColumns() {
      return new int[0];
    }

    @Override
    public boolean readsColumns() {
      return true;
    }

    @Override
    public List<Expression> axes() {
      return List.of();
    }

    @Override
    public Structure structure() {
      return Structure.of("a test", List.of());
    }

    @Override
    public Relaxator newRelaxator(Node node) {
      return relaxators.apply(node);
    }
  }

  /** A search that takes no point, and discards nothing. */
  public static final class Idle implements Search {
    public double best = Double.POSITIVE_INFINITY;

    @Override
    public void check() {}

    @Override
    public boolean offer(double[] point) {
      return false;
    }

    @Override
    public double bestValue() {
      return best;
    }

    @Override
    public Optional<double[]> bestPoint() {
      return Optional.empty();
    }

    @Override
    public double target() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double cutoff() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double tolerance(double value) {
      return 1e-6;
    }

    @Override
    public boolean offerRay(double[] point, double[] direction) {
      return false;
    }
  }
}
