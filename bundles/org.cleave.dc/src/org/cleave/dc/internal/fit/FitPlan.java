package org.cleave.dc.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.method.EstimatedPlan;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.reform.internal.fit.SumOfSquares;
import org.cleave.reform.internal.range.Box;

/**
 * Branches on the parameters of a sum of squares, and mostly on those that enter it nonlinearly.
 */
public final class FitPlan implements RelaxatorPlan, EstimatedPlan {
  private static final double SETUP_MICROS = 20_000;
  private static final double LOG_NODES_PER_PARAMETER = 0.9;

  /** The bound's rounding grows with the ranges. */
  private static final double WIDEST = 1e9;

  private final Preparation preparation;
  private final SumOfSquares fit;
  private final Box root;

  private FitPlan(Preparation preparation, SumOfSquares fit, Box root) {
    this.preparation = preparation;
    this.fit = fit;
    this.root = root;
  }

  /**
   * Returns the plan if the objective is a sum of many squares, in few continuous variables with
   * modest ranges.
   */
  public static Optional<Plan> of(Preparation preparation) {
    int size = preparation.problem().variables().size();
    if (size > SumOfSquares.MOST_VARIABLES
        || preparation.hasIntegers()
        || !preparation.allows(Part.LEAST_SQUARES)
        || Terms.of(preparation.problem().objective()).weights().size() <= size) {
      return Optional.empty();
    }
    Box columns = preparation.graph().newRootBox();
    for (int j = 0; j < size; j++) {
      if (columns.isEmpty() || !(columns.width(j) <= WIDEST)) {
        return Optional.empty();
      }
    }
    return SumOfSquares.of(preparation.graph().lifting())
        .map(
            fit ->
                new FitPlan(preparation, fit, new Box(columns.lowers(size), columns.uppers(size))));
  }

  @Override
  public Structure structure() {
    List<Variable> variables = preparation.problem().variables();
    return Structure.of(
        "it is a least-squares fit, so its residuals are linearized and their squares kept whole",
        variables.stream().map(Variable::name).toList());
  }

  @Override
  public double logCost() {
    return EstimatedPlan.logCostOf(
        SETUP_MICROS,
        10 + fit.squareCount(),
        LOG_NODES_PER_PARAMETER * fit.nonlinearParameters().length);
  }

  @Override
  public Relaxator newRelaxator(Node node) {
    return new FitRelaxator(fit, root, node);
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    return Region.box(root.lowers(root.size()), root.uppers(root.size()));
  }

  @Override
  public int[] axisColumns() {
    return IntStream.range(0, root.size()).toArray();
  }

  @Override
  public List<Expression> axes() {
    return List.copyOf(preparation.problem().variables());
  }

  @Override
  public double[] coordinates(double[] point) {
    return point.clone();
  }

  @Override
  public String fingerprint() {
    return "least squares 1";
  }
}
