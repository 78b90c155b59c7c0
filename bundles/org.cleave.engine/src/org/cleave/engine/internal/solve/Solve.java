package org.cleave.engine.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cleave.engine.Catalog;
import org.cleave.engine.Explanation;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.engine.internal.checkpoint.Checkpoint;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.control.Crew;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.jobs.Coordinator;
import org.cleave.engine.internal.jump.EarlyPoint;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.point.Goals;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.StartingPoint;
import org.cleave.engine.internal.resume.Checkpoints;
import org.cleave.engine.internal.resume.Resumption;
import org.cleave.engine.internal.search.Audit;
import org.cleave.engine.internal.search.ComponentSearch;
import org.cleave.engine.internal.search.GapHolders;
import org.cleave.engine.internal.search.Handover;
import org.cleave.engine.internal.search.Snapshot;
import org.cleave.engine.internal.search.Stalls;
import org.cleave.engine.internal.search.Tree;
import org.cleave.engine.internal.search.Worker;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.jspecify.annotations.Nullable;

/**
 * One solve. Presolve and the search run on threads of their own, while the caller's thread keeps
 * the clock: it watches the deadline and cancellation, reports progress and saves checkpoints. So
 * checking the budget is one read of a flag, and a loop that never checks cannot hold up a result.
 */
public final class Solve {
  public static final String MEMORY_ADVICE = "the heap is full; give Java more with -Xmx";

  private static final long POLL_NANOS = 20_000_000;
  private static final long REPORT_NANOS = 100_000_000;

  /** A search shorter than this would spend more on further workspaces than they save. */
  private static final long SOLO_NANOS = 100_000_000;

  /** However many are asked for: a slip of the keyboard must not exhaust the system's threads. */
  private static final int MOST_THREADS = 256;

  /** What a thread does with its worker. */
  private interface Shift {
    void run(Worker worker) throws InterruptedException;
  }

  private final Catalog catalog;
  private final Problem problem;
  private final Options options;
  private final SolveListener listener;
  private final StopSignal signal = new StopSignal();
  private final Crew crew = new Crew(signal);
  private final Goals goals;
  private final Events events;
  private final Chooser chooser;
  private final Checkpoints checkpoints;
  private final long limitNanos;
  private volatile @Nullable Choice choice;
  private volatile @Nullable Tree tree;
  private volatile @Nullable Audit audit;
  private volatile Point early = Point.NONE;
  private long nextReport = REPORT_NANOS;
  private boolean interrupted;

  Solve(Catalog catalog, Problem problem, Options options, SolveListener listener) {
    this.catalog = catalog;
    this.problem = problem;
    this.options = options;
    this.listener = listener;
    goals = new Goals(problem, options, signal);
    events = new Events(listener, signal);
    chooser = new Chooser(catalog, signal, options.seed());
    checkpoints = new Checkpoints(catalog, problem, options);
    limitNanos =
        options.timeLimit().isPresent()
            ? TimeUnit.NANOSECONDS.convert(options.timeLimit().get())
            : Long.MAX_VALUE;
  }

  Result solve() {
    checkpoints.refuseToOverwriteOtherFiles();
    if (options.cluster().isPresent()) {
      Coordinator coordinator = new Coordinator(catalog, problem, options, signal, events);
      new Crew(signal).start(() -> coordinator.run(() -> Optional.ofNullable(tree)));
    }
    try {
      supervise(this::lead);
      Outcome result = result();
      if (result.status() != Status.UNBOUNDED) {
        save(() -> {}, listener::warned);
      }
      Audit known = audit;
      if (known != null) {
        known.checkResult(result);
      }
      Choice chosen = choice;
      if (chosen != null && PostSolveAnalysis.isWanted(options)) {
        PostSolveAnalysis sequel =
            new PostSolveAnalysis(result, catalog, options, listener, events, () -> interrupted);
        result = sequel.complete(problem, chosen, goals.met());
      }
      listener.progressed(result);
      return result;
    } finally {
      restoreInterrupt();
    }
  }

  Explanation explain() {
    try {
      supervise(
          () -> {
            choice = chooser.choose(problem, options.method());
            signal.stop(Status.UNPROVEN);
          });
    } finally {
      restoreInterrupt();
    }
    Choice chosen = choice;
    if (chosen == null) {
      throw new CancellationException("no method was chosen: " + signal.status().label());
    }
    return chosen;
  }

  /** The first thread: it prepares the search, and then works like any other, between reviews. */
  private void lead() throws InterruptedException {
    Checkpoint saved = checkpoints.load(signal, this::warn);
    if (saved == null) {
      seekEarlyPoint();
    }
    Tree first = prepare(saved);
    boolean automatic = options.method().equals(Options.AUTO) && audit == null;
    Handover handover =
        new Handover(automatic ? chooser.successorsOf(first.choice()) : List.of(), signal, events);
    ComponentSearch components = automatic ? new ComponentSearch(chooser, signal, events) : null;
    for (Tree next = first; next != null; ) {
      next = lead(next, handover, components);
    }
  }

  /** Searches with one method, and returns the tree of the method that takes over, if any does. */
  private @Nullable Tree lead(Tree shared, Handover handover, @Nullable ComponentSearch components)
      throws InterruptedException {
    if (handover.hasCandidates()) {
      shared.expectSuccessor();
    }
    choice = shared.choice();
    tree = shared;
    Meter meter = events.meters().newMeter(signal);
    Stalls stalls = new Stalls(shared, meter, events);
    work(
        shared,
        meter,
        worker -> {
          worker.initialize();
          worker.iterate(
              () -> {
                if (components != null) {
                  components.keepPace(shared, meter.total());
                }
                if (stalls.review(worker::advice)) {
                  handover.challenge(shared, meter.total());
                }
              });
        });
    return signal.isStopped() ? null : handover.successorOf(shared, meter.total());
  }

  private void seekEarlyPoint() {
    Optional<double[]> found = EarlyPoint.of(problem, signal);
    if (found.isPresent()) {
      early = StartingPoint.withoutSearch(problem, found.get());
      goals.stopAt(early);
    }
  }

  private Tree prepare(@Nullable Checkpoint saved) {
    Resumption resumption = saved == null ? null : checkpoints.plan(saved, chooser);
    Choice chosen =
        resumption == null ? chooser.choose(problem, options.method()) : resumption.choice();
    choice = chosen;
    audit = Audit.ifRequested(chosen);
    events.tell(to -> to.started(chosen));
    Tree prepared = new Tree(chosen, options, goals, signal, events);
    if (saved != null && resumption != null) {
      checkpoints.resume(saved, resumption, prepared, this::warn);
    }
    prepared.incumbents().improve(StartingPoint.of(chosen), prepared.nodes(), "starting values");
    if (early.exists()) {
      Point projected =
          new Point(chosen.presolved().project(early.original), early.original, early.value);
      prepared.incumbents().improve(projected, prepared.nodes(), Part.EARLY_POINT.label());
    }
    return prepared;
  }

  private void work(Tree shared, Meter meter, Shift shift) throws InterruptedException {
    try {
      shift.run(new Worker(shared, signal, meter, events, audit));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw shared.choice().blame(e);
    }
  }

  private void supervise(Crew.Task task) {
    try {
      pollLimits();
      if (!signal.isStopped()) {
        crew.start(task);
      }
      while (!signal.await(Math.min(POLL_NANOS, limitNanos - events.elapsedNanos()))) {
        pollLimits();
        tend();
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (OutOfMemoryError e) {
      signal.stop(Status.MEMORY_LIMIT, MEMORY_ADVICE);
    } finally {
      signal.stop(Status.INTERRUPTED);
      dismissCrew();
    }
    signal.rethrowFailure();
  }

  private void pollLimits() {
    interrupted |= Thread.interrupted();
    if (interrupted || listener.isCancelled()) {
      signal.stop(Status.INTERRUPTED);
    } else if (events.elapsedNanos() >= limitNanos) {
      signal.stop(Status.TIME_LIMIT);
    }
    signal.stopIfWithdrawn();
  }

  private void tend() {
    Tree shared = tree;
    long now = events.elapsedNanos();
    if (shared == null || signal.isStopped()) {
      return;
    }
    if (now >= SOLO_NANOS && crew.size() < options.threads() && audit == null) {
      // An open node has work for two threads, one for each part.
      long wanted = Math.min(options.threads(), 2 * shared.progress().openNodes());
      for (int size = crew.size(); size < Math.min(wanted, MOST_THREADS); size++) {
        crew.start(
            () ->
                work(shared, events.meters().newMeter(signal), worker -> worker.iterate(() -> {})));
      }
    }
    if (now >= nextReport) {
      nextReport = now + REPORT_NANOS;
      shared.report();
    }
    if (checkpoints.isDue()) {
      save(this::checkLimits, this::warn);
    }
  }

  private void warn(String warning) {
    events.tell(to -> to.warned(warning));
  }

  /** Keeps the clock while a long checkpoint is written. */
  private void checkLimits() {
    pollLimits();
    signal.check();
  }

  private void save(Budget budget, Consumer<String> warn) {
    Tree shared = tree;
    if (shared != null) {
      checkpoints.save(shared.choice(), shared, budget, warn);
    }
  }

  private void dismissCrew() {
    Tree shared = tree;
    if (shared != null) {
      shared.wake();
    }
    try {
      crew.awaitExit();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    events.close();
  }

  private Outcome result() {
    Choice chosen = choice;
    Tree shared = tree;
    Outcome.Effort effort =
        new Outcome.Effort(events.meters().entries(), events.meters().work(), events.rootBound());
    Status status = signal.status();
    String method = chosen == null ? options.method() : chosen.method();
    if (shared != null) {
      boolean isAtLimit = status == Status.TIME_LIMIT || status == Status.NODE_LIMIT;
      String why = isAtLimit ? GapHolders.describe(shared) : signal.message();
      return new Outcome(shared.progress(), problem, method, status, why, goals, effort);
    }
    Checkpoint saved = status == Status.MEMORY_LIMIT ? null : checkpoints.unresumed().orElse(null);
    return new Outcome(
        withoutSearch(saved),
        problem,
        saved == null ? method : saved.layout().method(),
        status,
        signal.message(),
        goals,
        effort);
  }

  /** Returns what is known before a search begins: the start, and all that was saved. */
  private Snapshot withoutSearch(@Nullable Checkpoint saved) {
    int sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    Gap gap = new Gap(options);
    Point given = StartingPoint.withoutSearch(problem);
    Point start = early.value < given.value ? early : given;
    if (saved == null) {
      return new Snapshot(sign, gap, start, Double.NEGATIVE_INFINITY, 0, 0, events.elapsed());
    }
    Point kept = checkpoints.pointOf(saved);
    TreeState state = saved.tree();
    return new Snapshot(
        sign,
        gap,
        start.value < kept.value ? start : kept,
        state.bound(),
        state.nodes(),
        state.open().size(),
        events.elapsed());
  }

  /** The flag stays clear until the end, since it would close the last checkpoint's channel. */
  private void restoreInterrupt() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
