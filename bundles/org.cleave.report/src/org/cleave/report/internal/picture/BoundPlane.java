package org.cleave.report.internal.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.model.Sense;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.report.internal.drawing.Axis;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Chart;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Legend;
import org.cleave.report.internal.drawing.Pen;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.run.AxisForm;
import org.cleave.report.internal.run.BestPoint;
import org.cleave.report.internal.run.Landscape;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;

/**
 * The only axis against the objective's value. Each region is a column that starts at its bound, so
 * the pruned ones are those that do not pass the level of the best point.
 */
final class BoundPlane extends Plane {
  private static final int CURVE_POINTS = 600;
  private static final Pen CURVE = Pen.solid(Ink.CONTOUR, 1.6);
  private static final Pen LEVEL = Pen.solid(Ink.BEST, 1).dashed();

  /** The end of the value axis at which the worst values lie. */
  private final double worst;

  BoundPlane(Run run) {
    super(run);
    worst = run.sense() == Sense.MINIMIZE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  @Override
  Axis across() {
    return Axis.of(run.axes().get(0));
  }

  @Override
  Axis up() {
    return Axis.of("bound on the objective");
  }

  @Override
  List<Point> corners(Node node) {
    // A column that started at an infeasible region's bound could not be seen.
    double start = node.bound() == worst ? -worst : node.bound();
    return new Box(node.sketch().lower()[0], start, node.sketch().upper()[0], worst).corners();
  }

  @Override
  Point place(double[] coordinates, Node node, Box window) {
    return new Point(coordinates[0], node.bound());
  }

  @Override
  Point place(BestPoint best) {
    return new Point(coordinate(best.coordinates(), 0), best.value());
  }

  @Override
  Box extent() {
    Box wide = super.extent();
    Box bounds = known();
    Box box =
        new Box(wide.minX(), bounds.minY(), wide.maxX(), bounds.maxY())
            .including(curve(wide))
            .solid();
    return box.grown(0, 0.12 * box.height());
  }

  @Override
  void decorate(Chart chart, Box window, int step) {
    chart.line(curve(window), CURVE);
    run.replay()
        .bestAt(step)
        .map(BestPoint::value)
        .ifPresent(
            y ->
                chart.line(
                    List.of(new Point(window.minX(), y), new Point(window.maxX(), y)), LEVEL));
  }

  @Override
  void explain(Legend legend) {
    if (form().isPresent()) {
      legend.line("objective", CURVE);
    }
  }

  private Optional<AxisForm> form() {
    return run.landscape().filter(land -> land.variables().size() == 1).flatMap(l -> l.form(0));
  }

  /** Returns the objective's graph, if it is a function of the axis alone. */
  private List<Point> curve(Box window) {
    List<Point> curve = new ArrayList<>();
    if (form().isPresent() && run.landscape().isPresent()) {
      AxisForm axis = form().get();
      Landscape land = run.landscape().get();
      Tape.Evaluator objective =
          Tape.of(land.variables(), List.of(land.problem().objective())).evaluator();
      for (int i = 0; i <= CURVE_POINTS; i++) {
        double x = window.at((double) i / CURVE_POINTS, 0).x();
        double[] site = {(x - axis.offset()) / axis.first()};
        curve.add(new Point(x, objective.at(site).value(0)));
      }
    }
    return curve;
  }
}
