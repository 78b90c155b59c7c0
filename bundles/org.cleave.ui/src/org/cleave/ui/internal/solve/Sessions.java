package org.cleave.ui.internal.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.cleave.engine.Options;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.jobs.IJobChangeListener;

/** The solves that are running, and the latest that have ended. They outlive the view. */
public final class Sessions {
  /** Each run holds its problem and up to some ten megabytes of recording. */
  private static final int MAX_KEPT = 10;

  private static final long LAST_SAVE_MILLIS = 30_000;

  private final List<Session> sessions = new CopyOnWriteArrayList<>();
  private final ListenerList<Runnable> listeners = new ListenerList<>();
  private int count;

  /** Starts a solve, which writes its log line by line to a receiver. */
  public synchronized Session start(ModelFile model, Options options, Consumer<String> log) {
    Session session = new Session(++count, model, options, new SolveLog(log));
    sessions.add(0, session);
    sessions.removeAll(sessions.stream().skip(MAX_KEPT).filter(Session::isOver).toList());
    session.addJobChangeListener(IJobChangeListener.onDone(event -> changed()));
    session.schedule();
    changed();
    return session;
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

  /** Ends the running solves, and gives them time to save their checkpoints. */
  public void stopAll() throws InterruptedException {
    sessions.forEach(Session::cancel);
    for (Session session : sessions) {
      if (session.options().checkpoint().isPresent()) {
        session.join(LAST_SAVE_MILLIS, null);
      }
    }
  }

  /** Forgets the solves that have ended. */
  public void clear() {
    sessions.removeIf(Session::isOver);
    changed();
  }

  /** Adds a listener, which runs on any thread when a solve starts, ends or is forgotten. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  private void changed() {
    listeners.forEach(Runnable::run);
  }
}
