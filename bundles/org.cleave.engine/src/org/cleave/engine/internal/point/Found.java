package org.cleave.engine.internal.point;

import java.time.Duration;
import org.cleave.engine.Incumbent;
import org.cleave.model.Expression;

/** A feasible point as the user sees it. */
public final class Found implements Incumbent {
  private final Positions positions;
  private final double objective;
  private final double[] point;
  private final double[] coordinates;
  private final long nodes;
  private final Duration elapsed;
  private final String finder;

  public Found(
      Positions positions,
      double objective,
      double[] point,
      double[] coordinates,
      long nodes,
      Duration elapsed,
      String finder) {
    this.finder = finder;
    this.positions = positions;
    this.objective = objective;
    this.point = point;
    this.coordinates = coordinates;
    this.nodes = nodes;
    this.elapsed = elapsed;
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
  public double value(Expression expression) {
    return positions.valueAt(point, expression);
  }

  @Override
  public double[] values(Expression... expressions) {
    return positions.valuesAt(point, expressions);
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
    return elapsed;
  }

  @Override
  public String toString() {
    return "objective " + objective + " after " + nodes + " nodes";
  }

  @Override
  public String finder() {
    return finder;
  }
}
