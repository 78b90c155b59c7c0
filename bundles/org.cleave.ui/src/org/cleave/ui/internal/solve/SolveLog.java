package org.cleave.ui.internal.solve;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;

/** Writes the course of a solve as lines of text, at ever longer intervals. */
final class SolveLog {
  private static final List<Figure> COLUMNS =
      List.of(Figure.TIME, Figure.NODES, Figure.BEST_VALUE, Figure.BOUND, Figure.GAP);

  /** The next line is due when the solve is this much older, so a day takes some 200 lines. */
  private static final double GROWTH = 1.05;

  private final Consumer<String> out;
  private int warnings;
  private boolean hasHeading;
  private double dueSeconds;

  SolveLog(Consumer<String> out) {
    this.out = out;
  }

  void say(String line) {
    out.accept(line);
  }

  void read(Problem problem) {
    long integers = problem.variables().stream().filter(Variable::isInteger).count();
    say(
        Numbers.count(problem.variables().size(), "variable")
            + (integers == 0 ? "" : " (" + Numbers.count(integers) + " integer)")
            + ", "
            + Numbers.count(problem.constraints().size(), "constraint"));
  }

  /** Writes what is new since the last call. */
  synchronized void progressed(Run run) {
    for (; warnings < run.warnings().size(); warnings++) {
      say("Warning: " + run.warnings().get(warnings));
    }
    if (!hasHeading && !run.method().isEmpty()) {
      hasHeading = true;
      say("Method: " + run.method());
      row(Figure::label);
    }
    double seconds = run.latest().seconds();
    if (hasHeading && (seconds > dueSeconds || run.result().isPresent())) {
      dueSeconds = Math.max(seconds + 1, seconds * GROWTH);
      row(figure -> figure.of(run));
    }
    run.result()
        .ifPresent(result -> say((Figure.STATUS.of(run) + ". " + result.message()).strip()));
  }

  private void row(Function<Figure, String> cell) {
    say(String.format(Locale.ROOT, "%8s %10s %13s %13s %9s", COLUMNS.stream().map(cell).toArray()));
  }
}
