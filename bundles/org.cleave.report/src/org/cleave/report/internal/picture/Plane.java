package org.cleave.report.internal.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.model.Variable;
import org.cleave.report.internal.drawing.Axis;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Chart;
import org.cleave.report.internal.drawing.HalfPlane;
import org.cleave.report.internal.drawing.Legend;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.run.BestPoint;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;

/** A way to lay the branched space out in two dimensions. */
abstract sealed class Plane permits AxesPlane, StripPlane, BoundPlane {
  /** A search that uses less than this share of the variables' box is shown on its own. */
  private static final double SMALLEST_SHARE = 0.04;

  /** How many nodes decide the extent where the first ones are unbounded. */
  private static final int SURVEYED_NODES = 64;

  final Run run;

  Plane(Run run) {
    this.run = run;
  }

  /** Picks the layout for a run that has at least one axis. */
  static Plane of(Run run, AxisPair axes) {
    if (run.axes().size() > 1) {
      return new AxesPlane(run, axes);
    }
    return StripPlane.of(run).orElseGet(() -> new BoundPlane(run));
  }

  abstract Axis across();

  abstract Axis up();

  /** Returns a convex polygon around a node's region. Its coordinates may be infinite. */
  abstract List<Point> corners(Node node);

  /** Returns the place of a point on the axes that belongs to a node. */
  abstract Point place(double[] coordinates, Node node, Box window);

  /** Returns the place of an incumbent; it is not finite where that is unknown. */
  abstract Point place(BestPoint best);

  /** Returns the line along which a node with a cut is split. */
  HalfPlane cut(Sketch sketch) {
    return new HalfPlane(sketch.cutNormal()[0], 0, sketch.cutLevel());
  }

  /** Returns the map to the landscape's variables, if the plane shows them. */
  Optional<Frame> frame() {
    return Optional.empty();
  }

  /** Draws what only this layout has, above the regions. */
  void decorate(Chart chart, Box window, int step) {}

  /** Adds what only this layout has to the legend. */
  void explain(Legend legend) {}

  /** Returns a node's region as a finite polygon: what is unbounded ends outside the extent. */
  final List<Point> outline(Node node, Box extent) {
    Box horizon = extent.grown(extent.width(), extent.height());
    return corners(node).stream().map(at -> at.isFinite() ? at : horizon.clamp(at)).toList();
  }

  /** Returns the box that the whole picture shows. It is the same at every step. */
  Box extent() {
    Box box = known();
    // An unbounded region must be seen to reach well beyond the last cut.
    List<Point> root = corners(run.replay().nodes().get(0));
    double wider = Math.max(1, box.width() / 4);
    double taller = Math.max(1, box.height() / 4);
    List<Point> beyond = new ArrayList<>();
    for (Point corner : root) {
      if (!corner.isFinite()) {
        beyond.add(box.grown(wider, taller).clamp(corner));
      }
    }
    return box.including(beyond).solid();
  }

  /** Returns the box around all that is finite: regions, the best point, the variables' bounds. */
  final Box known() {
    List<Point> points = new ArrayList<>();
    List<Node> nodes = run.replay().nodes();
    for (int i = 0; i < nodes.size(); i++) {
      if (i < SURVEYED_NODES || nodes.get(i).parent() == Node.NONE) {
        points.addAll(corners(nodes.get(i)));
      }
    }
    run.replay().best().ifPresent(best -> points.add(place(best)));
    Box searched = Box.around(points);
    Box whole = searched.including(variableBox());
    boolean isWide = !(searched.width() < SMALLEST_SHARE * whole.width());
    boolean isTall = !(searched.height() < SMALLEST_SHARE * whole.height());
    boolean isPoint = searched.width() <= 0 || searched.height() <= 0;
    Box box = isPoint || (isWide && isTall) ? whole : searched;
    return box.including(
        List.of(new Point(box.width() < 0 ? 0 : box.minX(), box.height() < 0 ? 0 : box.minY())));
  }

  private List<Point> variableBox() {
    List<Point> corners = new ArrayList<>();
    if (frame().isPresent() && run.landscape().isPresent()) {
      Variable first = run.landscape().get().variables().get(0);
      Variable second = run.landscape().get().variables().get(1);
      for (Point at :
          new Box(first.lower(), second.lower(), first.upper(), second.upper()).corners()) {
        corners.add(frame().get().place(at.x(), at.y()));
      }
    }
    return corners;
  }

  static double coordinate(List<Double> coordinates, int index) {
    return index < coordinates.size() ? coordinates.get(index) : Double.NaN;
  }
}
