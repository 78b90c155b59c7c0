package org.cleave.engine;

import java.util.Map;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * The immutable outcome of a solve.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Result extends Progress {
  /** Returns how the solve ended. */
  Status status();

  /** Returns the method that ran, or the one asked for if the solve ended before the choice. */
  String method();

  /** Returns the best point in the order of the problem's variables; empty if there is none. */
  Map<Variable, Double> solution();

  /**
   * Returns the value of a variable, or of any expression, at the best point.
   *
   * @throws java.util.NoSuchElementException if there is no point, or it lacks a variable
   */
  double value(Expression expression);

  /** Returns a sentence on why the solve ended and what may help; empty if the status says all. */
  String message();
}
