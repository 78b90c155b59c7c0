package org.cleave.check.internal;

import java.io.InputStream;

/**
 * Checks a proof while it is written, so that its writer sees the box and can withdraw a step that
 * fails. No verdict rests on this class.
 */
public final class Session {
  private final State state;
  private final Checker checker;

  /** Reads a text .nl model. The stream of steps is read only when a line is due. */
  public Session(InputStream model, InputStream steps) {
    state = new State(new NlReader(new Words(model)).read());
    checker = new Checker(new Words(steps), state);
  }

  public Model model() {
    return state.model;
  }

  /** Reads the proof's first two lines. */
  public void readClaim() {
    checker.readClaim();
  }

  /** Checks the next line, or throws a {@link Refusal}. */
  public void checkStep() {
    checker.checkStep();
  }

  public Column column(int column) {
    return state.columns.get(column);
  }

  public int columnCount() {
    return state.columns.size();
  }

  public Interval range(int column) {
    return state.apply(column);
  }

  public Interval range(Polynomial polynomial) {
    return polynomial.range(state);
  }

  public Polynomial expanded(Polynomial polynomial) {
    return state.expansion.of(polynomial);
  }

  public boolean isClosed() {
    return state.isClosed();
  }
}
