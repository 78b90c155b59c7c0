package org.cleave.report.internal.html;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Pen;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.text.Numbers;

/** Writes a drawing as inline SVG. Its colours are CSS variables, so it follows the theme. */
final class Svg {
  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  static String of(Drawing drawing, Page page, String description) {
    Svg svg = new Svg();
    svg.open("svg").attribute("role", "img").attribute("aria-label", description);
    svg.attribute("viewBox", "0 0 " + number(page.width()) + " " + number(page.height()));
    svg.out.append(">\n");
    drawing.marks().forEach(svg::write);
    return svg.out.append("</svg>").toString();
  }

  /** Returns the declarations of the variables for a light or a dark page. */
  static String palette(boolean isDark) {
    StringBuilder css = new StringBuilder();
    for (Ink ink : Ink.values()) {
      css.append(String.format(Locale.ROOT, "%s:#%06x;", variable(ink), ink.rgb(isDark)));
    }
    return css.toString();
  }

  private void write(Mark mark) {
    if (mark instanceof Mark.Area area) {
      open("path").attribute("d", path(area.corners()) + "Z");
      attribute("fill", colour(area.fill())).stroke(area.edge()).close();
    } else if (mark instanceof Mark.Lines lines) {
      String path = lines.lines().stream().map(Svg::path).collect(Collectors.joining());
      open("path").attribute("d", path).attribute("fill", "none").stroke(lines.pen()).close();
    } else if (mark instanceof Mark.Dot dot) {
      open("circle").attribute("r", number(dot.radius())).attribute("fill", colour(dot.ink()));
      attribute("cx", number(dot.centre().x())).attribute("cy", number(dot.centre().y())).close();
    } else if (mark instanceof Mark.Caption caption) {
      write(caption);
    }
  }

  private void write(Mark.Caption caption) {
    String x = number(caption.anchor().x());
    String y = number(caption.anchor().y());
    open("text").attribute("x", x).attribute("y", y).attribute("fill", colour(caption.ink()));
    attribute(
        "text-anchor",
        switch (caption.align()) {
          case START -> "start";
          case END -> "end";
          case MIDDLE, UPRIGHT -> "middle";
        });
    if (caption.align() == Mark.Align.UPRIGHT) {
      attribute("transform", "rotate(-90 " + x + " " + y + ")");
    }
    out.append('>').append(Markup.escape(caption.text())).append("</text>\n");
  }

  private Svg stroke(Pen pen) {
    attribute("stroke", colour(pen.ink())).attribute("stroke-width", number(pen.width()));
    if (pen.opacity() < 1) {
      attribute("stroke-opacity", Numbers.rounded(pen.opacity(), 2));
    }
    return pen.isDashed() ? attribute("stroke-dasharray", "5 3") : this;
  }

  private Svg open(String tag) {
    out.append('<').append(tag);
    return this;
  }

  private Svg attribute(String name, String value) {
    out.append(' ').append(name).append("=\"").append(Markup.escape(value)).append('"');
    return this;
  }

  private void close() {
    out.append("/>\n");
  }

  private static String path(List<Point> points) {
    StringJoiner path = new StringJoiner(" ", "M", "");
    points.forEach(point -> path.add(number(point.x()) + "," + number(point.y())));
    return path.toString();
  }

  private static String number(double pixels) {
    return Double.toString(Math.round(10 * pixels) / 10.0);
  }

  static String colour(Ink ink) {
    return "var(" + variable(ink) + ")";
  }

  private static String variable(Ink ink) {
    return "--" + ink.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
