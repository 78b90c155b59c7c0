package org.cleave.ui.internal.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Options;
import org.cleave.engine.Solver;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.report.internal.run.Recording;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Sample;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.OpenFiles;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a model, as a job. Whatever goes wrong ends up in {@link #failure()}, for the view
 * to show, and not in a dialog.
 */
public final class Session extends Job {
  /** The family of all solves, for the job manager. */
  public static final Object FAMILY = new Object();

  private static final long REPORT_INTERVAL_NANOS = 500_000_000;

  private final int number;
  private final ModelFile model;
  private final Optional<String> unsavedText;
  private final Options options;
  private final SolveLog log;
  private volatile long startNanos = System.nanoTime();
  private long reportedNanos = startNanos;
  private volatile Supplier<Run> run;
  private volatile boolean isReading = true;
  private volatile boolean isOver;
  private volatile @Nullable Exception failure;

  Session(int number, ModelFile model, Options options, SolveLog log) {
    super("Solving " + model.label());
    this.number = number;
    this.model = model;
    this.options = options;
    this.log = log;
    unsavedText = OpenFiles.unsavedText(model.path());
    Run nothing = Run.empty(model.label());
    run = () -> nothing;
    addJobChangeListener(IJobChangeListener.onDone(event -> isOver = true));
  }

  /** Returns its place among the solves since the workbench started, from 1. */
  public int number() {
    return number;
  }

  /** Names it by its number, its model and its data. */
  public String title() {
    return "#" + number + " " + model.label();
  }

  public ModelFile model() {
    return model;
  }

  public Options options() {
    return options;
  }

  /** Returns what is known so far. */
  public Run snapshot() {
    return run.get();
  }

  public boolean isOver() {
    return isOver;
  }

  /** Returns why there is no result, if the solve was refused or broke down. */
  public Optional<Exception> failure() {
    return Optional.ofNullable(failure);
  }

  /** Words a failure for the user. */
  public static String reason(Exception failure) {
    if (failure instanceof ModelException error && error.line() > 0) {
      String file = IPath.fromOSString(error.file()).lastSegment();
      return file + ":" + error.line() + ":" + error.column() + ": " + error.reason();
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  /** Writes a figure of one of its snapshots, allowing for what happens outside the search. */
  public String figure(Figure figure, Run snapshot) {
    if (snapshot.result().isPresent()) {
      return figure.of(snapshot);
    }
    if (figure == Figure.STATUS) {
      String early = isOver ? "Interrupted" : "Reading";
      return failure != null ? "Failed" : isReading ? early : "Solving";
    }
    // A long first node sends no progress, but the clock must be seen to run.
    return figure == Figure.TIME && !isOver
        ? Numbers.time((System.nanoTime() - startNanos) / 1e9)
        : figure.of(snapshot);
  }

  @Override
  public boolean belongsTo(Object family) {
    return FAMILY.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    try {
      solve(monitor);
    } catch (CancellationException e) {
      if (!monitor.isCanceled()) {
        failure = new TimeoutException("The time limit passed while the model was being read.");
      }
    } catch (ModelException | UnsupportedProblemException | CheckpointException e) {
      failure = e;
    } catch (LinkageError | AssertionError | StackOverflowError e) {
      failure = new ExecutionException(e);
      ILog.of(Session.class).error(getName() + " failed", e);
    } catch (RuntimeException e) {
      failure = e;
      ILog.of(Session.class).error(getName() + " failed", e);
    } catch (OutOfMemoryError e) {
      failure = new ExecutionException("The workbench has too little memory for this model.", e);
    }
    failure().ifPresent(cause -> log.say("Failed. " + reason(cause)));
    return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
  }

  private void solve(IProgressMonitor monitor) throws ModelException {
    Solver solver =
        CleavePlugin.get()
            .solver()
            .find()
            .orElseThrow(() -> new IllegalStateException("org.cleave.engine is not running."));
    log.say("Solving " + model.label());
    List<String> warnings = new ArrayList<>();
    ModelReader reader =
        model
            .reader()
            .withWarnings(warnings::add)
            .withCancellation(() -> monitor.isCanceled() || isOutOfTime());
    Problem problem =
        unsavedText.isPresent()
            ? reader.read(model.path().toString(), unsavedText.get())
            : reader.read(model.path());
    log.read(problem);
    Recording recording = new Recording(model.label(), problem, () -> poll(monitor));
    warnings.forEach(recording::warned);
    Options.Builder rest = options.toBuilder();
    timeLeft().ifPresent(left -> rest.timeLimit(left.isNegative() ? Duration.ZERO : left));
    run = recording::snapshot;
    startNanos = System.nanoTime();
    isReading = false;
    Run finished = recording.finish(solver.solve(problem, rest.build(), recording));
    run = () -> finished;
    log.progressed(finished);
  }

  private Optional<Duration> timeLeft() {
    return options.timeLimit().map(limit -> limit.minusNanos(System.nanoTime() - startNanos));
  }

  private boolean isOutOfTime() {
    return timeLeft().filter(Duration::isNegative).isPresent();
  }

  /** Answers the solver's question whether to stop, and now and then tells the Progress view. */
  private boolean poll(IProgressMonitor monitor) {
    if (System.nanoTime() - reportedNanos > REPORT_INTERVAL_NANOS) {
      reportedNanos = System.nanoTime();
      Run now = snapshot();
      log.progressed(now);
      Sample state = now.latest();
      monitor.subTask(Numbers.count(state.nodes(), "node") + ", gap " + Numbers.gap(state.gap()));
    }
    return monitor.isCanceled();
  }
}
