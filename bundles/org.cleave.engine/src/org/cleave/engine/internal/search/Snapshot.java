package org.cleave.engine.internal.search;

import java.time.Duration;
import java.util.OptionalDouble;
import org.cleave.engine.Progress;
import org.cleave.engine.Status;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.internal.point.Point;

/** The state of a search, kept minimized and told in the user's sense. */
public class Snapshot implements Progress {
  private final int sign;
  private final Gap rule;
  private final Point best;
  private final double lowerBound;
  private final boolean contradicted;
  private final double proved;
  private final long nodes;
  private final long openNodes;
  private final Duration elapsed;
  private String activity = "";

  public Snapshot(
      int sign, Gap rule, Point best, double proved, long nodes, long openNodes, Duration elapsed) {
    this.sign = sign;
    this.rule = rule;
    this.best = best;
    contradicted = best.exists() && rule.contradicts(best.value, proved);
    lowerBound = contradicted ? Double.NEGATIVE_INFINITY : Math.min(proved, best.value);
    this.proved = proved;
    this.nodes = nodes;
    this.openNodes = openNodes;
    this.elapsed = elapsed;
  }

  public Snapshot(Snapshot last) {
    this(last.sign, last.rule, last.best, last.proved, last.nodes, last.openNodes, last.elapsed);
  }

  /** Returns the same state at a later time, with a point that was found after the search. */
  public final Snapshot amended(Point point, Duration later) {
    return new Snapshot(sign, rule, point, proved, nodes, openNodes, later);
  }

  public final Point best() {
    return best;
  }

  /** Returns whether a feasible point lies under the bound, which is then void. */
  public final boolean isContradicted() {
    return contradicted;
  }

  /** Returns what the figures prove, if they settle the problem; else why the search stopped. */
  public final Status verdict(Status stoppedBy) {
    if (contradicted) {
      return Status.UNPROVEN;
    } else if (lowerBound == Double.POSITIVE_INFINITY) {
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
    return elapsed;
  }

  /** Notes what the search is doing, before anyone else sees this. */
  final Snapshot during(String what) {
    activity = what;
    return this;
  }

  @Override
  public final String activity() {
    return activity;
  }
}
