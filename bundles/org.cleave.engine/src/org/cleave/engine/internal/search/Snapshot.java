package org.cleave.engine.internal.search;

import java.time.Duration;
import java.util.OptionalDouble;
import org.cleave.engine.Progress;
import org.cleave.engine.Status;

/** The state of a search, kept minimized and told in the user's sense. */
class Snapshot implements Progress {
  private final int sign;
  private final Gap rule;
  private final Point best;
  private final double lowerBound;
  private final long nodes;
  private final long openNodes;
  private final long nanos;

  Snapshot(
      int sign, Gap rule, Point best, double lowerBound, long nodes, long openNodes, long nanos) {
    this.sign = sign;
    this.rule = rule;
    this.best = best;
    this.lowerBound = lowerBound;
    this.nodes = nodes;
    this.openNodes = openNodes;
    this.nanos = nanos;
  }

  Snapshot(Snapshot last) {
    this(last.sign, last.rule, last.best, last.lowerBound, last.nodes, last.openNodes, last.nanos);
  }

  /** Returns the same state at a later time, with a point that was found after the search. */
  final Snapshot amended(Point point, long laterNanos) {
    double bound = Math.min(lowerBound, point.value);
    return new Snapshot(sign, rule, point, bound, nodes, openNodes, laterNanos);
  }

  final Point best() {
    return best;
  }

  /** Returns what the figures prove, if they settle the problem; else why the search stopped. */
  final Status verdict(Status stoppedBy) {
    if (lowerBound == Double.POSITIVE_INFINITY) {
      return Status.INFEASIBLE;
    }
    return best.exists() && rule.isClosed(best.value, lowerBound) ? Status.OPTIMAL : stoppedBy;
  }

  @Override
  public final OptionalDouble objective() {
    return best.exists() ? OptionalDouble.of(sign * best.value + 0.0) : OptionalDouble.empty();
  }

  @Override
  public final double bound() {
    return sign * lowerBound + 0.0;
  }

  @Override
  public final double gap() {
    return rule.between(best.value, lowerBound);
  }

  @Override
  public final long nodes() {
    return nodes;
  }

  @Override
  public final long openNodes() {
    return openNodes;
  }

  @Override
  public final Duration elapsed() {
    return Duration.ofNanos(nanos);
  }
}
