package org.cleave.report.internal.picture;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.report.internal.drawing.Axis;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.HalfPlane;
import org.cleave.report.internal.drawing.Legend;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.drawing.Polygons;
import org.cleave.report.internal.run.BestPoint;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;

/** Two of the axes. Where there are more, each region is drawn as its shadow on these. */
final class AxesPlane extends Plane {
  private final int across;
  private final int up;

  AxesPlane(Run run, AxisPair axes) {
    super(run);
    across = axes.across();
    up = axes.up();
  }

  @Override
  Axis across() {
    return Axis.of(run.axes().get(across));
  }

  @Override
  Axis up() {
    return Axis.of(run.axes().get(up));
  }

  @Override
  List<Point> corners(Node node) {
    List<double[]> vertices = node.sketch().vertices();
    if (vertices.isEmpty()) {
      double[] lower = node.sketch().lower();
      double[] upper = node.sketch().upper();
      return new Box(lower[across], lower[up], upper[across], upper[up]).corners();
    }
    return Polygons.hull(vertices.stream().map(v -> new Point(v[across], v[up])).toList());
  }

  @Override
  Point place(double[] coordinates, Node node, Box window) {
    return new Point(coordinates[across], coordinates[up]);
  }

  @Override
  Point place(BestPoint best) {
    return new Point(coordinate(best.coordinates(), across), coordinate(best.coordinates(), up));
  }

  /** A cut that involves hidden axes is drawn where it passes midway between y and u. */
  @Override
  HalfPlane cut(Sketch sketch) {
    double[] normal = sketch.cutNormal();
    boolean hasPoints = sketch.y().length == normal.length && sketch.u().length == normal.length;
    double[] from = hasPoints ? sketch.y() : sketch.lower();
    double[] to = hasPoints ? sketch.u() : sketch.upper();
    double level = sketch.cutLevel();
    for (int axis = 0; axis < normal.length; axis++) {
      if (axis != across && axis != up && normal[axis] != 0) {
        level -= normal[axis] * (from[axis] + to[axis]) / 2;
      }
    }
    return new HalfPlane(normal[across], normal[up], level);
  }

  @Override
  Optional<Frame> frame() {
    return run.landscape()
        .flatMap(
            land -> land.form(across).flatMap(x -> land.form(up).flatMap(y -> Frame.of(x, y))));
  }

  @Override
  void explain(Legend legend) {
    if (run.axes().size() > 2) {
      legend.note("2 of " + run.axes().size() + " axes are shown, so regions overlap.");
    }
  }
}
