package org.cleave.engine.internal.search;

import java.time.Duration;
import org.cleave.engine.Incumbent;

/** The best point, the paper's α, which all threads share and read without a lock. */
final class Incumbents {
  /** What a listener is told. */
  private static final class Found implements Incumbent {
    private final double objective;
    private final double[] point;
    private final double[] coordinates;
    private final long nodes;
    private final long nanos;

    Found(double objective, double[] point, double[] coordinates, long nodes, long nanos) {
      this.objective = objective;
      this.point = point;
      this.coordinates = coordinates;
      this.nodes = nodes;
      this.nanos = nanos;
    }

    @Override
    public double objective() {
      return objective;
    }

    @Override
    public double[] point() {
      return point.clone();
    }

    @Override
    public double[] coordinates() {
      return coordinates.clone();
    }

    @Override
    public long nodes() {
      return nodes;
    }

    @Override
    public Duration elapsed() {
      return Duration.ofNanos(nanos);
    }
  }

  private final Choice choice;
  private final Gap gap;
  private final Events events;
  private final Object cutoffLock = new Object();
  private volatile Point best = Point.NONE;
  private volatile double lowestCutoff = Double.POSITIVE_INFINITY;

  Incumbents(Choice choice, Gap gap, Events events) {
    this.choice = choice;
    this.gap = gap;
    this.events = events;
  }

  Point best() {
    return best;
  }

  double target() {
    return gap.target(best.value);
  }

  /** Notes that points of this value and above may have been discarded. */
  void allowCutoff(double cutoff) {
    if (cutoff < lowestCutoff) {
      synchronized (cutoffLock) {
        lowestCutoff = Math.min(lowestCutoff, cutoff);
      }
    }
  }

  double lowestCutoff() {
    return lowestCutoff;
  }

  synchronized boolean improve(Point point, long nodes) {
    if (point.value >= best.value) {
      return false;
    }
    best = point;
    double objective = choice.sign() * point.value + 0.0;
    double[] coordinates = choice.plan().coordinates(point.presolved.clone()).clone();
    Found found = new Found(objective, point.original, coordinates, nodes, events.elapsedNanos());
    events.tell(listener -> listener.improved(found));
    return true;
  }
}
