package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A finished picture.
 *
 * @param marks in the order of painting
 * @param targets what can be pointed at; of two that overlap, the later is on top
 * @param plot the pixels that show data
 * @param zoom the part of the data that they show
 */
public record Drawing(List<Mark> marks, List<Target> targets, Box plot, Zoom zoom) {
  /** How many pixels a pointer may miss a small target by. */
  private static final double REACH = 10;

  /** The place of a node: a polygon, or a single point. */
  public record Target(int node, List<Point> shape) {}

  /** Returns a picture that only says why there is nothing to show. */
  public static Drawing message(Page page, String text) {
    List<String> lines = page.wrap(text, Math.min(page.width() - 24, 60 * page.letterWidth()));
    List<Mark> marks = new ArrayList<>();
    double y = (page.height() - (lines.size() - 1) * page.lineHeight()) / 2;
    for (String line : lines) {
      marks.add(
          new Mark.Caption(line, new Point(page.width() / 2, y), Mark.Align.MIDDLE, Ink.MUTED));
      y += page.lineHeight();
    }
    return new Drawing(marks, List.of(), Box.EMPTY, Zoom.NONE);
  }

  /** Returns the node under a pixel, or failing that the nearest one within reach. */
  public OptionalInt nodeAt(Point pixel) {
    OptionalInt found = OptionalInt.empty();
    double nearest = REACH;
    for (Target target : targets) {
      double distance =
          Polygons.contains(target.shape(), pixel) ? 0 : pixel.distanceTo(target.shape().get(0));
      if (distance <= nearest) {
        nearest = distance;
        found = OptionalInt.of(target.node());
      }
    }
    return found;
  }

  /** Returns a pixel as shares of the plot, from its bottom left corner. */
  public Point shares(Point pixel) {
    return new Point(
        (pixel.x() - plot.minX()) / plot.width(), (plot.maxY() - pixel.y()) / plot.height());
  }
}
