package org.cleave.report.internal;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Collectors;
import org.cleave.engine.Options;
import org.cleave.engine.Solver;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.drawing.Drawing;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.html.HtmlReport;
import org.cleave.report.internal.run.Provenance;
import org.cleave.report.internal.run.Recording;
import org.cleave.report.internal.run.Run;

/** Real searches for the tests, by a method that is simple enough to predict. */
public final class Runs {
  public static final Page PAGE = new Page(600, 500, 7, 16);

  public static final Provenance ORIGIN =
      new Provenance(
          "Cleave 9.8.7",
          ZonedDateTime.parse("2030-01-02T03:04:05+01:00"),
          Options.builder().threads(1).nodeLimit(7).build(),
          "<b>mine");

  private Runs() {}

  /** Returns the report of a run. */
  public static String page(Run run) {
    return HtmlReport.of(run, ORIGIN);
  }

  /**
   * Returns (x − 1)² + (y − 2)² on [0, 4]² with x + y ≤ 5. Its contours are circles. It is written
   * so that intervals do not bound it, and the search must.
   */
  public static Problem bowl() {
    Variable x = Variable.of("x", 0, 4);
    Variable y = Variable.of("y", 0, 4);
    return Problem.minimize(x.times(x.minus(2)).plus(1).plus(y.minus(2).squared()))
        .subjectTo(x.plus(y).atMost(5))
        .build();
  }

  /** Bisects the first few variables' box, taking the objective's slope to be at most a number. */
  public static Run solve(Problem problem, int axes, double slope, long nodeLimit) {
    Recording recording = new Recording("model.mod", problem);
    Options options = Options.builder().threads(1).absoluteGap(0.5).nodeLimit(nodeLimit).build();
    return recording.finish(
        Solver.of(new Bisection(axes, slope)).solve(problem, options, recording));
  }

  /** Solves a problem that has one free variable at most. */
  public static Run solve(Problem problem, Options.Builder options) {
    Recording recording = new Recording("model.mod", problem);
    return recording.finish(
        Solver.of(new Bisection(1, 3)).solve(problem, options.threads(1).build(), recording));
  }

  /** Returns the whole search of {@link #bowl()}. */
  public static Run solveBowl() {
    return solve(bowl(), 2, 8, Long.MAX_VALUE);
  }

  /** Returns the words in a drawing. */
  public static String words(Drawing drawing) {
    return marks(drawing, Mark.Caption.class).stream()
        .map(Mark.Caption::text)
        .collect(Collectors.joining(" "));
  }

  public static <M extends Mark> List<M> marks(Drawing drawing, Class<M> kind) {
    return drawing.marks().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
