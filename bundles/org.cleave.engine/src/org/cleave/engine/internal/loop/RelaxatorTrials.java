package org.cleave.engine.internal.loop;

import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.node.WarmStart;

/** Trials by a relaxator's own solves, for one that has no cheaper way. */
final class RelaxatorTrials implements Trials {
  /** A solve stands for this many pivots. */
  private static final int SOLVE_PIVOTS = 30;

  private static final long LEAST_PIVOT_WORK = 500;
  private static final long MOST_PIVOT_WORK = 20_000;

  private final Node node;
  private final Relaxator relaxator;
  private long solves;
  private long work;

  RelaxatorTrials(Node node, Relaxator relaxator) {
    this.node = node;
    this.relaxator = relaxator;
  }

  @Override
  public double solve(double cutoff, long pivots) {
    long start = node.work().total();
    double bound = node.tryBound(relaxator);
    solves++;
    work += node.work().total() - start;
    return bound >= cutoff ? Double.POSITIVE_INFINITY : bound;
  }

  @Override
  public boolean copyPoint(double[] point) {
    return relaxator.copyPoint(point);
  }

  @Override
  public Runnable mark() {
    WarmStart start = relaxator.save();
    return () -> relaxator.load(start);
  }

  /** A dear solve must not raise the budgets that it is charged to, so this has a limit. */
  @Override
  public long pivotWork() {
    return solves == 0
        ? LEAST_PIVOT_WORK
        : Math.max(LEAST_PIVOT_WORK, Math.min(MOST_PIVOT_WORK, work / solves / SOLVE_PIVOTS));
  }
}
