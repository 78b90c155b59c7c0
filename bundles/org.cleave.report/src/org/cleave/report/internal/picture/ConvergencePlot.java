package org.cleave.report.internal.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
import org.cleave.report.internal.run.Sample;
import org.cleave.report.internal.text.Numbers;

/** Draws how the best value and the bound, the gap, or the open nodes move in one or more runs. */
public record ConvergencePlot(Measure measure, Clock clock) {
  private static final List<Ink> RUN_INKS =
      List.of(Ink.RUN_1, Ink.RUN_2, Ink.RUN_3, Ink.RUN_4, Ink.RUN_5);

  /** The most runs that can be told apart. */
  public static final int MAX_RUNS = RUN_INKS.size();

  /** A clock that advances by more than this factor gets a logarithmic scale. */
  private static final double LINEAR_SPAN = 200;

  /** Gaps below this are rounding noise, and are drawn at this level. */
  private static final double SMALLEST_GAP = 1e-9;

  /** What is drawn upwards. */
  public enum Measure {
    VALUES,
    GAP,
    OPEN_NODES
  }

  /** What is drawn to the right. */
  public enum Clock {
    NODES,
    SECONDS
  }

  /** The samples of a run, with its name in the legend. */
  public record Series(String label, List<Sample> samples) {}

  private record Curve(List<Point> points, Pen pen) {}

  /** Draws the first {@link #MAX_RUNS} runs. */
  public Drawing draw(List<Series> runs, Page page) {
    DoubleSummaryStatistics times =
        runs.stream()
            .flatMap(run -> run.samples().stream())
            .mapToDouble(this::time)
            .filter(time -> time > 0)
            .summaryStatistics();
    boolean isLog = times.getMax() > LINEAR_SPAN * times.getMin() && times.getCount() > 0;
    Legend legend = new Legend();
    List<Curve> curves = curves(runs, isLog, legend);
    Box data = Box.around(curves.stream().flatMap(curve -> curve.points().stream()).toList());
    if (data.height() < 0) {
      return Drawing.message(
          page,
          measure == Measure.GAP
              ? "No gap to plot: that takes both a point and a bound."
              : "No point or finite bound to plot.");
    }
    if (measure == Measure.GAP && data.minY() <= Math.log10(100 * SMALLEST_GAP)) {
      legend.note("A gap below " + Numbers.gap(SMALLEST_GAP) + " is drawn at that level.");
    }
    Chart chart = new Chart(page, window(data, isLog), across(isLog), up(), legend);
    chart.grid();
    // The first run matters most, so it is painted last.
    Collections.reverse(curves);
    for (Curve curve : curves) {
      chart.line(staircase(curve.points()), curve.pen());
      if (!curve.points().isEmpty()) {
        Point end = chart.pixel(curve.points().get(curve.points().size() - 1));
        chart.add(new Mark.Dot(end, 3.5, curve.pen().ink()));
      }
    }
    return chart.finish(Zoom.NONE);
  }

  private List<Curve> curves(List<Series> runs, boolean isLog, Legend legend) {
    List<Curve> curves = new ArrayList<>();
    boolean isAlone = runs.size() == 1;
    for (int r = 0; r < Math.min(runs.size(), MAX_RUNS); r++) {
      Series run = runs.get(r);
      Pen pen = Pen.solid(RUN_INKS.get(r), 2);
      if (measure == Measure.GAP) {
        curves.add(new Curve(points(run, ConvergencePlot::logPercent, isLog), pen));
      } else if (measure == Measure.OPEN_NODES) {
        curves.add(new Curve(points(run, Sample::open, isLog), pen));
      } else {
        Pen best = isAlone ? Pen.solid(Ink.BEST, 2) : pen;
        Pen bound = isAlone ? Pen.solid(Ink.BOUND, 2) : pen.dashed();
        curves.add(new Curve(points(run, Sample::objective, isLog), best));
        curves.add(new Curve(points(run, Sample::bound, isLog), bound));
      }
      if (!isAlone) {
        legend.line(run.label(), pen);
      }
    }
    if (measure == Measure.VALUES) {
      legend.line("best value", Pen.solid(isAlone ? Ink.BEST : Ink.MUTED, 2));
      legend.line("bound", isAlone ? Pen.solid(Ink.BOUND, 2) : Pen.solid(Ink.MUTED, 2).dashed());
    } else if (isAlone) {
      legend.line(
          measure == Measure.GAP
              ? "gap between best value and bound"
              : "nodes that wait to be split",
          Pen.solid(RUN_INKS.get(0), 2));
    }
    legend.note(runs.size() > MAX_RUNS ? "Only " + MAX_RUNS + " runs are shown." : "");
    return curves;
  }

  private List<Point> points(Series run, ToDoubleFunction<Sample> height, boolean isLog) {
    return run.samples().stream()
        .map(s -> new Point(isLog ? Math.log10(time(s)) : time(s), height.applyAsDouble(s)))
        .filter(Point::isFinite)
        .toList();
  }

  private double time(Sample sample) {
    return clock == Clock.NODES ? sample.nodes() : sample.seconds();
  }

  private static double logPercent(Sample sample) {
    return Math.log10(100 * Math.max(sample.gap(), SMALLEST_GAP));
  }

  private Box window(Box data, boolean isLog) {
    double left = isLog ? data.minX() : 0;
    double right = data.maxX() + 0.02 * (data.maxX() - left);
    if (measure == Measure.GAP) {
      return new Box(left, Math.floor(data.minY()), right, Math.floor(data.maxY()) + 1)
          .solid()
          .grown(0, 0.1);
    }
    Box box = new Box(left, data.minY(), right, data.maxY()).solid();
    return box.grown(0, 0.06 * box.height());
  }

  private Axis across(boolean isLog) {
    String title = clock == Clock.NODES ? "nodes" : "seconds";
    if (isLog) {
      return new Axis(title + " (log scale)", Axis.Kind.LOGARITHM);
    }
    return new Axis(title, clock == Clock.NODES ? Axis.Kind.COUNT : Axis.Kind.NUMBER);
  }

  private Axis up() {
    return switch (measure) {
      case VALUES -> Axis.of("objective");
      case GAP -> new Axis("gap, %", Axis.Kind.LOGARITHM);
      case OPEN_NODES -> new Axis("open nodes", Axis.Kind.COUNT);
    };
  }

  /** A value holds until the next sample; a slope would claim what was not yet proved. */
  private static List<Point> staircase(List<Point> points) {
    List<Point> stairs = new ArrayList<>();
    for (Point point : points) {
      if (!stairs.isEmpty()) {
        stairs.add(new Point(point.x(), stairs.get(stairs.size() - 1).y()));
      }
      stairs.add(point);
    }
    return stairs;
  }
}
