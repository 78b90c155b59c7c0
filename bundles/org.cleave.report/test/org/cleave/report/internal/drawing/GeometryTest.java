package org.cleave.report.internal.drawing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Polygons, axes and zooming. */
class GeometryTest {
  private static final Box UNIT = new Box(0, 0, 1, 1);

  @Property(seed = "1", tries = 200)
  void aHullHoldsItsPointsAndTwoClipsShareItsArea(@ForAll long seed) {
    Random random = new Random(seed);
    List<Point> points =
        Stream.generate(() -> new Point(random.nextInt(5), random.nextInt(5))).limit(12).toList();
    List<Point> hull = Polygons.hull(points);
    Point inside = hull.get(0).towards(hull.get(1), 0.5).towards(hull.get(2), 0.3);
    points.forEach(point -> assertTrue(Polygons.contains(hull, point.towards(inside, 1e-6))));
    double cut = 4 * random.nextDouble();
    double left = Polygons.area(Polygons.clip(hull, new Box(-1, -1, cut, 5)));
    double right = Polygons.area(Polygons.clip(hull, new Box(cut, -1, 5, 5)));
    assertEquals(Polygons.area(hull), left + right, 1e-9);
  }

  @Test
  void aLineIsBrokenWhereItLeavesTheBoxOrIsUndefined() {
    List<Point> line =
        List.of(
            new Point(0.5, 0.25),
            new Point(1.5, 0.25),
            new Point(1.5, 0.75),
            new Point(0.5, 0.75),
            new Point(0.25, Double.NaN),
            new Point(0, 0.75));
    assertEquals(
        List.of(
            List.of(new Point(0.5, 0.25), new Point(1, 0.25)),
            List.of(new Point(1, 0.75), new Point(0.5, 0.75))),
        Polygons.clipLine(line, UNIT));
  }

  @Test
  void aChordEndsOnTheBoundary() {
    assertEquals(
        List.of(new Point(0.5, 0), new Point(0, 0.5)),
        Polygons.chord(UNIT.corners(), new HalfPlane(1, 1, 0.5)));
    assertEquals(List.of(), Polygons.chord(UNIT.corners(), new HalfPlane(0, 0, 1)));
  }

  @Test
  void ticksAreRound() {
    assertEquals(List.of("0", "0.2", "0.4", "0.6"), labels(Axis.Kind.NUMBER, -0.05, 0.7));
    assertEquals(List.of("0", "1"), labels(Axis.Kind.COUNT, 0, 1));
    assertEquals(List.of("0.01", "0.1", "1", "10"), labels(Axis.Kind.LOGARITHM, -2, 1));
  }

  @Property(seed = "2", tries = 300)
  void ticksDifferAtAnyScale(@ForAll long seed) {
    Random random = new Random(seed);
    double min = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
    double max = min + Math.abs(min) * Math.pow(10, 2 - 12 * random.nextDouble());
    List<String> labels = labels(Axis.Kind.NUMBER, min, max);
    assertTrue(labels.size() >= 2 && labels.size() <= 6, labels::toString);
    assertEquals(labels.size(), Set.copyOf(labels).size(), labels::toString);
  }

  @Test
  void zoomingKeepsThePivotAndStaysWithinTheWhole() {
    Zoom zoom = Zoom.NONE.magnified(4, new Point(0.25, 0.5));
    assertEquals(new Point(0.25, 0.5), zoom.part().at(0.25, 0.5));
    assertEquals(new Box(0, 0.75, 0.25, 1), zoom.dragged(100, -100).part());
    assertEquals(Zoom.NONE, zoom.magnified(0.1, new Point(1, 1)));
  }

  private static List<String> labels(Axis.Kind kind, double min, double max) {
    return new Axis("", kind).ticks(min, max, 5).stream().map(Axis.Tick::label).toList();
  }
}
