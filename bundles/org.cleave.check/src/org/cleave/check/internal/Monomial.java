package org.cleave.check.internal;

import java.util.Arrays;
import java.util.function.IntFunction;

/** A product of columns, which stand in order and as often as their exponents say. */
public final class Monomial implements Comparable<Monomial> {
  public static final Monomial ONE = new Monomial(new int[0]);

  private static final int HIGHEST_DEGREE = 1000;

  private final int[] columns;

  private Monomial(int[] columns) {
    this.columns = columns;
  }

  public static Monomial of(int column) {
    return new Monomial(new int[] {column});
  }

  public int degree() {
    return columns.length;
  }

  public int column(int position) {
    return columns[position];
  }

  public int exponent(int column) {
    int count = 0;
    for (int factor : columns) {
      count += factor == column ? 1 : 0;
    }
    return count;
  }

  public Monomial times(Monomial other) {
    if (degree() == 0 || other.degree() == 0) {
      return degree() == 0 ? other : this;
    }
    int[] merged = new int[degree() + other.degree()];
    Refusal.unless(merged.length <= HIGHEST_DEGREE, "a product has too high a degree");
    for (int i = 0, j = 0; i + j < merged.length; ) {
      boolean mine = j == other.degree() || (i < degree() && columns[i] <= other.columns[j]);
      merged[i + j] = mine ? columns[i++] : other.columns[j++];
    }
    return new Monomial(merged);
  }

  /** Divides by a column, which must be a factor. */
  public Monomial without(int column) {
    int at = Arrays.binarySearch(columns, column);
    int[] rest = Arrays.copyOf(columns, degree() - 1);
    System.arraycopy(columns, at + 1, rest, at, rest.length - at);
    return new Monomial(rest);
  }

  Interval range(IntFunction<Interval> box) {
    Interval product = Interval.ONE;
    for (int at = 0; at < degree(); ) {
      int exponent = exponent(columns[at]);
      Interval power = box.apply(columns[at]).power(exponent);
      product = at == 0 ? power : product.times(power);
      at += exponent;
    }
    return product;
  }

  @Override
  public int compareTo(Monomial other) {
    return Arrays.compare(columns, other.columns);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial that && Arrays.equals(columns, that.columns);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int column : columns) {
      hash = hash * 0x9E3779B1 + column + 1;
    }
    return hash;
  }
}
