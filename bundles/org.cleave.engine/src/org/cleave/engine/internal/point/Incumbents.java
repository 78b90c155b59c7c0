package org.cleave.engine.internal.point;

import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.spi.Region;

/** The best point, the paper's α, which all threads share and read without a lock. */
public final class Incumbents {
  /** A point this near a box, for its size, counts as in it. */
  private static final double ON_FACE = 1e-6;

  private final Choice choice;
  private final Gap gap;
  private final Goals goals;
  private final Events events;
  private final Positions positions;
  private final Object cutoffLock = new Object();
  private volatile Point best = Point.NONE;
  private volatile double[] bestCoordinates = {};
  private volatile double lowestCutoff;

  public Incumbents(Choice choice, Gap gap, Goals goals, Events events) {
    this.choice = choice;
    this.gap = gap;
    this.goals = goals;
    this.events = events;
    positions = new Positions(choice.original());
    // Whatever a bounder makes of the user's cutoff, it must not pass for a proof of infeasibility.
    lowestCutoff = choice.presolved().isInfeasible() ? Double.POSITIVE_INFINITY : goals.cutoff();
  }

  public Goals goals() {
    return goals;
  }

  public Point best() {
    return best;
  }

  public double target() {
    return Math.min(gap.target(best.value), goals.cutoff());
  }

  /** Notes that points of this value and above may have been discarded. */
  public void allowCutoff(double cutoff) {
    if (cutoff < lowestCutoff) {
      synchronized (cutoffLock) {
        lowestCutoff = Math.min(lowestCutoff, cutoff);
      }
    }
  }

  /** A method may give the bound +∞ to a region that holds the best point, and nothing better. */
  public double boundOfClosed(Region region) {
    if (region.bound() < Double.POSITIVE_INFINITY) {
      return region.bound();
    }
    double value = best.value;
    double[] at = bestCoordinates;
    double[] lower = region.lower();
    double[] upper = region.upper();
    for (int k = 0; at.length == lower.length && k < at.length; k++) {
      double slack = ON_FACE * Math.max(1, Math.abs(at[k]));
      if (at[k] < lower[k] - slack || at[k] > upper[k] + slack) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return value;
  }

  public double lowestCutoff() {
    return lowestCutoff;
  }

  public synchronized boolean improve(Point point, long nodes, String finder) {
    if (point.value >= best.value) {
      goals.note(point);
      return false;
    }
    best = point;
    double objective = choice.sign() * point.value + 0.0;
    double[] coordinates = choice.plan().coordinates(point.presolved.clone()).clone();
    bestCoordinates = coordinates;
    Found found =
        new Found(
            positions, objective, point.original, coordinates, nodes, events.elapsed(), finder);
    events.tell(listener -> listener.improved(found));
    goals.note(point);
    return true;
  }
}
