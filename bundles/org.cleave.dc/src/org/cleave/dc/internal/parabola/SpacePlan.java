package org.cleave.dc.internal.parabola;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.core.AxisPlan;
import org.cleave.engine.internal.core.EstimatedPlan;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;

/** A search over boxes of the coordinates of a {@link Space}. */
public abstract class SpacePlan implements AxisPlan, EstimatedPlan {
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

  /** Returns whether these plans may be made: they know no integers. */
  public static boolean isAllowed(Preparation preparation) {
    return !preparation.hasIntegers();
  }

  /** Does what only a search needs. */
  void prepare() {}

  abstract BoxBound newBound(Search search);

  /** Estimates the time for one node, in microseconds. */
  abstract double nodeCost();

  @Override
  public final double logCost() {
    return EstimatedPlan.logCostOf(SETUP, nodeCost(), difficulty.logNodes());
  }

  @Override
  public final Bounder newBounder(Search search) {
    prepare();
    return new BoxBounder(space, difficulty, newBound(search), search);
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
  public final Optional<Region> blankRegion() {
    prepare();
    return Optional.of(BoxBounder.rootOf(space));
  }
}
