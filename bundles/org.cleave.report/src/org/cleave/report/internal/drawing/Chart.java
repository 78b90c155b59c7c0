package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cleave.report.internal.drawing.Mark.Align;

/**
 * A drawing in the making: a frame with labelled axes around a window on some data. What is added
 * in the data's units is clipped to the window, so no mark lies far off the page at any zoom.
 */
public final class Chart {
  static final double MARGIN = 8;
  private static final double TICK_LENGTH = 4;

  /** The most of a page's height that a legend may take. */
  private static final double LEGEND_SHARE = 0.35;

  private final Page page;
  private final Box window;
  private final Box plot;
  private final List<Axis.Tick> columns;
  private final List<Axis.Tick> rows;
  private final List<Mark> marks = new ArrayList<>();
  private final List<Drawing.Target> targets = new ArrayList<>();

  public Chart(Page page, Box window, Axis across, Axis up, Legend full) {
    this.page = page;
    this.window = window;
    double line = page.lineHeight();
    Legend legend =
        full.draw(page, 0, mark -> {}) > LEGEND_SHARE * page.height() ? full.brief() : full;
    double legendTop = page.height() - MARGIN / 2 - legend.draw(page, 0, mark -> {});
    double top = MARGIN + line / 4;
    double labels = across.kind() == Axis.Kind.BLANK ? MARGIN : 2 * line + 2 * TICK_LENGTH;
    double bottom = Math.max(top + 1, Math.floor(legendTop - labels));
    rows = up.ticks(window.minY(), window.maxY(), Math.min(12, (bottom - top) / (1.2 * line)));
    double left = Math.ceil(MARGIN + line + widest(rows) + 2 * TICK_LENGTH);
    double right = Math.max(left + 1, page.width() - 2 * MARGIN);
    plot = new Box(left, Math.floor(top), right, bottom);
    double label = widest(across.ticks(window.minX(), window.maxX(), 8)) + 3 * page.letterWidth();
    columns = across.ticks(window.minX(), window.maxX(), Math.min(10, plot.width() / label));
    legend.draw(page, legendTop, marks::add);
    drawAxes(across, up);
  }

  /** Returns the pixels that show data. */
  public Box plot() {
    return plot;
  }

  public Point pixel(Point data) {
    return plot.at(
        (data.x() - window.minX()) / window.width(), (window.maxY() - data.y()) / window.height());
  }

  /** Returns the pixel of a point, if it is in view. */
  public Optional<Point> visible(Point data) {
    return Optional.of(pixel(data)).filter(plot.grown(1, 1)::contains);
  }

  /** Returns the pixels of the part of a convex polygon that is in view. */
  public List<Point> visible(List<Point> polygon) {
    return pixels(Polygons.clip(polygon, window));
  }

  /** Rules a line through each tick. */
  public void grid() {
    List<List<Point>> lines = new ArrayList<>();
    for (Axis.Tick tick : columns) {
      lines.add(List.of(new Point(tick.at(), window.minY()), new Point(tick.at(), window.maxY())));
    }
    for (Axis.Tick tick : rows) {
      lines.add(List.of(new Point(window.minX(), tick.at()), new Point(window.maxX(), tick.at())));
    }
    lines(lines, Pen.solid(Ink.GRID, 1));
  }

  /** Draws polylines that are given in the data's units. */
  public void lines(List<List<Point>> lines, Pen pen) {
    List<List<Point>> pieces = new ArrayList<>();
    for (List<Point> line : lines) {
      pieces.addAll(Polygons.clipLine(pixels(line), plot.grown(0.5, 0.5)));
    }
    pieces.removeIf(piece -> piece.size() < 2);
    if (!pieces.isEmpty()) {
      marks.add(new Mark.Lines(pieces, pen));
    }
  }

  public void line(List<Point> line, Pen pen) {
    lines(List.of(line), pen);
  }

  /** Adds a mark that is given in pixels. */
  public void add(Mark mark) {
    marks.add(mark);
  }

  /** Lets a node be pointed at through some pixels. */
  public void target(int node, List<Point> shape) {
    targets.add(new Drawing.Target(node, shape));
  }

  public Drawing finish(Zoom zoom) {
    return new Drawing(List.copyOf(marks), List.copyOf(targets), plot, zoom);
  }

  private List<Point> pixels(List<Point> data) {
    return data.stream().map(this::pixel).toList();
  }

  private void drawAxes(Axis across, Axis up) {
    double line = page.lineHeight();
    List<List<Point>> strokes = new ArrayList<>();
    strokes.add(Polygons.closed(plot.grown(0.5, 0.5).corners()));
    for (Axis.Tick tick : columns) {
      Point foot = pixel(new Point(tick.at(), window.minY()));
      strokes.add(List.of(foot, foot.plus(0, TICK_LENGTH)));
      double overhang = Math.max(0, foot.x() + page.widthOf(tick.label()) / 2 - page.width());
      caption(tick.label(), foot.plus(-overhang, TICK_LENGTH + line / 2), Align.MIDDLE, Ink.MUTED);
    }
    for (Axis.Tick tick : rows) {
      Point foot = pixel(new Point(window.minX(), tick.at()));
      strokes.add(List.of(foot, foot.plus(-TICK_LENGTH, 0)));
      caption(tick.label(), foot.plus(-2 * TICK_LENGTH, 0), Align.END, Ink.MUTED);
    }
    marks.add(new Mark.Lines(strokes, Pen.solid(Ink.FRAME, 1)));
    Point below = plot.at(0.5, 1).plus(0, TICK_LENGTH + 1.5 * line);
    caption(page.elide(across.title(), plot.width()), below, Align.MIDDLE, Ink.TEXT);
    Point beside = new Point(MARGIN / 2 + line / 2, plot.at(0, 0.5).y());
    caption(page.elide(up.title(), plot.height() + 2 * line), beside, Align.UPRIGHT, Ink.TEXT);
  }

  private void caption(String text, Point anchor, Align align, Ink ink) {
    if (!text.isEmpty()) {
      marks.add(new Mark.Caption(text, anchor, align, ink));
    }
  }

  private double widest(List<Axis.Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> page.widthOf(tick.label())).max().orElse(0);
  }
}
