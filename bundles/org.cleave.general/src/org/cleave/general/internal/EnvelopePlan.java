package org.cleave.general.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cleave.engine.Structure;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;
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
    List<String> names = new ArrayList<>();
    for (int axis : axes) {
      names.add(lifting.nameOf(axis));
    }
    if (axes.length > 0) {
      return nonconvexStructure(names);
    }
    String reason =
        graph.terms().isEmpty()
            ? "it is a linear program"
            : "it is convex, so tangents prove the optimum without branching";
    return Structure.of(reason, names).withParts(problem.objective(), Constant.of(0));
  }

  private Structure nonconvexStructure(List<String> axisNames) {
    Curvatures curvatures = Curvatures.of(problem.expressions());
    List<String> nonconvexRows = new ArrayList<>();
    for (Constraint row : problem.constraints()) {
      if (!curvatures.isConvex(row)) {
        nonconvexRows.add(row.name());
      }
    }
    Terms objective = Terms.of(problem.objective());
    Sum.Builder convex = Sum.builder().add(objective.constant());
    Sum.Builder rest = Sum.builder();
    for (Map.Entry<Expression, Double> term : objective.weights().entrySet()) {
      boolean isConvex = curvatures.curvature(term.getValue(), term.getKey()).isConvex();
      (isConvex ? convex : rest).add(term.getValue(), term.getKey());
    }
    return Structure.of(
            "each nonlinear subexpression is bounded by its envelopes, which tighten as the axes are split",
            axisNames)
        .withParts(convex.build(), rest.build())
        .withNonconvexRows(nonconvexRows);
  }

  /** Saved splits and cuts name columns by number, so every column must stay what it was. */
  @Override
  public String fingerprint() {
    return NodeData.LAYOUT + Arrays.toString(axes) + lifting.fingerprint();
  }
}
