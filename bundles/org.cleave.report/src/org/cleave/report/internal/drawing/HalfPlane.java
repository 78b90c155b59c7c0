package org.cleave.report.internal.drawing;

import java.util.List;

/** The points with a · x + b · y ≤ level. */
public record HalfPlane(double a, double b, double level) {
  /** Returns the four half-planes that make a box. */
  static List<HalfPlane> of(Box box) {
    return List.of(
        new HalfPlane(-1, 0, -box.minX()),
        new HalfPlane(1, 0, box.maxX()),
        new HalfPlane(0, -1, -box.minY()),
        new HalfPlane(0, 1, box.maxY()));
  }

  boolean contains(Point point) {
    return excess(point) <= 0;
  }

  /** Returns where the edge meets a segment that has one end on each side. */
  Point crossing(Point from, Point to) {
    return from.towards(to, excess(from) / (excess(from) - excess(to)));
  }

  private double excess(Point point) {
    return a * point.x() + b * point.y() - level;
  }
}
