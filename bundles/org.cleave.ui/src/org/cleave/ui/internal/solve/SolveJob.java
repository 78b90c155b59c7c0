package org.cleave.ui.internal.solve;

import static org.eclipse.core.runtime.Status.CANCEL_STATUS;
import static org.eclipse.core.runtime.Status.OK_STATUS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Conflict;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.run.Diagnosis;
import org.cleave.report.internal.run.Recording;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.run.Sample;
import org.cleave.report.internal.text.Figure;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.Session.Phase;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.Job;

/**
 * Carries out a session: reads, searches, proves, and explains a verdict of infeasible. Whatever
 * goes wrong ends up in the session, for the view to show, and not in a dialog.
 */
final class SolveJob extends Job {
  private static final long REPORT_INTERVAL_NANOS = 500_000_000;
  private static final Set<Status> STOPPED =
      EnumSet.of(
          Status.TIME_LIMIT,
          Status.NODE_LIMIT,
          Status.MEMORY_LIMIT,
          Status.INTERRUPTED,
          Status.TARGET);

  private final Session session;
  private final Path folder;
  private final Options options;
  private final SolveLog log;
  private final Runnable onRead;
  private final long startNanos = System.nanoTime();
  private long reportedNanos = startNanos;

  /** Every search is saved, in a folder of its own unless the session's options name a file. */
  SolveJob(Session session, Path folder, SolveLog log, Runnable onRead) {
    super("Solving " + session.model().label());
    this.session = session;
    this.folder = folder;
    this.log = log;
    this.onRead = onRead;
    Options asked = session.options();
    options =
        asked.toBuilder()
            .checkpoint(asked.checkpoint().orElse(SavedSearch.checkpointIn(folder)))
            .build();
  }

  @Override
  public boolean belongsTo(Object family) {
    return Session.FAMILY.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    boolean isContinued = session.saved().isPresent();
    try {
      solve(monitor);
    } catch (CancellationException e) {
      if (!monitor.isCanceled()) {
        session.fail(Failure.of("The time limit passed while the model was being read."));
      }
    } catch (UnsupportedProblemException | CheckpointException e) {
      session.fail(Failure.of(e));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      session.fail(Failure.of(e));
      ILog.of(SolveJob.class).error(getName() + " failed", e);
    } catch (OutOfMemoryError e) {
      session.fail(Failure.of("The workbench has too little memory for this model."));
    }
    session.failure().ifPresent(cause -> log.say("Failed. " + cause.message()));
    // A refusal to go on leaves the saved search as it was.
    if (!session
        .snapshot()
        .result()
        .map(result -> STOPPED.contains(result.status()))
        .orElse(isContinued)) {
      session.discardSearch();
    }
    return monitor.isCanceled() ? CANCEL_STATUS : OK_STATUS;
  }

  private void solve(IProgressMonitor monitor) {
    Solver solver =
        CleavePlugin.get()
            .solver()
            .find()
            .orElseThrow(() -> new IllegalStateException("org.cleave.engine is not running."));
    ModelFile model = session.model();
    log.say((session.saved().isPresent() ? "Continuing " : "Solving ") + model.label());
    List<String> warnings = new ArrayList<>();
    LoadedModel loaded =
        LoadedModel.read(
            model,
            session.saved().map(SavedSearch::inputs).orElse(Inputs.NONE),
            warnings::add,
            () -> monitor.isCanceled() || timeLeft().filter(Duration::isZero).isPresent());
    session.setInputs(loaded.inputs());
    loaded.failure().ifPresent(session::fail);
    onRead.run();
    if (loaded.problem().isPresent()) {
      Problem problem = loaded.problem().get();
      Recording recording = new Recording(model.label(), problem, () -> poll(monitor));
      warnings.forEach(recording::warned);
      log.read(problem);
      Run run = search(solver, problem, recording);
      session.proofFile().ifPresent(file -> prove(problem, run, file, monitor));
      if (options.conflict() && run.hasEndedAs(Status.INFEASIBLE)) {
        explain(solver, problem, monitor);
      }
    }
  }

  private Run search(Solver solver, Problem problem, Recording recording) {
    if (session.saved().isEmpty()) {
      // After a crash, the search goes on from the last checkpoint.
      keep(Status.INTERRUPTED, Sample.START);
    }
    session.follow(recording::snapshot);
    session.enter(Phase.SOLVING);
    Result result = solver.solve(problem, inTime().conflict(false).build(), recording);
    Run finished = recording.finish(result);
    if (STOPPED.contains(result.status())) {
      keep(result.status(), finished.latest());
    }
    session.show(finished);
    log.progressed(finished);
    return finished;
  }

  private void prove(Problem problem, Run run, Path file, IProgressMonitor monitor) {
    session.enter(Phase.PROVING);
    monitor.subTask("Writing and checking the proof");
    ProofReport report =
        ProofReport.of(session, problem, run.result().orElseThrow(), file, monitor::isCanceled);
    session.setProof(report);
    log.say(report.text());
  }

  /** Either of the conflict and the relaxation may take long, so they are sought side by side. */
  private void explain(Solver solver, Problem problem, IProgressMonitor monitor) {
    SolveListener stopper =
        new SolveListener() {
          @Override
          public boolean isCancelled() {
            return monitor.isCanceled();
          }
        };
    session.enter(Phase.EXPLAINING);
    monitor.subTask("Infeasible; seeking the conflict and the least relaxation");
    log.say("Seeking the conflict and the least relaxation");
    CompletableFuture<Void> relaxing =
        CompletableFuture.runAsync(
            () -> relax(solver, problem, stopper),
            work -> new Thread(work, "Relaxing " + session.model().label()).start());
    try {
      seekConflict(solver, problem, stopper);
    } finally {
      relaxing.join();
    }
  }

  /** Within one solve, the engine would hold the verdict back. This one resumes the proof. */
  private void seekConflict(Solver solver, Problem problem, SolveListener stopper) {
    Options.Builder again = inTime();
    options.checkpoint().filter(Files::exists).ifPresent(again::resume);
    Optional<Conflict> conflict = solver.solve(problem, again.build(), stopper).conflict();
    session.diagnose(known -> new Diagnosis(conflict, known.relaxation()));
    conflict.ifPresent(
        found ->
            log.say("The conflict has " + Numbers.count(found.names().size(), "member") + "."));
  }

  private void relax(Solver solver, Problem problem, SolveListener stopper) {
    try {
      Relaxation least = Relaxation.find(solver, problem, inTime().build(), stopper);
      session.diagnose(known -> new Diagnosis(known.conflict(), Optional.of(least)));
      log.say("The least relaxation: " + least.summary() + ".");
    } catch (UnsupportedProblemException refusal) {
      log.say("There is no relaxation: " + refusal.getMessage());
    }
  }

  private void keep(Status status, Sample state) {
    ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault());
    session.keep(
        new SavedSearch(
            folder,
            session.model(),
            options,
            session.inputs(),
            "",
            now,
            Figure.word(status),
            state));
  }

  private Options.Builder inTime() {
    Options.Builder rest = options.toBuilder();
    timeLeft().ifPresent(rest::timeLimit);
    return rest;
  }

  private Optional<Duration> timeLeft() {
    return options
        .timeLimit()
        .map(limit -> limit.minusNanos(System.nanoTime() - startNanos))
        .map(left -> left.isNegative() ? Duration.ZERO : left);
  }

  /** Answers the solver's question whether to stop, and now and then tells the Progress view. */
  private boolean poll(IProgressMonitor monitor) {
    if (System.nanoTime() - reportedNanos > REPORT_INTERVAL_NANOS) {
      reportedNanos = System.nanoTime();
      Run now = session.snapshot();
      log.progressed(now);
      Sample state = now.latest();
      monitor.subTask(Numbers.count(state.nodes(), "node") + ", gap " + Numbers.gap(state.gap()));
    }
    return monitor.isCanceled();
  }
}
