package org.cleave.general.internal;

import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.lift.Magnitudes;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Compares orders of magnitude where some range is infinite, as often as that has been worth its
 * cost.
 */
final class MagnitudePropagator implements Propagator {
  /** A model of more columns whose bound is finite must earn its first comparison. */
  private static final int FEW_COLUMNS = 40;

  /** The most steps for one comparison, and the steps that each call earns. */
  private static final long MOST_STEPS = 10_000;

  private static final long STEPS_PER_CALL = 200;

  /** Each call that fails, less each that helps, lowers what later ones earn. */
  private static final double HALVING_FAILURES = 10;

  /** After this many nodes without a bound, the whole problem gets one long comparison. */
  private static final int UNBOUNDED_NODES = 150;

  private static final long LONG_STEPS = 300_000;

  private final Lifting lifting;
  private final Node node;
  private final Box box;
  private @Nullable Magnitudes magnitudes;
  private int failures;
  private int unboundedNodes;
  private double earned;

  MagnitudePropagator(Lifting lifting, Node node) {
    this.lifting = lifting;
    this.node = node;
    box = node.domain().box();
  }

  @Override
  public Part part() {
    return Part.MAGNITUDES;
  }

  @Override
  public boolean followsSolve() {
    return true;
  }

  @Override
  public boolean isDue() {
    // Below the root, branching on integers gains more for its work than a range that is finite but
    // vast.
    if (node.preparation().hasIntegers()
        && node.depth() > 0
        && Double.isFinite(node.bound())
        && !node.preparation().areFixedIn(box)) {
      return false;
    }
    for (int j = 0; j < box.size(); j++) {
      if (Double.isInfinite(box.width(j))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean narrow() {
    magnitudes = magnitudes == null ? new Magnitudes(lifting, node.work()) : magnitudes;
    if (needsLongComparison()) {
      Box everywhere = node.shared().ranges().copy();
      if (new Magnitudes(lifting, node.work()).narrow(everywhere, node.cutoff(), LONG_STEPS)) {
        node.shared().share(everywhere);
        box.narrow(everywhere);
        return true;
      }
    }
    earned += STEPS_PER_CALL * HALVING_FAILURES / (HALVING_FAILURES + failures);
    boolean urgent = node.bound() == Double.NEGATIVE_INFINITY || box.size() <= FEW_COLUMNS;
    if (magnitudes.steps() >= earned + (urgent ? MOST_STEPS : -MOST_STEPS)) {
      return false;
    }
    boolean helped = magnitudes.narrow(box, node.cutoff(), MOST_STEPS);
    failures = helped ? Math.max(0, failures - 1) : failures + 1;
    return helped;
  }

  /** Splitting an infinite range leaves one, so each part would need the same many cases. */
  private boolean needsLongComparison() {
    return node.bound() == Double.NEGATIVE_INFINITY
        && Double.isFinite(node.search().target())
        && !node.preparation().hasIntegers()
        && ++unboundedNodes == UNBOUNDED_NODES;
  }
}
