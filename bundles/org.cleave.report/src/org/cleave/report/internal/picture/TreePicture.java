package org.cleave.report.internal.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.engine.Step.Fate;
import org.cleave.report.internal.drawing.Axis;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Chart;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Legend;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Pen;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.drawing.Zoom;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Captions;

/** Draws the search tree at a step. The branches that come next are faint. */
public final class TreePicture {
  private static final double LARGEST_RADIUS = 5;
  private static final double SMALLEST_RADIUS = 1.3;

  /** The tree is laid out for at least so many steps. */
  private static final int FIRST_HORIZON = 32;

  /** With more nodes in sight than this, names would only hide the shape. */
  private static final int MOST_NAMED = 200;

  private final List<Node> nodes;
  private final int step;
  private final TreeLayout layout;
  private final Chart chart;
  private final double radius;

  private TreePicture(Run run, int step, Zoom zoom, Page page) {
    this.step = step;
    // A few doublings keep the early steps large, and the nodes still in between.
    int horizon = Math.max(FIRST_HORIZON, 2 * Integer.highestOneBit(step));
    nodes = run.replay().nodes().stream().takeWhile(node -> node.born() <= horizon).toList();
    layout = new TreeLayout(nodes);
    Box whole = new Box(0, -layout.depth(), layout.width() - 1, 0);
    whole = whole.grown(0.5 + 0.03 * whole.width(), 0.4 + 0.02 * whole.height());
    // Trees grow wide much faster than deep, so only the width is magnified.
    Box part = zoom.of(whole);
    Box window = new Box(part.minX(), whole.minY(), part.maxX(), whole.maxY());
    Axis depth = new Axis("depth", Axis.Kind.DEPTH);
    chart = new Chart(page, window, new Axis("", Axis.Kind.BLANK), depth, legend(run));
    double room =
        Math.min(chart.plot().width() / window.width(), chart.plot().height() / window.height());
    radius = Math.max(SMALLEST_RADIUS, Math.min(LARGEST_RADIUS, 1 + 0.35 * room));
  }

  public static Drawing draw(Run run, Scene scene, Zoom zoom, Page page) {
    if (run.replay().nodes().isEmpty()) {
      return Drawing.message(page, "No nodes.");
    }
    TreePicture picture = new TreePicture(run, scene.stepIn(run.replay()), zoom, page);
    int focus = scene.focusIn(run.replay());
    picture.drawEdges(focus);
    picture.drawNodes(focus);
    picture.nameSplits(run, page);
    return picture.chart.finish(zoom);
  }

  private static Legend legend(Run run) {
    Legend legend = new Legend();
    for (Fate fate : Fates.explained(run.replay())) {
      legend.add(Captions.word(fate), at -> new Mark.Dot(at, 4, Fates.edge(fate)));
    }
    legend.add(Captions.word(Fate.SPLIT), at -> new Mark.Dot(at, 3, Fates.edge(Fate.SPLIT)));
    legend.note(Captions.partial(run));
    return legend;
  }

  private void drawEdges(int focus) {
    List<List<Point>> grown = new ArrayList<>();
    List<List<Point>> coming = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      if (node.parent() != Node.NONE) {
        List<Point> edge = List.of(layout.place(node.parent()), layout.place(i));
        (node.born() <= step ? grown : coming).add(edge);
      }
    }
    chart.lines(coming, Pen.solid(Ink.GRID, 1));
    chart.lines(grown, Pen.solid(Ink.FRAME, 1));
    List<Point> ancestry = new ArrayList<>();
    for (int i = focus; i != Node.NONE; i = nodes.get(i).parent()) {
      ancestry.add(layout.place(i));
    }
    chart.line(ancestry, Pen.solid(Ink.TEXT, 2));
  }

  private void drawNodes(int focus) {
    drawNodes(Fate.SPLIT, 0.65 * radius);
    Fates.OF_LEAVES.forEach(fate -> drawNodes(fate, radius));
    if (focus != Node.NONE) {
      Ink ink = Fates.edge(nodes.get(focus).fateAt(step));
      chart
          .visible(layout.place(focus))
          .ifPresent(
              at -> {
                chart.add(new Mark.Dot(at, radius + 4, Ink.TEXT));
                chart.add(new Mark.Dot(at, radius + 2.2, Ink.PAPER));
                chart.add(new Mark.Dot(at, radius + 0.7, ink));
              });
    }
  }

  /** Writes each split beside its node, from the root down, where no name or node is in the way. */
  private void nameSplits(Run run, Page page) {
    List<Point> dots =
        IntStream.range(0, nodes.size())
            .filter(i -> nodes.get(i).born() <= step)
            .mapToObj(i -> chart.visible(layout.place(i)))
            .flatMap(Optional::stream)
            .toList();
    if (dots.size() > MOST_NAMED) {
      return;
    }
    List<Box> taken = new ArrayList<>(dots.stream().map(dot -> Box.around(List.of(dot))).toList());
    for (int i = 0; i < nodes.size(); i++) {
      Optional<Point> dot = chart.visible(layout.place(i));
      Optional<String> name = Captions.cut(run, nodes.get(i));
      if (dot.isPresent() && name.isPresent() && nodes.get(i).fateAt(step) == Fate.SPLIT) {
        Point at = dot.get().plus(radius + 4, 0);
        Box room =
            new Box(at.x(), at.y(), at.x() + page.widthOf(name.get()), at.y())
                .grown(0, page.lineHeight() / 2);
        if (room.maxX() <= chart.plot().maxX()
            && taken.stream().noneMatch(other -> overlap(room, other))) {
          taken.add(room);
          chart.add(new Mark.Caption(name.get(), at, Mark.Align.START, Ink.TEXT));
        }
      }
    }
  }

  private static boolean overlap(Box one, Box other) {
    return one.minX() <= other.maxX()
        && other.minX() <= one.maxX()
        && one.minY() <= other.maxY()
        && other.minY() <= one.maxY();
  }

  private void drawNodes(Fate fate, double size) {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).born() <= step && nodes.get(i).fateAt(step) == fate) {
        Optional<Point> at = chart.visible(layout.place(i));
        if (at.isPresent()) {
          chart.add(new Mark.Dot(at.get(), size, Fates.edge(fate)));
          chart.target(i, List.of(at.get()));
        }
      }
    }
  }
}
