package org.cleave.numerics.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minimize cost·x over rows and bounds. It is mutable; columns start free and without cost. */
public final class LinearProgram {
  /**
   * A proof may do without a bound that lies so far beyond zero, where it would magnify all
   * rounding.
   */
  private static final double VAST = 1e9;

  final double[] cost;
  final double[] lower;
  final double[] upper;
  private final List<Row> rows = new ArrayList<>();

  public LinearProgram(int columnCount) {
    cost = new double[columnCount];
    lower = new double[columnCount];
    upper = new double[columnCount];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  public int columnCount() {
    return cost.length;
  }

  public int rowCount() {
    return rows.size();
  }

  public double cost(int column) {
    return cost[column];
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  boolean hasNearLower(int column) {
    return lower[column] > -VAST;
  }

  boolean hasNearUpper(int column) {
    return upper[column] < VAST;
  }

  /** Returns whether a column lacks a bound, or has a vast one. */
  boolean isOpen(int column) {
    return !(hasNearLower(column) && hasNearUpper(column));
  }

  public Row row(int index) {
    return rows.get(index);
  }

  public void setCost(int column, double value) {
    cost[column] = value;
  }

  /** Writes the costs into the first entries of an array. */
  public void copyCosts(double[] target) {
    System.arraycopy(cost, 0, target, 0, cost.length);
  }

  public void setCosts(double[] values) {
    System.arraycopy(values, 0, cost, 0, cost.length);
  }

  /** Writes the bounds into the first entries of two arrays. */
  public void copyBounds(double[] from, double[] to) {
    System.arraycopy(lower, 0, from, 0, lower.length);
    System.arraycopy(upper, 0, to, 0, upper.length);
  }

  public void setBounds(int column, double from, double to) {
    lower[column] = from;
    upper[column] = to;
  }

  /** Appends a row and returns its index. */
  public int addRow(Row row) {
    rows.add(row);
    return rows.size() - 1;
  }

  public void setRow(int index, Row row) {
    rows.set(index, row);
  }

  /** Removes all rows but the first {@code count}. */
  public void truncateRows(int count) {
    rows.subList(count, rows.size()).clear();
  }
}
