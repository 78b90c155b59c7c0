package org.cleave.engine;

import java.time.Duration;
import java.util.Arrays;
import org.cleave.model.Expression;

/**
 * A feasible point: for a listener, one that is better than all before it. It is immutable.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Incumbent {
  /** Returns its value, in the problem's sense. */
  double objective();

  /** Returns a copy of the point, in the order of the problem's variables. */
  double[] point();

  /**
   * Returns the value of a variable, or of any expression, at the point.
   *
   * @throws java.util.NoSuchElementException if the point lacks a variable
   */
  default double value(Expression expression) {
    throw new UnsupportedOperationException("this incumbent does not know its variables");
  }

  /** Returns the values of an array, as {@link Result#values} does. */
  default double[] values(Expression... expressions) {
    return Arrays.stream(expressions).mapToDouble(this::value).toArray();
  }

  /** Returns where it lies on {@link Structure#axes()}; empty if the method cannot say. */
  double[] coordinates();

  /** Returns the number of regions that had been bounded when it was found. */
  long nodes();

  /** Returns the time from the start of the solve until it was found. */
  Duration elapsed();

  /**
   * Returns the part of the search that found it, such as "diving", for a person to read; or
   * nothing.
   */
  default String finder() {
    return "";
  }
}
