package org.cleave.reform.internal.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/** Builds linear estimators, and keeps those that cut off the current point. */
public final class Cuts {
  /** A cut must be violated by this share of its largest term, in the columns' units. */
  private static final double LEAST_VIOLATION = 4e-9;

  /** The error allowed for in a tangent that was computed in plain floating point. */
  private static final double TANGENT_ERROR = 1e-14;

  /** A slope's error is allowed for up to this multiple of the point's size. */
  private static final double ERROR_REACH = 16;

  private static final double LARGEST_NUMBER = 1e40;

  private final List<Row> rows = new ArrayList<>();
  private final double[] units;
  private double[] point = {};
  private boolean keepsAll;
  private int[] columns = new int[4];
  private double[] values = new double[4];
  private int size;

  /** Takes the units of the columns, which the caller keeps current. */
  public Cuts(double[] units) {
    this.units = units;
  }

  /** Starts a round that keeps the cuts which this point violates, or else all. */
  public void start(double[] newPoint, boolean keepAll) {
    rows.clear();
    point = newPoint;
    keepsAll = keepAll;
  }

  /** Returns whether this round also keeps the cuts that its point does not violate. */
  public boolean keepsAll() {
    return keepsAll;
  }

  public List<Row> rows() {
    return rows;
  }

  /** Adds a term to the left side of the cut being built. */
  public Cuts add(double coefficient, int column) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    int at = size;
    while (at > 0 && columns[at - 1] > column) {
      at--;
    }
    if (at > 0 && columns[at - 1] == column) {
      values[at - 1] += coefficient;
    } else if (coefficient != 0) {
      System.arraycopy(columns, at, columns, at + 1, size - at);
      System.arraycopy(values, at, values, at + 1, size - at);
      columns[at] = column;
      values[at] = coefficient;
      size++;
    }
    return this;
  }

  /** Ends the cut with its right side. One with a number that is not finite is dropped. */
  public void atLeast(double side) {
    double activity = 0;
    double unit = 0;
    double largest = Math.abs(side);
    for (int k = 0; k < size; k++) {
      activity += values[k] * point[columns[k]];
      unit = Math.max(unit, Math.abs(values[k]) * units[columns[k]]);
      largest = Math.max(largest, Math.abs(values[k]));
    }
    boolean violated = side - activity > LEAST_VIOLATION * unit + TANGENT_ERROR * Math.abs(side);
    if (largest < LARGEST_NUMBER && (violated || keepsAll)) {
      rows.add(
          new Row(
              Arrays.copyOf(columns, size),
              Arrays.copyOf(values, size),
              side,
              Double.POSITIVE_INFINITY));
    }
    size = 0;
  }

  /** Ends the cut with a right side computed in floating point from terms of some total size. */
  void atLeast(double side, double termSize, Box box) {
    double total = termSize;
    for (int k = 0; k < size; k++) {
      Interval range = box.range(columns[k]);
      double reach = Math.max(1, Math.abs(point[columns[k]]));
      total += Math.abs(values[k]) * Math.min(range.magnitude(), ERROR_REACH * reach);
    }
    atLeast(side - TANGENT_ERROR * total);
  }

  /** Adds side · w ≥ side · (value + gradient · (arguments − at)). */
  void addTangent(
      int side,
      int column,
      int[] arguments,
      double[] at,
      double value,
      double[] gradient,
      Box box) {
    double constant = value;
    double termSize = Math.abs(value);
    for (int i = 0; i < arguments.length; i++) {
      add(-side * gradient[i], arguments[i]);
      constant -= gradient[i] * at[i];
      termSize += Math.abs(gradient[i] * at[i]);
    }
    add(side, column).atLeast(side * constant, termSize, box);
  }
}
