package org.cleave.report.internal.drawing;

import java.util.List;

/** One thing to paint, in pixels from the top left corner. */
public sealed interface Mark {
  /** A filled polygon with an edge. */
  record Area(List<Point> corners, Ink fill, Pen edge) implements Mark {}

  /** Polylines that share a pen. */
  record Lines(List<List<Point>> lines, Pen pen) implements Mark {}

  /** A filled circle. */
  record Dot(Point centre, double radius, Ink ink) implements Mark {}

  /** A line of text, centred vertically on its anchor. */
  record Caption(String text, Point anchor, Align align, Ink ink) implements Mark {}

  /** How a caption lies to its anchor. */
  enum Align {
    START,
    MIDDLE,
    END,
    /** Centred, and read from the bottom up. */
    UPRIGHT
  }
}
