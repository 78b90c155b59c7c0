package org.cleave.general.internal;

import java.util.BitSet;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.lift.Magnitudes;
import org.cleave.reform.internal.lift.SeparableFit;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/** Decides when the arguments that need no finite ranges are worth their cost at a node. */
final class InfiniteRanges {
  /** A model of more columns whose bound is finite must earn its first comparison of magnitudes. */
  private static final int FEW_COLUMNS = 40;

  /** The most work for one comparison, and the work that each call earns. */
  private static final long MOST_WORK = 10_000;

  private static final long WORK_PER_CALL = 200;

  /** Each call that fails, less each that helps, lowers what later ones earn. */
  private static final double HALVING_FAILURES = 10;

  private final EnvelopePlan plan;
  private final Search search;
  private final @Nullable SeparableFit fit;
  private @Nullable Magnitudes magnitudes;
  private int failures;
  private double earned;

  InfiniteRanges(EnvelopePlan plan, Search search) {
    this.plan = plan;
    this.search = search;
    fit = SeparableFit.of(plan.lifting, plan.newRootBox(), search::check).orElse(null);
  }

  /** Returns the bound of a least-squares fit, or −∞, and narrows its linear parameters. */
  double boundFit(Box box, double cutoff) {
    return fit == null ? Double.NEGATIVE_INFINITY : fit.bound(box, cutoff);
  }

  /** Returns the columns whose ranges become finite by splitting others. */
  BitSet deferredAxes(Box box) {
    return fit == null ? new BitSet() : fit.looseParameters(box);
  }

  /** Compares orders of magnitude if some range is infinite, and returns whether that helped. */
  boolean narrow(Box box, double cutoff, double bound) {
    boolean infinite = false;
    for (int j = 0; j < box.size(); j++) {
      infinite |= Double.isInfinite(box.width(j));
    }
    if (!infinite) {
      return false;
    }
    magnitudes = magnitudes == null ? new Magnitudes(plan.lifting, search::check) : magnitudes;
    earned += WORK_PER_CALL * HALVING_FAILURES / (HALVING_FAILURES + failures);
    boolean urgent = bound == Double.NEGATIVE_INFINITY || box.size() <= FEW_COLUMNS;
    if (magnitudes.work() >= earned + (urgent ? MOST_WORK : -MOST_WORK)) {
      return false;
    }
    boolean helped = magnitudes.narrow(box, cutoff, MOST_WORK);
    failures = helped ? Math.max(0, failures - 1) : failures + 1;
    return helped;
  }
}
