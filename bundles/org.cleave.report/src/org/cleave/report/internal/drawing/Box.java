package org.cleave.report.internal.drawing;

import java.util.List;

/** A rectangle with sides along the axes. */
public record Box(double minX, double minY, double maxX, double maxY) {
  /** The box that holds nothing, from which a union starts. */
  public static final Box EMPTY =
      new Box(
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  /** Below this share of its distance from zero, a side is too short to be drawn on. */
  private static final double SHORTEST_SIDE = 1e-11;

  /** Returns the smallest box around some points. Coordinates that are not finite do not count. */
  public static Box around(List<Point> points) {
    return EMPTY.including(points);
  }

  /** Returns this, grown to hold the finite coordinates of some points. */
  public Box including(List<Point> points) {
    double left = minX;
    double bottom = minY;
    double right = maxX;
    double top = maxY;
    for (Point point : points) {
      if (Double.isFinite(point.x())) {
        left = Math.min(left, point.x());
        right = Math.max(right, point.x());
      }
      if (Double.isFinite(point.y())) {
        bottom = Math.min(bottom, point.y());
        top = Math.max(top, point.y());
      }
    }
    return new Box(left, bottom, right, top);
  }

  public double width() {
    return maxX - minX;
  }

  public double height() {
    return maxY - minY;
  }

  /** Returns the point at given shares of the width and the height. */
  public Point at(double across, double up) {
    return new Point(minX + across * width(), minY + up * height());
  }

  public boolean contains(Point point) {
    return point.x() >= minX && point.x() <= maxX && point.y() >= minY && point.y() <= maxY;
  }

  /** Returns the point of the box that is nearest to a point, which may be at infinity. */
  public Point clamp(Point point) {
    return new Point(
        Math.max(minX, Math.min(maxX, point.x())), Math.max(minY, Math.min(maxY, point.y())));
  }

  /** Returns this with a margin on all sides. */
  public Box grown(double dx, double dy) {
    return new Box(minX - dx, minY - dy, maxX + dx, maxY + dy);
  }

  /**
   * Returns this, with any side that is empty or a single value widened so that it can be drawn.
   */
  public Box solid() {
    Box box =
        new Box(
            width() < 0 ? 0 : minX,
            height() < 0 ? 0 : minY,
            width() < 0 ? 1 : maxX,
            height() < 0 ? 1 : maxY);
    return box.grown(margin(box.minX, box.width()), margin(box.minY, box.height()));
  }

  public List<Point> corners() {
    return List.of(
        new Point(minX, minY), new Point(maxX, minY), new Point(maxX, maxY), new Point(minX, maxY));
  }

  private static double margin(double start, double length) {
    if (length > SHORTEST_SIDE * Math.abs(start)) {
      return 0;
    }
    return start == 0 ? 1 : Math.abs(start) / 10;
  }
}
