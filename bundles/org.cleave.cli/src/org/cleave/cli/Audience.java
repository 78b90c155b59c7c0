package org.cleave.cli;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Explanation;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Progress;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Step;

/** Passes a solve's events to several listeners, its warnings to the user, and Ctrl-C to it. */
final class Audience implements SolveListener {
  private final Terminal terminal;
  private final List<SolveListener> listeners = new ArrayList<>();

  Audience(Terminal terminal) {
    this.terminal = terminal;
  }

  void add(SolveListener listener) {
    listeners.add(listener);
  }

  @Override
  public void started(Explanation explanation) {
    for (SolveListener listener : listeners) {
      listener.started(explanation);
    }
  }

  @Override
  public void progressed(Progress progress) {
    for (SolveListener listener : listeners) {
      listener.progressed(progress);
    }
  }

  @Override
  public void improved(Incumbent incumbent) {
    for (SolveListener listener : listeners) {
      listener.improved(incumbent);
    }
  }

  @Override
  public boolean wantsSteps() {
    for (SolveListener listener : listeners) {
      if (listener.wantsSteps()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void stepped(Step step) {
    for (SolveListener listener : listeners) {
      if (listener.wantsSteps()) {
        listener.stepped(step);
      }
    }
  }

  @Override
  public void warned(String message) {
    terminal.note("warning: " + message);
  }

  @Override
  public void clusterChanged(int workers, int threads) {
    for (SolveListener listener : listeners) {
      listener.clusterChanged(workers, threads);
    }
  }

  @Override
  public boolean isCancelled() {
    return terminal.isInterrupted();
  }
}
