package org.cleave.general.internal;

import java.util.BitSet;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.lift.Magnitudes;
import org.cleave.reform.internal.lift.SeparableFit;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/** Decides when the arguments that need no finite ranges are worth their cost at a node. */
final class InfiniteRanges {
  /** Each so many failures in a row, one more node is passed over between tries. */
  private static final int FAILURES_PER_SKIP = 2;

  private final EnvelopePlan plan;
  private final Search search;
  private final @Nullable SeparableFit fit;
  private @Nullable Magnitudes magnitudes;
  private int failures;
  private int skips;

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
  boolean narrow(Box box, double cutoff) {
    boolean infinite = false;
    for (int j = 0; j < box.size(); j++) {
      infinite |= Double.isInfinite(box.width(j));
    }
    if (!infinite || skips-- > 0) {
      return false;
    }
    magnitudes = magnitudes == null ? new Magnitudes(plan.lifting, search::check) : magnitudes;
    boolean helped = magnitudes.narrow(box, cutoff);
    failures = helped ? failures / 2 : failures + 1;
    skips = failures / FAILURES_PER_SKIP * (failures / FAILURES_PER_SKIP);
    return helped;
  }
}
