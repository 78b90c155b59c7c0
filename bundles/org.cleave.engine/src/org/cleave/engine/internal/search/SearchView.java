package org.cleave.engine.internal.search;

import java.util.Optional;
import org.cleave.engine.Status;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.integer.IntegerProblem;
import org.cleave.engine.internal.integer.ObjectiveGrid;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.point.Incumbents;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.PointJudge;
import org.cleave.engine.spi.Search;
import org.jspecify.annotations.Nullable;

/** The search as one thread's bounder sees it. */
final class SearchView implements Search {
  /** A point is polished only if it gains this share of the gap. */
  private static final double LEAST_POLISHED_GAIN = 0.01;

  private final Tree tree;
  private final Incumbents incumbents;
  private final StopSignal signal;
  private final PointJudge judge;
  private final @Nullable Audit audit;
  private final @Nullable IntegerProblem integers;
  private final Meter meter;
  private final ObjectiveGrid grid;
  private boolean cutoffUsed;

  SearchView(Choice choice, Tree tree, StopSignal signal, Meter meter, @Nullable Audit audit) {
    this.meter = meter;
    integers = choice.integers();
    grid = integers == null ? ObjectiveGrid.NONE : integers.grid();
    this.tree = tree;
    this.signal = signal;
    this.audit = audit;
    incumbents = tree.incumbents();
    judge = new PointJudge(choice, meter);
  }

  /** Returns whether the bounder has been given a finite cutoff since this was last asked. */
  boolean takeCutoffUse() {
    boolean used = cutoffUsed;
    cutoffUsed = false;
    return used;
  }

  private String finder() {
    return meter.running().map(Part::label).orElse(tree.choice().method());
  }

  /** Returns the least value that the objective can take at or above a bound. */
  double raise(double bound) {
    return grid.raise(bound);
  }

  @Override
  public void check() {
    meter.step();
  }

  @Override
  public boolean offer(double[] point) {
    if (integers != null && !integers.preparation().isWhole(point)) {
      return false;
    }
    double[] whole = integers == null ? point : integers.rounded(point);

    double limit = incumbents.goals().interestBelow(bestValue());
    Point judged = judge.judge(whole, limit, LEAST_POLISHED_GAIN * tolerance(limit));
    return judged.exists()
        && incumbents.improve(judge.cleaned(judged, tree.gap()), tree.nodes(), finder());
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
    return grid.lower(incumbents.target());
  }

  @Override
  public double cutoff() {
    double cutoff = audit == null ? target() : Math.max(target(), audit.leastCutoff());
    incumbents.allowCutoff(grid.raise(cutoff));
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
    if (integers != null && !integers.allowsRay(point, direction)) {
      return false;
    }

    Point judged = judge.judge(point, Double.POSITIVE_INFINITY, 0);
    if (judged.exists()) {
      incumbents.improve(judged, tree.nodes(), finder());
      // No bound holds now, whatever the bounder goes on to say of its region.
      incumbents.allowCutoff(Double.NEGATIVE_INFINITY);
      signal.stop(Status.UNBOUNDED);
    }
    return judged.exists();
  }
}
