package org.cleave.general.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.core.AxisPlan;
import org.cleave.engine.internal.core.EstimatedPlan;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;
import org.jspecify.annotations.Nullable;

/** A lifted problem with its first ranges, and the columns that are branched. */
final class EnvelopePlan implements AxisPlan, EstimatedPlan {
  private static final double LOG_NODES_PER_AXIS = 0.9;

  final Preparation preparation;
  final Problem problem;
  final Lifting lifting;
  final Sides sides;
  final int[] axes;
  final int[] continuousAxes;

  /** What the root has found from the integers, for the other threads. */
  volatile RootCuts.Findings findings = RootCuts.Findings.NONE;

  final Optional<SmoothTerms> smoothTerms;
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
    int[] own = Axes.choose(graph.terms(), sides, rootBox);
    int[] kept = preparation.keptAxes();
    axes = IntStream.concat(Arrays.stream(own), Arrays.stream(kept)).sorted().distinct().toArray();
    continuousAxes = Arrays.stream(axes).filter(j -> !rootBox.isInteger(j)).toArray();
    smoothTerms =
        preparation.hasIntegers()
            ? Optional.empty()
            : SmoothTerms.of(lifting, graph.terms(), sides, rootBox);
    if (kept.length == 0) {
      Periods.narrow(problem, preparation.implications(), rootBox);
    }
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

  /** The cuts make each term cost a pivot, whose own cost grows with the terms. */
  @Override
  public double logCost() {
    double entries = 0;
    for (Lifting.LinearRow row : lifting.rows()) {
      entries += row.form().size();
    }
    double terms = graph.terms().size();
    for (Term term : graph.terms()) {
      entries += term.argumentCount();
    }
    double node = 50 + entries + 15 * terms + terms * terms / 3;
    return EstimatedPlan.logCostOf(0, node, LOG_NODES_PER_AXIS * axes.length);
  }

  /** A type that ranks under the general method asks to be a last resort. */
  @Override
  public boolean yields() {
    return false;
  }

  @Override
  public Bounder newBounder(Search search) {
    return preparation.hasIntegers()
        ? new MixedBounder(this, search)
        : new EnvelopeBounder(this, search);
  }

  @Override
  public List<Expression> axes() {
    return lifting.expressionsOf(axes);
  }

  /** Its depth is 1, since what is proved at depth 0 is taken to hold everywhere. */
  @Override
  public Optional<Region> blankRegion() {
    NodeData data = new NodeData(1, Branching.Split.NONE, new double[axes.length], List.of());
    return Optional.of(regionOf(rootBox).withNumbers(data.toNumbers()));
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
