package org.cleave.cli;

import java.time.Duration;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/** The result of a solve that was stopped while its model was being read. */
record Unread(Status status, String method, Duration elapsed) implements Result {
  static Unread of(Options options, Terminal terminal) {
    Status status = terminal.isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    return new Unread(status, options.method(), terminal.elapsed());
  }

  @Override
  public OptionalDouble objective() {
    return OptionalDouble.empty();
  }

  @Override
  public double bound() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double gap() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public long nodes() {
    return 0;
  }

  @Override
  public long openNodes() {
    return 0;
  }

  @Override
  public Map<Variable, Double> solution() {
    return Map.of();
  }

  @Override
  public double value(Expression expression) {
    throw new NoSuchElementException(message());
  }

  @Override
  public String message() {
    return "the model had not been read yet";
  }
}
