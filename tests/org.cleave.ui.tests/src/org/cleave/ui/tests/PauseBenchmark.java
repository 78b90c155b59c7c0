package org.cleave.ui.tests;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.AnswerTabs;
import org.cleave.ui.internal.view.RunPane;
import org.cleave.ui.internal.view.SheetPane;
import org.cleave.ui.internal.view.SolverView;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Prints how long the UI thread is busy at a stretch while a search runs and while a large answer
 * is shown. The tests do not include it; docs/eclipse.md has its command.
 */
class PauseBenchmark {
  private static final int VARIABLES = 50_000;
  private static final int PING_MILLIS = 2;
  private static final String HARD =
      """
      var x{1..12} >= -3, <= 3;
      minimize f: sum{i in 1..12, j in 1..i-1} sin(x[i] * x[j] + i + 2 * j);
      """;
  private static final String LARGE =
      """
      var x{i in 1..2000, j in 1..25} >= 0, <= 1 + (i * j) mod 7;
      maximize gain: sum{i in 1..2000, j in 1..25} (1 + (i + j) mod 5) * x[i,j];
      subject to room{i in 1..2000}: sum{j in 1..25} x[i,j] <= 200;
      """;

  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void measure() throws Exception {

    workbench.edit("wells.mod", Workbench.WELLS);
    SolverView view = workbench.view();
    rest(5000);
    phase("at rest", () -> rest(2000));
    phase("the first solve of a workbench", () -> workbench.solveUntil("Optimal"));
    workbench.edit("waves.mod", HARD);
    rest(3000);
    view.settings().set(Setting.TIME_LIMIT, "10");
    phase("a search of 10 s on all cores", () -> workbench.solveUntil("Time limit"));
    workbench.edit("large.mod", LARGE);
    rest(3000);
    AnswerTabs answer = view.pane().answer();
    SheetPane solution = answer.solution();
    phase(
        "solving and showing 50,000 variables",
        () -> {
          workbench.solveUntil("Optimal");
          return show(solution, VARIABLES);
        });
    phase(
        "sorting and filtering them",
        () -> {
          solution.table().getColumn(1).notifyListeners(SWT.Selection, new Event());
          rest(1000);
          solution.filter().setText("[7,");
          show(solution, 25);
          solution.filter().setText("");
          return show(solution, VARIABLES);
        });
    phase("showing them as a table", () -> show(answer.tables(), 2000));
    phase("showing their constraints", () -> show(answer.constraints(), 2000));
  }

  private boolean show(SheetPane pane, int rows) throws PartInitException {
    RunPane run = workbench.view().pane();
    Workbench.await(
        rows + " rows",
        () -> {
          run.reveal(pane);
          return pane.table().getItemCount() == rows;
        });
    return true;
  }

  /**
   * Another thread asks the UI thread for nothing, over and over, and times each answer. The CPU
   * time leaves out garbage collection and other programs.
   */
  private static void phase(String name, Callable<?> work) throws Exception {
    Display display = Display.getCurrent();
    AtomicLong longest = new AtomicLong();
    AtomicLong busiest = new AtomicLong();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long ui = Thread.currentThread().getId();
    ScheduledExecutorService pinger = Executors.newSingleThreadScheduledExecutor();
    Runnable ping =
        () -> {
          long start = System.nanoTime();
          long worked = threads.getThreadCpuTime(ui);
          display.syncExec(() -> {});
          busiest.accumulateAndGet(threads.getThreadCpuTime(ui) - worked, Math::max);
          longest.accumulateAndGet(System.nanoTime() - start, Math::max);
        };
    Future<?> pings = pinger.scheduleWithFixedDelay(ping, 0, PING_MILLIS, TimeUnit.MILLISECONDS);
    try {
      work.call();
      rest(1000);
    } finally {
      pings.cancel(false);
      pinger.shutdown();
    }
    System.out.printf(
        Locale.ROOT,
        "Longest pause, %s: %d ms; in CPU time, %d ms%n",
        name,
        longest.get() / 1_000_000,
        busiest.get() / 1_000_000);
  }

  private static boolean rest(long millis) {
    Workbench.rest(millis);
    return true;
  }
}
