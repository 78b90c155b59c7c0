package org.cleave.report.internal.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.report.internal.drawing.Box;
import org.cleave.report.internal.drawing.Chart;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.drawing.Legend;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.drawing.Pen;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.run.Landscape;
import org.cleave.report.internal.text.Numbers;

/**
 * What lies under a partition, within a window: the objective's contours and the feasible set.
 *
 * @param contours from the worst level to the best
 * @param fences where constraints hold with equality
 * @param hatch strokes over what the constraints exclude
 */
record Terrain(
    Landscape landscape,
    Frame frame,
    Box window,
    List<Contour> contours,
    List<List<Point>> fences,
    List<List<Point>> hatch) {
  private static final Pen FENCE = Pen.solid(Ink.CONTOUR, 1.6);
  private static final int BANDS = 14;
  private static final int HATCH_SPACING = 4;
  private static final int MAX_EQUATIONS = 16;

  /** Keeps a bound that runs along the window's edge from flickering with rounding errors. */
  private static final double SLACK = 1e-9;

  /** The lines at one value of the objective. */
  record Contour(double level, List<List<Point>> lines) {}

  /** Samples a landscape. Only the constraints on its two variables alone can be drawn. */
  static Terrain survey(Landscape landscape, Frame frame, Box window) {
    List<Constraint> rows = rows(landscape);
    List<Expression> outputs = new ArrayList<>(rows.stream().map(Constraint::body).toList());
    outputs.add(landscape.problem().objective());
    Tape.Evaluator evaluator = Tape.of(landscape.variables(), outputs).evaluator();
    int[] equations =
        IntStream.range(0, rows.size())
            .filter(i -> isEquation(rows.get(i)))
            .limit(MAX_EQUATIONS)
            .toArray();
    double[] heights = new double[Grid.SIZE];
    double[] violations = new double[Grid.SIZE];
    double[][] residuals = new double[equations.length][Grid.SIZE];
    for (int i = 0; i < Grid.SIZE; i++) {
      evaluator.at(frame.site(Grid.point(window, i)));
      heights[i] = evaluator.value(rows.size());
      violations[i] = violation(rows, evaluator);
      for (int e = 0; e < equations.length; e++) {
        residuals[e][i] = evaluator.value(equations[e]) - rows.get(equations[e]).upper();
      }
    }
    Grid outside = new Grid(window, violations);
    List<List<Point>> fences = new ArrayList<>(outside.contour(0));
    for (double[] residual : residuals) {
      fences.addAll(new Grid(window, residual).contour(0));
    }
    List<Contour> contours = contours(new Grid(window, heights), landscape.problem().sense());
    return new Terrain(landscape, frame, window, contours, fences, outside.hatch(HATCH_SPACING));
  }

  void explain(Legend legend) {
    legend.line("contour", contourPen(1));
    if (!fences.isEmpty()) {
      legend.line("constraint", FENCE);
    }
  }

  void draw(Chart chart, Page page) {
    chart.lines(hatch, Pen.solid(Ink.CONTOUR, 1).faded(0.16));
    List<Box> labels = label(chart, page);
    for (int i = 0; i < contours.size(); i++) {
      chart.lines(
          around(labels, contours.get(i).lines(), chart), contourPen((i + 1.0) / contours.size()));
    }
    chart.lines(fences, FENCE);
  }

  /** Breaks lines where they would run through a label. */
  private static List<List<Point>> around(List<Box> labels, List<List<Point>> lines, Chart chart) {
    Point gap = new Point(Double.NaN, Double.NaN);
    Predicate<Point> isCovered =
        at -> labels.stream().anyMatch(box -> box.contains(chart.pixel(at)));
    return lines.stream()
        .map(line -> line.stream().map(at -> isCovered.test(at) ? gap : at).toList())
        .toList();
  }

  /**
   * Writes the value on every third contour, where there is room, and returns the labels' boxes.
   */
  private List<Box> label(Chart chart, Page page) {
    List<Box> taken = new ArrayList<>();
    for (int i = contours.size() - 2; i >= 0; i -= 3) {
      String text = Numbers.value(contours.get(i).level());
      Box room = chart.plot().grown(-0.12 * chart.plot().width(), -0.12 * chart.plot().height());
      double apart = page.widthOf(text) + 2 * page.lineHeight();
      Optional<Point> place =
          contours.get(i).lines().stream()
              .flatMap(List::stream)
              .map(chart::pixel)
              .filter(at -> room.contains(at))
              .filter(
                  at -> taken.stream().allMatch(other -> other.at(0.5, 0.5).distanceTo(at) > apart))
              .findFirst();
      if (place.isPresent()) {
        taken.add(
            Box.around(List.of(place.get()))
                .grown(page.widthOf(text) / 2 + 2, 0.35 * page.lineHeight()));
        chart.add(new Mark.Caption(text, place.get(), Mark.Align.MIDDLE, Ink.MUTED));
      }
    }
    return taken;
  }

  /** The better a level, the stronger its line, so that the valleys stand out. */
  private static Pen contourPen(double merit) {
    return Pen.solid(Ink.CONTOUR, 1).faded(0.14 + 0.4 * merit * merit);
  }

  private static List<Contour> contours(Grid heights, Sense sense) {
    List<Contour> contours = new ArrayList<>();
    for (double level : heights.levels(BANDS)) {
      contours.add(new Contour(level, heights.contour(level)));
    }
    if (sense == Sense.MINIMIZE) {
      Collections.reverse(contours);
    }
    return contours;
  }

  private static List<Constraint> rows(Landscape landscape) {
    List<Constraint> rows = new ArrayList<>();
    for (Variable variable : landscape.variables()) {
      rows.add(variable.between(variable.lower(), variable.upper()));
    }
    for (Constraint row : landscape.problem().constraints()) {
      if (landscape.variables().containsAll(row.body().variables())) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static double violation(List<Constraint> rows, Tape.Evaluator evaluator) {
    double worst = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < rows.size(); i++) {
      Constraint row = rows.get(i);
      double value = evaluator.value(i);
      if (Double.isNaN(value)) {
        return 1;
      }
      if (!isEquation(row)) {
        double excess = Math.max(row.lower() - value, value - row.upper());
        worst = Math.max(worst, excess - SLACK * (1 + Math.abs(value)));
      }
    }
    return worst;
  }

  private static boolean isEquation(Constraint row) {
    return row.lower() == row.upper();
  }
}
