package org.cleave.general.internal;

import java.util.Arrays;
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
import org.cleave.engine.spi.Region;
import org.cleave.general.internal.axis.Axes;
import org.cleave.general.internal.axis.Periodicity;
import org.cleave.general.internal.axis.Sides;
import org.cleave.general.internal.separator.IntegerEstimators;
import org.cleave.general.internal.smooth.SmoothTerms;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/** A lifted problem with its first ranges, and the columns that are branched. */
final class EnvelopePlan implements RelaxatorPlan, EstimatedPlan {
  private static final double LOG_NODES_PER_AXIS = 0.9;
  private static final int MOST_BINARIES = 2000;

  final Preparation preparation;
  final Problem problem;
  final Lifting lifting;
  final Sides sides;
  final int[] axes;
  final int[] continuousAxes;

  /** What the root has found from the integers, for the other threads. */
  volatile List<IntegerEstimators.Switch> switches = List.of();

  final Optional<SmoothTerms> smoothTerms;
  private final LiftedGraph graph;
  private final Box rootBox;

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
    if (preparation.allows(Part.PERIODS)) {
      Periodicity.narrow(problem, preparation.implications(), rootBox);
    }
  }

  /** Returns whether the ranges alone show that no point is feasible. */
  boolean isInfeasible() {
    return graph.isInfeasible();
  }

  /** Returns whether all variables are binary, and few enough to be ordered at a node. */
  boolean isSmallAndBinary() {
    boolean binary = lifting.variableCount() <= MOST_BINARIES;
    for (int j = 0; binary && j < lifting.variableCount(); j++) {
      binary = rootBox.isInteger(j) && rootBox.lower(j) >= 0 && rootBox.upper(j) <= 1;
    }
    return binary;
  }

  Box newRootBox() {
    return rootBox.copy();
  }

  @Override
  public Preparation preparation() {
    return preparation;
  }

  @Override
  public Region root() {
    Region box =
        Region.box(
            Arrays.stream(axes).mapToDouble(rootBox::lower).toArray(),
            Arrays.stream(axes).mapToDouble(rootBox::upper).toArray());
    return isInfeasible() ? box.withBound(Double.POSITIVE_INFINITY) : box;
  }

  @Override
  public int[] axisColumns() {
    return axes.clone();
  }

  @Override
  public boolean readsColumns() {
    return true;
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
  public Relaxator newRelaxator(Node node) {
    return new EnvelopeRelaxator(this, node);
  }

  @Override
  public List<Expression> axes() {
    return lifting.expressionsOf(axes);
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

  /** A saved basis names columns by number, so every column must stay what it was. */
  @Override
  public String fingerprint() {
    return "envelope 1" + Arrays.toString(axes) + lifting.fingerprint();
  }
}
