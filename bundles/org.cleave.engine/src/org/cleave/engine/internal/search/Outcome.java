package org.cleave.engine.internal.search;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** The last snapshot of a search, with its verdict. */
final class Outcome extends Snapshot implements Result {
  private static final String NO_ADVICE =
      "a region could not be split any further; try a wider gap or tighter bounds";

  private final Status status;
  private final String method;
  private final String message;
  private final Map<Variable, Double> solution;

  Outcome(Snapshot last, Problem problem, String method, StopSignal signal) {
    super(last);
    this.method = method;
    status = last.verdict(signal.status());
    if (status.isConclusive()) {
      message = "";
    } else {
      message =
          status == Status.UNPROVEN && signal.message().isEmpty() ? NO_ADVICE : signal.message();
    }
    Map<Variable, Double> values = new LinkedHashMap<>();
    double[] point = last.best().original;
    for (int j = 0; j < point.length; j++) {
      values.put(problem.variables().get(j), point[j]);
    }
    solution = Collections.unmodifiableMap(values);
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public Map<Variable, Double> solution() {
    return solution;
  }

  @Override
  public double value(Expression expression) {
    if (objective().isEmpty()) {
      throw new NoSuchElementException("there is no point: the status is " + status.label());
    }
    return expression instanceof Variable variable
        ? valueOf(variable)
        : expression.valueAt(this::valueOf);
  }

  private double valueOf(Variable variable) {
    Double value = solution.get(variable);
    if (value == null) {
      throw new NoSuchElementException(variable.name() + " is not a variable of the problem");
    }
    return value;
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    String point = objective().isEmpty() ? "" : ", objective " + objective().getAsDouble();
    return status.label() + point + ", bound " + bound() + ", " + nodes() + " nodes";
  }
}
