package org.cleave.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A continuous or integer unknown with a name and bounds. Each object is a variable of its own. */
public final class Variable extends Expression {
  private final String name;
  private final double lower;
  private final double upper;
  private final boolean integer;

  /** The variable that this one replaced when a problem changed its bounds, or else itself. */
  private final Variable origin;

  private Variable(String name, double lower, double upper, boolean integer) {
    this(name, lower, upper, integer, null);
  }

  private Variable(
      String name, double lower, double upper, boolean integer, @Nullable Variable origin) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new IllegalArgumentException("a bound of " + name + " is not a number");
    }
    this.name = Objects.requireNonNull(name);
    this.lower = lower;
    this.upper = upper;
    this.integer = integer;
    this.origin = origin == null ? this : origin;
  }

  /**
   * Returns a new variable. Bounds may be infinite; crossed ones make a problem infeasible.
   *
   * @throws IllegalArgumentException if a bound is NaN
   */
  public static Variable of(String name, double lower, double upper) {
    return new Variable(name, lower, upper, false);
  }

  /**
   * Returns a new variable that takes the whole numbers between its bounds. The bounds are kept as
   * they are given, and need not be whole or finite.
   *
   * @throws IllegalArgumentException if a bound is NaN
   */
  public static Variable integer(String name, double lower, double upper) {
    return new Variable(name, lower, upper, true);
  }

  /** Returns a new variable that is 0 or 1. */
  public static Variable binary(String name) {
    return integer(name, 0, 1);
  }

  /** Returns a new variable with no bounds. */
  public static Variable free(String name) {
    return of(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns a new variable that is at least zero. */
  public static Variable nonNegative(String name) {
    return of(name, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns new variables with this one's bounds and kind. Those of x are named x[0], x[1], and so
   * on: {@code Variable[] x = Variable.nonNegative("x").array(5)}.
   */
  public Variable[] array(int length) {
    return numbered(name + "[", length);
  }

  /** Returns a table of new variables like this one. Those of x are named x[0,0], x[0,1], ... */
  public Variable[][] array(int rows, int columns) {
    Variable[][] table = new Variable[rows][];
    Arrays.setAll(table, i -> numbered(name + "[" + i + ",", columns));
    return table;
  }

  private Variable[] numbered(String prefix, int length) {
    Variable[] array = new Variable[length];
    Arrays.setAll(array, j -> new Variable(prefix + j + "]", lower, upper, integer));
    return array;
  }

  /** Returns a variable that stands for this one in a problem that has changed its bounds. */
  Variable successor(double newLower, double newUpper) {
    return new Variable(name, newLower, newUpper, integer, origin);
  }

  Variable origin() {
    return origin;
  }

  /** Returns the name that results and messages use. */
  public String name() {
    return name;
  }

  /** Returns the lower bound, or −∞. */
  public double lower() {
    return lower;
  }

  /** Returns the upper bound, or +∞. */
  public double upper() {
    return upper;
  }

  /** Returns whether it takes whole numbers only. */
  public boolean isInteger() {
    return integer;
  }

  @Override
  public List<Expression> operands() {
    return List.of();
  }
}
