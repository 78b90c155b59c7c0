package org.cleave.engine.internal.node;

import java.util.SplittableRandom;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.spi.Search;

/** The node that one thread is bounding, as its parts see it. The bound only rises. */
public final class Node {
  /** Why a node is bounded. */
  public enum Origin {
    /** The whole problem: what is proved here holds in every node. */
    ROOT,
    /** A part of a spatial split. */
    SPLIT,
    /** A region that was bounded before, now with narrower bounds on its integers. */
    BRANCH,
    /** The same, in a heuristic: only the points that are found matter. */
    HEURISTIC
  }

  private final SharedState shared;
  private final Search search;
  private final Meter meter;
  private final Domain domain;
  private final Probing probing;
  private final SplittableRandom random;
  private final double[] point;
  private Origin origin = Origin.ROOT;
  private int depth;
  private int pass;
  private double bound;
  private double rangeCutoff = Double.POSITIVE_INFINITY;
  private boolean hasPoint;

  public Node(SharedState shared, Search search, Meter meter) {
    this.shared = shared;
    this.search = search;
    this.meter = meter;
    Preparation preparation = shared.plan().preparation();
    domain = new Domain(shared, meter);
    probing = new Probing(domain, preparation.integers(), meter);
    random = new SplittableRandom(1 + preparation.seed());
    point = new double[preparation.problem().variables().size()];
  }

  public Preparation preparation() {
    return shared.plan().preparation();
  }

  public SharedState shared() {
    return shared;
  }

  public Search search() {
    return search;
  }

  public Meter work() {
    return meter;
  }

  public Domain domain() {
    return domain;
  }

  /** Returns what fixing each binary implies at the root. */
  public Probing probing() {
    return probing;
  }

  public SplittableRandom random() {
    return random;
  }

  public Origin origin() {
    return origin;
  }

  /**
   * Returns how often the region and those above it have been bounded: 0 for the root's first time.
   */
  public int depth() {
    return depth;
  }

  /** Returns which of the node's passes this is, from 1. */
  public int pass() {
    return pass;
  }

  /** Starts to bound a region. */
  public void begin(Origin why, int newDepth, double inherited) {
    origin = why;
    depth = newDepth;
    bound = inherited;
    pass = 0;
    hasPoint = false;
  }

  /** Starts a pass, whose ranges assume a cutoff. */
  public void beginPass(double cutoff) {
    pass++;
    rangeCutoff = cutoff;
  }

  /**
   * Returns the value under which the pass's ranges hold. No bound that rests on them may pass it.
   */
  public double rangeCutoff() {
    return rangeCutoff;
  }

  /** Returns the search's cutoff, and notes that the ranges now assume it. */
  public double cutoff() {
    rangeCutoff = search.cutoff();
    return rangeCutoff;
  }

  public double bound() {
    return bound;
  }

  /** Takes a proved bound. NaN changes nothing. */
  public void raise(double proved) {
    bound = proved > bound ? proved : bound;
  }

  /** Lets a solve that is stopped during a long root show the bound so far. */
  public void reportBound() {
    if (origin == Origin.ROOT) {
      search.reportBound(bound);
    }
  }

  /**
   * Returns whether the search needs nothing more of the node. An empty domain raises the bound.
   */
  public boolean isClosed() {
    if (domain.box().isEmpty()) {
      raise(Double.isFinite(rangeCutoff) ? rangeCutoff : search.cutoff());
    }
    return bound >= search.target();
  }

  /**
   * Returns how far the bound is from closing the node, or its own size while no point is known.
   */
  public double gapAbove(double value) {
    return Double.isFinite(search.target()) ? search.target() - value : 1 + Math.abs(value);
  }

  /** Returns whether {@link #point} holds the variables of the last solution. */
  public boolean hasPoint() {
    return hasPoint;
  }

  /** Returns the variables of the last solution, not a copy. */
  public double[] point() {
    return point;
  }

  /** Takes the point of a relaxator's last solution. */
  public void readPoint(Relaxator relaxator) {
    hasPoint = relaxator.copyPoint(point);
  }

  /**
   * Runs a relaxator within the present domain for a trial, and returns its bound. The node's own
   * stays.
   */
  public double tryBound(Relaxator relaxator) {
    double own = bound;
    Origin why = origin;
    bound = Double.NEGATIVE_INFINITY;
    origin = Origin.HEURISTIC;
    relaxator.enter();
    relaxator.solve();
    double reached = domain.box().isEmpty() ? Double.POSITIVE_INFINITY : bound;
    bound = own;
    origin = why;
    return reached;
  }
}
