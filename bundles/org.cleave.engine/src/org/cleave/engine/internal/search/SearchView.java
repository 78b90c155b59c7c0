package org.cleave.engine.internal.search;

import java.util.Optional;
import org.cleave.engine.Status;
import org.cleave.engine.spi.Search;
import org.jspecify.annotations.Nullable;

/** The search as one thread's bounder sees it. */
final class SearchView implements Search {
  private final Tree tree;
  private final Incumbents incumbents;
  private final StopSignal signal;
  private final PointJudge judge;
  private final @Nullable Audit audit;
  private boolean cutoffUsed;

  SearchView(Choice choice, Tree tree, StopSignal signal, @Nullable Audit audit) {
    this.tree = tree;
    this.signal = signal;
    this.audit = audit;
    incumbents = tree.incumbents();
    judge = new PointJudge(choice);
  }

  /** Returns whether the bounder has been given a finite cutoff since this was last asked. */
  boolean takeCutoffUse() {
    boolean used = cutoffUsed;
    cutoffUsed = false;
    return used;
  }

  @Override
  public void check() {
    signal.check();
  }

  @Override
  public boolean offer(double[] point) {
    Point judged = judge.judge(point, incumbents.goals().interestBelow(bestValue()));
    return judged.exists() && incumbents.improve(judge.cleaned(judged, tree.gap()), tree.nodes());
  }

  @Override
  public double bestValue() {
    return incumbents.best().value;
  }

  @Override
  public Optional<double[]> bestPoint() {
    Point best = incumbents.best();
    return best.exists() ? Optional.of(best.presolved.clone()) : Optional.empty();
  }

  @Override
  public double target() {
    return incumbents.target();
  }

  @Override
  public double cutoff() {
    double cutoff = audit == null ? target() : Math.max(target(), audit.leastCutoff());
    incumbents.allowCutoff(cutoff);
    cutoffUsed |= cutoff < Double.POSITIVE_INFINITY;
    return cutoff;
  }

  @Override
  public void reportBound(double proved) {
    if (tree.nodes() == 0) {
      tree.raiseRootBound(proved);
    }
  }

  @Override
  public double tolerance(double value) {
    return tree.gap().tolerance(value);
  }

  @Override
  public boolean offerRay(double[] point, double[] direction) {
    Point judged = judge.judge(point, Double.POSITIVE_INFINITY);
    if (judged.exists()) {
      incumbents.improve(judged, tree.nodes());
      // No bound holds now, whatever the bounder goes on to say of its region.
      incumbents.allowCutoff(Double.NEGATIVE_INFINITY);
      signal.stop(Status.UNBOUNDED);
    }
    return judged.exists();
  }
}
