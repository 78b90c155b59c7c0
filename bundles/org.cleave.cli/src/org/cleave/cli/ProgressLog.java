package org.cleave.cli;

import org.cleave.engine.Explanation;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Progress;
import org.cleave.engine.SolveListener;
import org.cleave.model.Problem;

/** Shows a person what was found, then a live line on a terminal, or rows in a log. */
final class ProgressLog implements SolveListener {
  private static final double FIRST_ROW_SECONDS = 1;
  private static final double MOST_SECONDS_BETWEEN_ROWS = 30;
  private static final double REDRAW_SECONDS = 0.09;
  private static final int DIGITS = 8;

  private final Problem problem;
  private final Terminal terminal;
  private double due;
  private boolean hasHeader;

  /** Who found the best point, if that is new since the last row. */
  private String finder = "";

  ProgressLog(Problem problem, Terminal terminal) {
    this.problem = problem;
    this.terminal = terminal;
    due = terminal.isInteractive() ? REDRAW_SECONDS : FIRST_ROW_SECONDS;
  }

  @Override
  public void started(Explanation found) {
    terminal.note(ExplanationText.sizes(problem, found));
    terminal.note(
        "method " + found.method() + ", concave dimension " + found.structure().axes().size());
  }

  @Override
  public void clusterChanged(int workers, int threads) {
    terminal.note("cluster: " + workers + " worker(s), " + threads + " thread(s)");
  }

  @Override
  public void improved(Incumbent incumbent) {
    finder = incumbent.finder();
  }

  @Override
  public void progressed(Progress progress) {
    double seconds = Numbers.seconds(terminal.elapsed());
    if (seconds < due) {
      return;
    }
    String time = Numbers.fixed(seconds, 1);
    String best = Numbers.rounded(progress.objective().orElse(Double.NaN), DIGITS);
    String bound = Numbers.rounded(progress.bound(), DIGITS);
    String gap = Numbers.percent(progress.gap());
    if (terminal.isInteractive()) {
      due = seconds + REDRAW_SECONDS;
      terminal.showLive(
          "%s s  best %s  bound %s  gap %s  %s"
              .formatted(
                  time,
                  best,
                  bound,
                  gap,
                  progress.activity().isEmpty()
                      ? Numbers.count(progress.nodes(), "node")
                      : "root: " + progress.activity()));
      return;
    }
    if (!hasHeader) {
      row("seconds", "nodes", "open", "best", "bound", "gap", "");
      hasHeader = true;
    }
    due = seconds + Math.min(MOST_SECONDS_BETWEEN_ROWS, Math.max(FIRST_ROW_SECONDS, seconds / 4));
    row(time, progress.nodes(), progress.openNodes(), best, bound, gap, remark(progress));
    finder = "";
  }

  private String remark(Progress progress) {
    String doing = progress.activity().isEmpty() ? "" : "root: " + progress.activity();
    return finder.isEmpty() ? doing : ("* " + finder + "  " + doing);
  }

  private void row(Object... cells) {
    terminal.note("%8s %11s %10s %15s %15s %10s  %s".formatted(cells).stripTrailing());
  }
}
