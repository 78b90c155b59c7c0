package org.cleave.ui.internal.solve;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cleave.engine.Options;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;

/**
 * The solves that are running, those that can go on, and the latest of the rest. They outlive the
 * view.
 */
public final class Sessions {
  /** Each run holds its problem and up to some ten megabytes of recording. */
  private static final int MAX_KEPT = 10;

  private static final long LAST_SAVE_SECONDS = 30;

  private final List<Session> sessions = new CopyOnWriteArrayList<>();
  private final ListenerList<Runnable> listeners = new ListenerList<>();
  private final SearchStore store;
  private int count;

  public Sessions(SearchStore store) {
    this.store = store;
  }

  /**
   * Starts over with the searches that are saved, as when the workbench starts. None may be
   * running.
   */
  public synchronized void restore() {
    sessions.clear();
    List<SavedSearch> saved = store.open();
    for (int k = saved.size() - 1; k >= 0; k--) {
      sessions.add(0, Session.restored(++count, saved.get(k), this::changed));
    }
    changed();
  }

  /** Starts a solve, which writes its log line by line to a receiver, and perhaps a proof. */
  public synchronized Session start(
      ModelFile model, Options options, Optional<Path> proof, Consumer<String> log) {
    return run(newSession(model, options, proof), store.newFolder(), log);
  }

  /** Goes on with a stopped search as a new run, unless another has already. */
  public synchronized Optional<Session> resume(
      Session stopped, Map<Setting, String> changes, Consumer<String> log) {
    return Optional.of(stopped)
        .filter(Session::canContinue)
        .flatMap(Session::release)
        .map(
            search -> {
              Session session =
                  newSession(search.model(), search.optionsToGoOn(changes), stopped.proofFile());
              session.setLabel(stopped.label());
              session.adopt(search);
              return run(session, search.folder(), log);
            });
  }

  /** Returns the solves, the newest first. */
  public List<Session> all() {
    return List.copyOf(sessions);
  }

  /** Returns the newest solve of a model, with any data, that has a result. */
  public Optional<Session> latestOf(Path model) {
    return sessions.stream()
        .filter(
            session ->
                session.model().path().equals(model)
                    && session.isOver()
                    && session.snapshot().result().isPresent())
        .findFirst();
  }

  public boolean isAnyRunning() {
    return !sessions.stream().allMatch(Session::isOver);
  }

  /** Ends the running solves, and gives them time to save their searches. */
  public void stopAll() throws InterruptedException {
    List<Session> running = all();
    CountDownLatch ends = new CountDownLatch(running.size());
    for (Session session : running) {
      session.cancel();
      session.whenOver(ends::countDown);
    }
    if (!ends.await(LAST_SAVE_SECONDS, TimeUnit.SECONDS)) {
      ILog.of(Sessions.class)
          .warn("A search did not stop in time, and goes on from an earlier save.");
    }
  }

  /** Forgets the solves that have ended and cannot go on. */
  public void clear() {
    sessions.removeIf(Sessions::isFinished);
    changed();
  }

  /** Forgets a solve that has ended, and deletes its saved search. */
  public void remove(Session session) {
    if (session.isOver() && sessions.remove(session)) {
      session.discardSearch();
      changed();
    }
  }

  public static boolean isFinished(Session session) {
    return session.isOver() && !session.canContinue();
  }

  /** Adds a listener, which runs on any thread when a solve starts, ends or is forgotten. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  private Session newSession(ModelFile model, Options options, Optional<Path> proof) {
    return new Session(
        ++count, model, options, proof, ZonedDateTime.now(ZoneId.systemDefault()), this::changed);
  }

  private Session run(Session session, Path folder, Consumer<String> log) {
    Optional<Session> previous =
        sessions.stream()
            .filter(other -> other.model().path().equals(session.model().path()))
            .findFirst();
    ICoreRunnable comparing = monitor -> previous.ifPresent(session::compareWith);
    Job job =
        new SolveJob(
            session,
            folder,
            new SolveLog(log),
            () -> Job.createSystem("Comparing runs", comparing).schedule());
    // Scheduling waits for the job's listeners while it holds this lock, so they must not ask for
    // it.
    ICoreRunnable ending = monitor -> end(session);
    job.addJobChangeListener(
        IJobChangeListener.onDone(event -> Job.createSystem("Ending a run", ending).schedule()));
    session.runBy(job);
    sessions.add(0, session);
    job.schedule();
    changed();
    return session;
  }

  private synchronized void end(Session ended) {
    List<Session> stopped =
        sessions.stream()
            .filter(
                session ->
                    session.saved().isPresent() && (session.isOver() || session.equals(ended)))
            .toList();
    List<SavedSearch> surplus =
        SearchStore.beyondLimits(
            stopped.stream()
                .flatMap(session -> session.saved().stream())
                .sorted(Comparator.comparing(SavedSearch::date).reversed())
                .toList());
    stopped.stream()
        .filter(session -> session.saved().filter(surplus::contains).isPresent())
        .forEach(Session::discardSearch);
    sessions.removeAll(sessions.stream().skip(MAX_KEPT).filter(Sessions::isFinished).toList());
    ended.enter(Session.Phase.OVER);
    changed();
  }

  private void changed() {
    listeners.forEach(Runnable::run);
  }
}
