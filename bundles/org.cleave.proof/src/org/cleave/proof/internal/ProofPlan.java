package org.cleave.proof.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cleave.check.internal.Column;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.proof.internal.log.ProofLog;

/**
 * Puts a proving relaxator into the engine's loop. The loop is told of the checker's columns and of
 * no row, and only the parts that have a rule are allowed. So nothing narrows a node without a
 * step.
 */
final class ProofPlan implements RelaxatorPlan {
  private static final Set<Part> PARTS_WITH_RULES =
      Set.of(
          Part.GRAPH_PROPAGATION,
          Part.REDUCED_COSTS,
          Part.RANGE_PROBING,
          Part.RELAXATION,
          Part.GOMORY_CUTS,
          Part.SPATIAL_BRANCHING,
          Part.INTEGER_BRANCHING);

  private final Preparation preparation;
  private final Region root;
  private final Function<Node, Relaxator> relaxators;

  /** Takes the first columns of a proof as the axes. */
  ProofPlan(
      ProofLog log,
      int columnCount,
      boolean branchesOnIntegers,
      Function<Node, Relaxator> relaxators,
      Budget budget) {
    this.relaxators = relaxators;
    double[] lower = IntStream.range(0, columnCount).mapToDouble(log::lower).toArray();
    double[] upper = IntStream.range(0, columnCount).mapToDouble(log::upper).toArray();
    List<Variable> columns = new ArrayList<>();
    for (int j = 0; j < columnCount; j++) {
      boolean isInteger =
          branchesOnIntegers
              && log.column(j) instanceof Column.Variable variable
              && variable.whole();
      columns.add(
          isInteger
              ? Variable.integer(log.name(j), lower[j], upper[j])
              : Variable.free(log.name(j)));
    }
    Variable cost = Variable.free("cost");
    columns.add(cost);
    preparation =
        new Preparation(Problem.minimize(cost).variables(columns).build(), List.of(), budget);
    preparation.allowOnly(PARTS_WITH_RULES);
    root = Region.box(lower, upper);
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    return root;
  }

  @Override
  public int[] axisColumns() {
    return IntStream.range(0, root.lower().length).toArray();
  }

  @Override
  public Relaxator newRelaxator(Node node) {
    return relaxators.apply(node);
  }

  @Override
  public List<Expression> axes() {
    return List.copyOf(preparation.problem().variables().subList(0, root.lower().length));
  }

  @Override
  public Structure structure() {
    return Structure.of("a proof splits the checker's columns", List.of());
  }
}
