package org.cleave.engine.internal.point;

import org.cleave.engine.Options;
import org.cleave.engine.Status;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.pool.Candidates;
import org.cleave.model.Problem;
import org.cleave.model.Sense;

/** What the user wants of a search's points, besides the best. Values are minimized. */
public final class Goals {
  private final double cutoff;
  private final double target;
  private final boolean wantsOthers;
  private final Candidates met;
  private final StopSignal signal;

  public Goals(Problem problem, Options options, StopSignal signal) {
    this.signal = signal;
    double sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    cutoff = sign * options.cutoff().orElse(sign * Double.POSITIVE_INFINITY);
    target = sign * options.target().orElse(sign * Double.NEGATIVE_INFINITY);
    wantsOthers = options.solutions() > 1;
    met = new Candidates(problem.variables(), options.solutions());
  }

  /** Returns the bound at which a region is of no interest, or +∞. */
  public double cutoff() {
    return cutoff;
  }

  /** Returns the value under which a point is worth checking, given the best one's. */
  public double interestBelow(double bestValue) {
    return wantsOthers ? met.limit() : bestValue;
  }

  /** Takes note of a feasible point, and stops the search if it is good enough. */
  void note(Point point) {
    if (wantsOthers && point.exists()) {
      met.add(point.original, point.value);
    }
    stopAt(point);
  }

  /** Ends the solve if a feasible point meets the user's target. */
  public void stopAt(Point point) {
    if (point.value <= target) {
      signal.stop(Status.TARGET);
    }
  }

  public Candidates met() {
    return met;
  }
}
