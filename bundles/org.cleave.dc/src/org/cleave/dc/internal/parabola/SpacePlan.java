package org.cleave.dc.internal.parabola;

import java.util.List;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.EstimatedPlan;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.method.RelaxatorPlan;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.spi.Region;
import org.cleave.model.Expression;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;

/** A search over boxes of the coordinates of a {@link Space}. */
public abstract class SpacePlan implements RelaxatorPlan, EstimatedPlan {
  /** Loading and compiling this package, in microseconds. It keeps tiny models elsewhere. */
  private static final double SETUP = 50_000;

  final Preparation preparation;
  final Space space;
  final Difficulty difficulty;

  SpacePlan(Preparation preparation, Space space) {
    this.preparation = preparation;
    this.space = space;
    difficulty = new Difficulty(space);
    if (difficulty.looksConvex()) {
      throw new UnsupportedProblemException("no term is nonconvex");
    }
  }

  /** Does what only a search needs. */
  void prepare() {}

  abstract BoxBound newBound(Node node);

  /** Estimates the time for one node, in microseconds. */
  abstract double nodeCost();

  @Override
  public final double logCost() {
    return EstimatedPlan.logCostOf(SETUP, nodeCost(), difficulty.logNodes());
  }

  @Override
  public final Relaxator newRelaxator(Node node) {
    prepare();
    return new ParabolaRelaxator(space, difficulty, newBound(node), node);
  }

  @Override
  public final double[] coordinates(double[] point) {
    double[] columns = space.graph.columnsAt(point);
    double[] coordinates = new double[space.dimension()];
    for (int k = 0; k < coordinates.length; k++) {
      coordinates[k] = columns[space.columns[k]];
    }
    return coordinates;
  }

  @Override
  public final List<Expression> axes() {
    return space.graph.lifting().expressionsOf(space.columns);
  }

  @Override
  public final Preparation preparation() {
    return preparation;
  }

  @Override
  public final Region root() {
    prepare();
    Box box = space.newRootBox();
    return Region.box(box.lowers(box.size()), box.uppers(box.size()))
        .withBound(LinearRanges.of(space.graph.lifting().objective(), space.root).lower());
  }

  @Override
  public final int[] axisColumns() {
    return space.columns.clone();
  }
}
