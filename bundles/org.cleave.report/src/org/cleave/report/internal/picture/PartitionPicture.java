package org.cleave.report.internal.picture;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step.Fate;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Chart;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Legend;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Pen;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.drawing.Polygons;
import org.cleave.report.internal.drawing.Zoom;
import org.cleave.report.internal.run.Landscape;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Replay;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Captions;
import org.jspecify.annotations.Nullable;

/**
 * Draws the regions of a search at a step, with the objective's contours, the best point, and the
 * bounding problem's solution and the cut of the node in focus. It remembers the last contours,
 * which are the costly part, so use one instance for a whole replay, on one thread at a time.
 */
public final class PartitionPicture {
  private static final Pen CUT = Pen.solid(Ink.CUT, 2.2);

  private @Nullable Terrain surveyed;

  public Drawing draw(Run run, Scene scene, Zoom zoom, Page page) {
    if (run.axes().isEmpty() || run.replay().nodes().isEmpty()) {
      return Drawing.message(page, whyEmpty(run));
    }
    try {
      return draw(run, scene, zoom, page, "");
    } catch (ContributorException e) {
      // The objective is evaluated long after the solve, and also where the solve never looked.
      return draw(run.withoutLandscape(), scene, zoom, page, "No contours: " + e.getMessage());
    }
  }

  private Drawing draw(Run run, Scene scene, Zoom chosen, Page page, String note) {
    Replay replay = run.replay();
    int step = scene.stepIn(replay);
    Optional<Node> focus =
        Optional.of(scene.focusIn(replay)).filter(i -> i != Node.NONE).map(replay.nodes()::get);
    Plane plane = Plane.of(run, scene.axes());
    Box extent = plane.extent();
    Zoom zoom =
        focus
            .filter(node -> scene.follows())
            .map(
                node ->
                    Zoom.on(Box.around(Polygons.clip(plane.outline(node, extent), extent)), extent))
            .orElse(chosen);
    Box window = zoom.of(extent);
    Optional<Terrain> terrain =
        run.landscape().flatMap(land -> plane.frame().map(frame -> terrain(land, frame, window)));
    Legend legend = legend(plane, focus.isPresent());
    terrain.ifPresent(ground -> ground.explain(legend));
    legend.note(note);

    Chart chart = new Chart(page, window, plane.across(), plane.up(), legend);
    drawRegions(chart, plane, extent, step);
    terrain.ifPresent(ground -> ground.draw(chart, page));
    plane.decorate(chart, window, step);
    focus.ifPresent(node -> drawOutline(chart, plane, node, extent));
    replay
        .bestAt(step)
        .flatMap(best -> chart.visible(plane.place(best)))
        .ifPresent(at -> chart.add(star(at, 10)));
    focus.ifPresent(node -> drawPoints(chart, plane, node, window, page));
    return chart.finish(zoom);
  }

  private static String whyEmpty(Run run) {
    if (run.explanation().isPresent() && run.axes().isEmpty()) {
      return "There is no partition to show: this problem has no concave part to branch on.";
    }
    return run.result().isPresent()
        ? "The solve ended before a region was bounded."
        : "No region has been bounded.";
  }

  private Terrain terrain(Landscape landscape, Frame frame, Box window) {
    if (surveyed == null
        || !surveyed.landscape().equals(landscape)
        || !surveyed.frame().equals(frame)
        || !surveyed.window().equals(window)) {
      surveyed = Terrain.survey(landscape, frame, window);
    }
    return surveyed;
  }

  private static Legend legend(Plane plane, boolean explainsFocus) {
    Legend legend = new Legend();
    for (Fate fate : Fates.explained(plane.run.replay())) {
      legend.area(Captions.word(fate), Fates.fill(fate), edge(fate));
    }
    legend.area("ruled out", Ink.PAPER, Pen.solid(Ink.FRAME, 1));
    legend.add("best point", at -> star(at, 8));
    Predicate<Function<Sketch, double[]>> has =
        part ->
            plane.run.replay().nodes().stream()
                .anyMatch(node -> part.apply(node.sketch()).length > 0);
    if (explainsFocus && has.test(Sketch::y)) {
      legend.add("yᵏ relaxed", at -> new Mark.Dot(at, 4, Ink.RELAXED_POINT));
    }
    if (explainsFocus && has.test(Sketch::u)) {
      legend.add("uᵏ feasible", at -> new Mark.Dot(at, 4, Ink.FEASIBLE_POINT));
    }
    if (explainsFocus && has.test(Sketch::cutNormal)) {
      legend.line("cut", CUT);
    }
    plane.explain(legend);
    legend.note(Captions.partial(plane.run));
    return legend;
  }

  private static void drawRegions(Chart chart, Plane plane, Box extent, int step) {
    List<Node> nodes = plane.run.replay().nodes();
    for (Fate fate : Fates.OF_LEAVES) {
      // Regions that differ on hidden axes alone have the same shadow. Small ones go on top.
      Map<List<Point>, Integer> shapes = new LinkedHashMap<>();
      for (int i = 0; i < nodes.size(); i++) {
        Node node = nodes.get(i);
        if (node.isLeafAt(step) && node.fateAt(step) == fate) {
          shapes.putIfAbsent(chart.visible(plane.outline(node, extent)), i);
        }
      }
      shapes.remove(List.of());
      shapes.entrySet().stream()
          .map(shape -> new Drawing.Target(shape.getValue(), shape.getKey()))
          .sorted(Comparator.comparingDouble(region -> -Polygons.area(region.shape())))
          .forEach(
              region -> {
                chart.add(new Mark.Area(region.shape(), Fates.fill(fate), edge(fate)));
                chart.target(region.node(), region.shape());
              });
    }
  }

  private static void drawOutline(Chart chart, Plane plane, Node node, Box extent) {
    List<Point> outline = plane.outline(node, extent);
    chart.line(Polygons.closed(outline), Pen.solid(Ink.TEXT, 2.2));
    if (node.sketch().cutNormal().length > 0) {
      chart.line(Polygons.chord(outline, plane.cut(node.sketch())), CUT);
    }
  }

  private static void drawPoints(Chart chart, Plane plane, Node node, Box window, Page page) {
    Function<double[], Optional<Point>> pixel =
        coordinates ->
            coordinates.length < plane.run.axes().size()
                ? Optional.empty()
                : chart.visible(plane.place(coordinates, node, window));
    Optional<Point> y = pixel.apply(node.sketch().y());
    Optional<Point> u = pixel.apply(node.sketch().u());
    boolean isYHigher = true;
    if (y.isPresent() && u.isPresent()) {
      Pen pen = Pen.solid(Ink.TEXT, 1).dashed();
      chart.add(new Mark.Lines(List.of(List.of(y.get(), u.get())), pen));
      isYHigher = y.get().y() <= u.get().y();
    }
    // The names go on opposite sides, so that they stay apart when the points meet.
    double lift = (isYHigher ? -0.7 : 0.7) * page.lineHeight();
    u.ifPresent(at -> drawPoint(chart, at, "uᵏ", -lift, Ink.FEASIBLE_POINT));
    y.ifPresent(at -> drawPoint(chart, at, "yᵏ", lift, Ink.RELAXED_POINT));
  }

  private static void drawPoint(Chart chart, Point at, String name, double lift, Ink ink) {
    chart.add(new Mark.Dot(at, 6, Ink.PAPER));
    chart.add(new Mark.Dot(at, 4.5, ink));
    Point label = chart.plot().grown(-10, -10).clamp(at.plus(13, lift));
    if (label.distanceTo(at) < 13) {
      label = label.plus(-20, 0);
    }
    chart.add(new Mark.Caption(name, label, Mark.Align.MIDDLE, ink));
  }

  private static Mark star(Point at, double radius) {
    return new Mark.Area(Polygons.star(at, radius), Ink.BEST, Pen.solid(Ink.PAPER, 1));
  }

  private static Pen edge(Fate fate) {
    return Pen.solid(Fates.edge(fate), 0.9);
  }
}
