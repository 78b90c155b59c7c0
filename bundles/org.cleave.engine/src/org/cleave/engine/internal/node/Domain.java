package org.cleave.engine.internal.node;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.lift.GraphPropagator;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Trail;
import org.cleave.reform.internal.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The ranges at the node that one thread is bounding. They hold for every feasible point of the
 * node that is under the cutoff, and each change has a reason on the box's trail.
 *
 * <p>With integers, or for a relaxator that reads them, the box begins with the columns of the
 * lifted graph, and so with the variables. Otherwise it holds the axes alone, and a node costs no
 * propagation. A node keeps only the ranges of its axes and integers; propagation finds the others
 * again.
 */
public final class Domain {
  private final SharedState shared;
  private final int[] integers;
  private final int[] axes;
  private final Box box;
  private final List<Term> terms;
  private final @Nullable GraphPropagator propagator;
  private @Nullable Box base;
  private int baseMark;
  private boolean isBaseEmpty;

  Domain(SharedState shared, Work work) {
    this.shared = shared;
    Preparation preparation = shared.plan().preparation();
    integers = preparation.integers();
    axes = shared.axes();
    box = shared.ranges().copy();
    isBaseEmpty = box.isEmpty();
    terms = shared.hasColumns() ? preparation.graph().lifting().newTerms(work) : List.of();
    // The simplex needs no help with the ranges of a linear program.
    boolean propagates =
        integers.length > 0 || (!terms.isEmpty() && preparation.allows(Part.GRAPH_PROPAGATION));
    propagator =
        propagates
            ? new GraphPropagator(
                preparation.graph().lifting(), terms, preparation.implications(), box, work)
            : null;
    if (propagator != null) {
      propagator.actAs(Part.GRAPH_PROPAGATION.code());
    }
  }

  /** Returns the ranges, which a part may narrow. */
  public Box box() {
    return box;
  }

  public boolean hasColumns() {
    return shared.hasColumns();
  }

  /** Returns this thread's terms of the lifted graph, if the box has its columns. */
  public List<Term> terms() {
    return terms;
  }

  public int axisCount() {
    return axes.length;
  }

  /** Returns an axis's place in the box. */
  public int columnOf(int axis) {
    return axes[axis];
  }

  public double lower(int axis) {
    return box.lower(axes[axis]);
  }

  public double upper(int axis) {
    return box.upper(axes[axis]);
  }

  public double width(int axis) {
    return box.width(axes[axis]);
  }

  /** Returns a copy of the ranges of the axes. */
  public Box axes() {
    double[] lower = new double[axes.length];
    double[] upper = new double[axes.length];
    copyAxes(lower, upper);
    return new Box(lower, upper);
  }

  /** Writes the ranges of the axes. */
  public void copyAxes(double[] lower, double[] upper) {
    for (int a = 0; a < axes.length; a++) {
      lower[a] = lower(a);
      upper[a] = upper(a);
    }
  }

  public void narrowAxes(double[] lower, double[] upper) {
    for (int a = 0; a < axes.length; a++) {
      box.narrow(axes[a], lower[a], upper[a]);
    }
  }

  /** Narrows the axes to the first ranges of a box, or to nothing if that is empty. */
  public void narrowAxes(Box ranges) {
    for (int a = 0; a < axes.length; a++) {
      box.narrow(axes[a], ranges.lower(a), ranges.upper(a));
    }
    if (ranges.isEmpty()) {
      box.markEmpty();
    }
  }

  /** Names the part that makes the changes which follow. */
  public void because(Part part) {
    box.trail().because(part.code(), 0);
  }

  public boolean propagates() {
    return propagator != null;
  }

  /** Carries the latest changes through the graph, and returns false if no point is left. */
  public boolean propagate(double cutoff) {
    return propagator == null ? !box.isEmpty() : propagator.propagate(cutoff);
  }

  /**
   * Propagates form ≤ limit from now on, which must hold at every feasible point under the cutoff.
   */
  public void learn(AffineForm form, double limit) {
    if (propagator != null && base != null) {
      propagator.learn(form, limit, base);
    }
  }

  /** Moves to a node, and returns false if it is seen to hold no point under the cutoff. */
  public boolean load(BoundChanges changes, double cutoff) {
    if (isBaseEmpty) {
      return false;
    }
    undo(baseMark);
    Box ranges = shared.ranges();
    if (!ranges.equals(base)) {
      because(Part.MODEL);
      box.narrow(ranges);
      isBaseEmpty = !propagate(cutoff);
      base = ranges;
      baseMark = mark();
      if (propagator != null) {
        propagator.settleAtRoot(integers.length > 0);
      }
    }
    because(Part.INTEGER_BRANCHING);
    changes.narrow(box);
    return !box.isEmpty();
  }

  /** Returns the present bounds of the integers, less those that hold in every node. */
  public BoundChanges changes() {
    return integers.length == 0 || base == null
        ? BoundChanges.NONE
        : BoundChanges.between(base, box, integers);
  }

  /** Returns the present state, to which {@link #undo} can return. */
  public int mark() {
    return box.trail().size();
  }

  /** Counts the changes to integer columns since a mark. */
  public int integerChangesSince(int mark) {
    int count = 0;
    for (int change = mark; change < mark(); change++) {
      count += box.isInteger(box.trail().column(change)) ? 1 : 0;
    }
    return count;
  }

  public void undo(int mark) {
    if (propagator == null) {
      box.undo(mark);
    } else {
      propagator.undo(mark);
    }
  }

  /**
   * Returns the part whose change first left a point out of the box, by more than a slack. The
   * point is given on the axes and on the variables.
   */
  public Optional<Part> firstToExclude(
      double[] onAxes, double[] variables, DoubleUnaryOperator slack) {
    Map<Integer, Double> point = new HashMap<>();
    for (int j = 0; hasColumns() && j < variables.length; j++) {
      point.put(j, variables[j]);
    }
    for (int a = 0; a < onAxes.length; a++) {
      point.put(axes[a], onAxes[a]);
    }
    Trail trail = box.trail();
    Map<Integer, Interval> after = new HashMap<>();
    Part first = null;
    for (int change = trail.size() - 1; change >= 0; change--) {
      int column = trail.column(change);
      Interval range = after.getOrDefault(column, box.range(column));
      double value = point.getOrDefault(column, range.lower());
      if (Math.max(range.lower() - value, value - range.upper()) > slack.applyAsDouble(value)) {
        first = Part.of(trail.reasonPart(change));
      }
      after.put(column, trail.before(change));
    }
    return Optional.ofNullable(first);
  }

  /** Narrows an integer variable to the values up to a level, or to those above it. */
  public void branch(int variable, double level, boolean up) {
    double floor = Math.floor(level);
    because(Part.INTEGER_BRANCHING);
    box.narrow(
        variable, up ? floor + 1 : Double.NEGATIVE_INFINITY, up ? Double.POSITIVE_INFINITY : floor);
  }

  /**
   * Fixes a variable and propagates. If that leaves no point, it changes nothing and returns false.
   */
  public boolean tryToFix(int variable, double value, double cutoff) {
    int mark = mark();
    because(Part.INTEGER_BRANCHING);
    box.narrow(variable, value, value);
    boolean open = propagate(cutoff);
    if (!open) {
      undo(mark);
    }
    return open;
  }
}
