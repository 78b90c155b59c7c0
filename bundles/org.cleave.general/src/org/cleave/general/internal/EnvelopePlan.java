package org.cleave.general.internal;

import java.util.Arrays;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/** A lifted problem with its first ranges, and the columns that are branched. */
final class EnvelopePlan implements Plan {
  final Preparation preparation;
  final Problem problem;
  final Lifting lifting;
  final Sides sides;
  final int[] axes;
  final int[] continuousAxes;
  private final LiftedGraph graph;
  private final Box rootBox;

  /** Ranges that hold for every feasible point at or under a cutoff. */
  private record Narrowed(Box box, double cutoff) {}

  private volatile @Nullable Narrowed afterRoot;

  EnvelopePlan(Preparation preparation) {
    this.preparation = preparation;
    problem = preparation.problem();
    graph = preparation.graph();
    lifting = graph.lifting();
    rootBox = graph.newRootBox();
    sides = new Sides(lifting, graph.terms(), rootBox);
    axes = Axes.choose(graph.terms(), sides, rootBox);
    continuousAxes = Arrays.stream(axes).filter(j -> !rootBox.isInteger(j)).toArray();
    Periods.narrow(problem, rootBox);
  }

  /** Returns whether the ranges alone show that no point is feasible. */
  boolean isInfeasible() {
    return graph.isInfeasible();
  }

  Box newRootBox() {
    return rootBox.copy();
  }

  /** Keeps the ranges that the root has proved, since a region holds only those of the axes. */
  void keepRootRanges(Box box, double cutoff) {
    afterRoot = new Narrowed(box.copy(), cutoff);
  }

  /** Returns the ranges under a cutoff, with those of the axes narrowed to a region. */
  Box boxOf(Region region, double cutoff) {
    Narrowed known = afterRoot;
    return narrowed(
        known != null && cutoff <= known.cutoff ? known.box.copy() : newRootBox(), region);
  }

  /** Narrows the axes of a box to a region, and returns the box. */
  Box narrowed(Box box, Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    for (int a = 0; a < axes.length; a++) {
      box.narrow(axes[a], lower[a], upper[a]);
    }
    return box;
  }

  Region regionOf(Box box) {
    double[] lower = new double[axes.length];
    double[] upper = new double[axes.length];
    Arrays.setAll(lower, a -> box.lower(axes[a]));
    Arrays.setAll(upper, a -> box.upper(axes[a]));
    return Region.box(lower, upper);
  }

  @Override
  public Bounder newBounder(Search search) {
    return preparation.hasIntegers()
        ? new MixedBounder(this, search)
        : new EnvelopeBounder(this, search);
  }

  @Override
  public double[] coordinates(double[] point) {
    return onAxes(graph.columnsAt(point));
  }

  double[] onAxes(double[] columns) {
    double[] coordinates = new double[axes.length];
    Arrays.setAll(coordinates, a -> columns[axes[a]]);
    return coordinates;
  }

  @Override
  public Structure structure() {
    return Description.of(this);
  }

  /** Saved splits and cuts name columns by number, so every column must stay what it was. */
  @Override
  public String fingerprint() {
    return NodeData.LAYOUT + Arrays.toString(axes) + lifting.fingerprint();
  }
}
