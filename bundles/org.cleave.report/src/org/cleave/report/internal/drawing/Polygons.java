package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Convex polygons and polylines, each a list of points. */
public final class Polygons {
  private Polygons() {}

  /** Returns the convex hull, by Andrew's monotone chain in O(n log n). */
  public static List<Point> hull(List<Point> points) {
    // Adding zero turns -0.0 into 0.0, which would otherwise sort apart.
    List<Point> sorted = new ArrayList<>(points.stream().map(p -> p.plus(0, 0)).toList());
    sorted.sort(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y));
    if (sorted.size() < 3) {
      return sorted;
    }
    List<Point> hull = chain(sorted);
    Collections.reverse(sorted);
    hull.addAll(chain(sorted));
    return hull;
  }

  /** Returns the part of a convex polygon in a box, by the method of Sutherland and Hodgman. */
  public static List<Point> clip(List<Point> polygon, Box box) {
    if (polygon.stream().allMatch(box::contains)) {
      return polygon;
    }
    List<Point> rest = polygon;
    for (HalfPlane side : HalfPlane.of(box)) {
      List<Point> kept = new ArrayList<>();
      for (int i = 0; i < rest.size(); i++) {
        Point from = rest.get(i);
        Point to = rest.get((i + 1) % rest.size());
        if (side.contains(from)) {
          kept.add(from);
        }
        if (side.contains(from) != side.contains(to)) {
          kept.add(side.crossing(from, to));
        }
      }
      rest = kept;
    }
    return rest;
  }

  /** Returns the pieces of a polyline that lie in a box. A point that is not finite breaks it. */
  public static List<List<Point>> clipLine(List<Point> line, Box box) {
    if (line.stream().allMatch(box::contains)) {
      return List.of(line);
    }
    List<List<Point>> pieces = new ArrayList<>();
    List<Point> piece = new ArrayList<>();
    for (int i = 1; i < line.size(); i++) {
      List<Point> segment = clipSegment(line.get(i - 1), line.get(i), box);
      if (segment.isEmpty()) {
        continue;
      }
      if (piece.isEmpty() || !piece.get(piece.size() - 1).equals(segment.get(0))) {
        piece = new ArrayList<>(segment.subList(0, 1));
        pieces.add(piece);
      }
      piece.add(segment.get(1));
    }
    return pieces;
  }

  /** Returns the ends of the segment in which a half-plane's edge meets a polygon, or nothing. */
  public static List<Point> chord(List<Point> polygon, HalfPlane half) {
    List<Point> ends = new ArrayList<>();
    for (int i = 0; i < polygon.size(); i++) {
      Point from = polygon.get(i);
      Point to = polygon.get((i + 1) % polygon.size());
      if (half.contains(from) != half.contains(to)) {
        ends.add(half.crossing(from, to));
      }
    }
    return ends;
  }

  /** Returns whether a point is inside a polygon. */
  public static boolean contains(List<Point> polygon, Point point) {
    List<Point> ends = chord(polygon, new HalfPlane(0, 1, point.y()));
    return ends.stream().filter(end -> end.x() < point.x()).count() % 2 == 1;
  }

  public static double area(List<Point> polygon) {
    double twice = 0;
    for (int i = 2; i < polygon.size(); i++) {
      twice += turn(polygon.get(0), polygon.get(i - 1), polygon.get(i));
    }
    return Math.abs(twice) / 2;
  }

  /** Returns a polygon's boundary as a polyline. */
  public static List<Point> closed(List<Point> polygon) {
    return Stream.concat(polygon.stream(), polygon.stream().limit(1)).toList();
  }

  /** Returns a five-pointed star that stands upright on a screen. */
  public static List<Point> star(Point centre, double radius) {
    List<Point> star = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      double reach = i % 2 == 0 ? radius : 0.45 * radius;
      double angle = i * Math.PI / 5;
      star.add(centre.plus(reach * Math.sin(angle), -reach * Math.cos(angle)));
    }
    return star;
  }

  private static List<Point> clipSegment(Point start, Point end, Box box) {
    if (!start.isFinite() || !end.isFinite()) {
      return List.of();
    }
    Point from = start;
    Point to = end;
    for (HalfPlane side : HalfPlane.of(box)) {
      if (!side.contains(from) && !side.contains(to)) {
        return List.of();
      } else if (!side.contains(from)) {
        from = side.crossing(from, to);
      } else if (!side.contains(to)) {
        to = side.crossing(from, to);
      }
    }
    return List.of(from, to);
  }

  /** Returns the lower hull of sorted points, without its last point. */
  private static List<Point> chain(List<Point> sorted) {
    List<Point> chain = new ArrayList<>();
    for (Point point : sorted) {
      while (chain.size() >= 2
          && turn(chain.get(chain.size() - 2), chain.get(chain.size() - 1), point) <= 0) {
        chain.remove(chain.size() - 1);
      }
      chain.add(point);
    }
    chain.remove(chain.size() - 1);
    return chain;
  }

  private static double turn(Point a, Point b, Point c) {
    return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
  }
}
