package org.cleave.engine.internal.pool;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Variable;

/**
 * The best feasible points that a search has met, of which no two are neighbours. Without that
 * rule, the many points near the optimum would crowd out all others. Any thread may add to it.
 */
public final class Candidates {
  /** Points are neighbours if no variable differs by more than this share of its span. */
  private static final double NEIGHBOURHOOD = 0.02;

  /** Many candidates descend to one optimum, so this many are kept for each that is wanted. */
  private static final int PER_SOLUTION = 10;

  private static final int MOST = 2000;

  private final List<Variable> variables;
  private final long capacity;

  /** In order of rising value. */
  private final List<Scored> points = new ArrayList<>();

  public Candidates(List<Variable> variables, int solutions) {
    this.variables = variables;
    capacity = Math.max(solutions, Math.min(MOST, PER_SOLUTION * (solutions + 2L)));
  }

  /** Returns the minimized value that a point must be under to be kept. */
  public synchronized double limit() {
    return points.size() < capacity
        ? Double.POSITIVE_INFINITY
        : points.get(points.size() - 1).value;
  }

  /** Takes a feasible point, whose array must not change, with its minimized value. */
  public synchronized void add(double[] point, double value) {
    int place = 0;
    for (; place < points.size() && points.get(place).value <= value; place++) {
      if (areNeighbours(points.get(place).point, point)) {
        return;
      }
    }
    points.subList(place, points.size()).removeIf(worse -> areNeighbours(worse.point, point));
    points.add(place, new Scored(point, value));
    if (points.size() > capacity) {
      points.remove(points.size() - 1);
    }
  }

  synchronized List<Scored> best() {
    return List.copyOf(points);
  }

  private boolean areNeighbours(double[] a, double[] b) {
    for (int j = 0; j < a.length; j++) {
      Variable variable = variables.get(j);
      double reach = variable.isInteger() ? 0 : NEIGHBOURHOOD * span(variable, a[j]);
      if (Math.abs(a[j] - b[j]) > reach) {
        return false;
      }
    }
    return true;
  }

  /** Returns the size of a large move from a value. Wide bounds say nothing about that. */
  static double span(Variable variable, double value) {
    return Math.min(variable.upper() - variable.lower(), 2 * Math.max(1, Math.abs(value)));
  }
}
