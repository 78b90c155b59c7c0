package org.cleave.engine.internal.core;

import org.cleave.reform.internal.lift.ChangePropagator;
import org.cleave.reform.internal.range.Box;

/**
 * The ranges of the lifted graph's columns at the node that one thread is bounding, and what the
 * bounder reports of its relaxation there. The ranges hold for every feasible point of the node
 * that is under the cutoff. The variables are the first columns.
 *
 * <p>A node keeps only the bounds of its integer variables; propagation finds the others again.
 */
public final class Domain {
  /** Why the engine asks for a bound. */
  public enum Origin {
    /** The whole problem: what is proved here holds in every node. */
    ROOT,
    /** A part of the method's own split. */
    SPLIT,
    /** A region that was bounded before, now with narrower bounds on its integers. */
    BRANCH,
    /** The same, in a heuristic: only the points that are found matter. */
    HEURISTIC
  }

  private final Preparation preparation;
  private final int[] integers;
  private final Box box;
  private final ChangePropagator propagator;
  private final Probing probing;
  private final double[] point;
  private Box base;
  private int baseMark;
  private Origin origin = Origin.ROOT;
  private boolean reported;
  private double error;

  public Domain(Preparation preparation) {
    this.preparation = preparation;
    integers = preparation.integers();
    base = preparation.graph().newRootBox();
    box = base.copy();
    propagator =
        new ChangePropagator(
            preparation.graph().lifting(), preparation.implications(), box, preparation::check);
    probing = new Probing(box, propagator, integers);
    point = new double[preparation.problem().variables().size()];
  }

  /** Returns the ranges, which a bounder may narrow. */
  public Box box() {
    return box;
  }

  /** Carries the latest changes through the graph, and returns false if no point is left. */
  public boolean propagate(double cutoff) {
    return propagator.propagate(cutoff);
  }

  public Origin origin() {
    return origin;
  }

  /**
   * Takes the bounder's relaxed point, which begins with the variables.
   *
   * @param spatialError how much of the gap is owed to estimators that the method's split tightens
   */
  public void report(double[] relaxed, double spatialError) {
    System.arraycopy(relaxed, 0, point, 0, point.length);
    error = spatialError;
    reported = true;
  }

  /** Forgets the last report, before the bounder is asked again. */
  public void begin(Origin why) {
    origin = why;
    reported = false;
    error = 0;
  }

  public boolean hasPoint() {
    return reported;
  }

  /** Returns the reported point, not a copy. */
  public double[] point() {
    return point;
  }

  public double spatialError() {
    return error;
  }

  /** Moves to a node, and returns false if it holds no point under the cutoff. */
  public boolean load(BoundChanges changes, double cutoff) {
    if (base.isEmpty()) {
      return false;
    }
    propagator.undo(baseMark);
    Box shared = preparation.sharedBox();
    if (baseMark == 0 || !shared.equals(base)) {
      for (int j = 0; j < box.size(); j++) {
        box.narrow(j, shared.lower(j), shared.upper(j));
      }
      if (shared.isEmpty() || !propagate(cutoff)) {
        return false;
      }
      base = shared;
      baseMark = mark();
    }
    changes.narrow(box);
    return propagate(cutoff);
  }

  /** Returns the present bounds of the integers, less those that hold in every node. */
  public BoundChanges changes() {
    return BoundChanges.between(base, box, integers);
  }

  /** Returns the present state, to which {@link #undo} can return. */
  public int mark() {
    return box.trail().size();
  }

  public void undo(int mark) {
    propagator.undo(mark);
  }

  /** Narrows an integer variable to the values up to a level, or to those above it. */
  public void branch(int variable, double level, boolean up) {
    double floor = Math.floor(level);
    box.narrow(
        variable, up ? floor + 1 : Double.NEGATIVE_INFINITY, up ? Double.POSITIVE_INFINITY : floor);
  }

  /**
   * Fixes a variable and propagates. If that leaves no point, it changes nothing and returns false.
   */
  public boolean tryToFix(int variable, double value, double cutoff) {
    int mark = mark();
    box.narrow(variable, value, value);
    boolean open = propagate(cutoff);
    if (!open) {
      undo(mark);
    }
    return open;
  }

  /** Returns what fixing each binary implies at the root. */
  public Probing probing() {
    return probing;
  }

  /** Returns the work of propagation so far, in rows and terms visited. */
  public long work() {
    return propagator.visits();
  }
}
