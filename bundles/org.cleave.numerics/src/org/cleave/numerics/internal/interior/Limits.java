package org.cleave.numerics.internal.interior;

/** The bounds of a program's variables, and the sides of its rows. Any may be infinite. */
public interface Limits {
  int variableCount();

  int rowCount();

  double lower(int variable);

  double upper(int variable);

  double lowerSide(int row);

  double upperSide(int row);

  /** Returns how far a value lies outside a row's sides. */
  default double miss(int row, double value) {
    return Math.max(0, Math.max(lowerSide(row) - value, value - upperSide(row)));
  }
}
