package org.cleave.general.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cleave.engine.Structure;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.general.internal.lift.Lifting;
import org.cleave.general.internal.term.Box;
import org.cleave.general.internal.term.Term;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;

/** A lifted problem with its first ranges, and the columns that are branched. */
final class EnvelopePlan implements Plan {
  final Problem problem;
  final Lifting lifting;
  final Sides sides;
  final int[] axes;
  private final Box rootBox;
  private final List<Term> terms;

  EnvelopePlan(Problem problem, Budget budget) {
    this.problem = problem;
    List<Interval> ranges = new ArrayList<>();
    for (Variable variable : problem.variables()) {
      ranges.add(Interval.of(variable.lower(), variable.upper()));
    }
    Lifting first = new Lifting(problem, ranges, budget);
    List<Term> firstTerms = first.newTerms(budget);
    Box implied = propagated(first, firstTerms, budget);
    // The signs and bounds that the rows imply allow more rewriting.
    boolean again =
        first.columnCount() > ranges.size() && !implied.isEmpty() && adopt(implied, ranges);
    lifting = again ? new Lifting(problem, ranges, budget) : first;
    terms = again ? lifting.newTerms(budget) : firstTerms;
    rootBox = again ? propagated(lifting, terms, budget) : implied;
    sides = new Sides(lifting, terms, rootBox);
    axes = Axes.choose(terms, sides, rootBox);
  }

  private static Box propagated(Lifting lifting, List<Term> terms, Budget budget) {
    Box box = lifting.newBox();
    new Propagator(lifting, terms, budget).propagate(box, Double.POSITIVE_INFINITY);
    return box;
  }

  private static boolean adopt(Box box, List<Interval> ranges) {
    boolean changed = false;
    for (int j = 0; j < ranges.size(); j++) {
      changed |= !ranges.set(j, box.range(j)).equals(box.range(j));
    }
    return changed;
  }

  /** Returns whether the ranges alone show that no point is feasible. */
  boolean isInfeasible() {
    return rootBox.isEmpty();
  }

  Box newRootBox() {
    return rootBox.copy();
  }

  /** Returns the first ranges, with those of the axes narrowed to a region. */
  Box boxOf(Region region) {
    Box box = newRootBox();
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
    return new EnvelopeBounder(this, search);
  }

  @Override
  public synchronized double[] coordinates(double[] point) {
    double[] columns = Arrays.copyOf(point, lifting.columnCount());
    for (Term term : terms) {
      columns[term.column()] = term.value(columns);
    }
    return onAxes(columns);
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
        terms.isEmpty()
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
