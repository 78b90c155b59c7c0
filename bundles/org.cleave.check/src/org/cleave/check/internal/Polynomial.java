package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** An immutable sum of monomials with exact coefficients. A monomial may stand more than once. */
public record Polynomial(List<Constant> coefficients, List<Monomial> monomials) {
  static final Polynomial ZERO = new Polynomial(List.of(), List.of());
  static final Polynomial ONE = of(Constant.ONE, Monomial.ONE);

  private static final long MOST_PRODUCTS = 2_000_000;

  static Polynomial of(Constant coefficient, Monomial monomial) {
    return new Polynomial(List.of(coefficient), List.of(monomial));
  }

  static Polynomial column(int column) {
    return of(Constant.ONE, Monomial.of(column));
  }

  public static Polynomial of(Combination<Monomial> sum) {
    List<Constant> coefficients = new ArrayList<>(sum.size());
    for (Rational weight : sum.weights.values()) {
      coefficients.add(Constant.of(weight));
    }
    return new Polynomial(coefficients, new ArrayList<>(sum.weights.keySet()));
  }

  public int size() {
    return monomials.size();
  }

  /** Collects equal monomials, in a combination that the caller may change. */
  public Combination<Monomial> exact() {
    Combination<Monomial> sum = new Combination<>();
    for (int k = 0; k < size(); k++) {
      sum.add(coefficients.get(k).exact(), monomials.get(k));
    }
    return sum;
  }

  /** Returns a key that equal polynomials share. */
  Map<Monomial, Rational> key() {
    return exact().weights;
  }

  Polynomial plus(Polynomial other) {
    return of(exact().addAll(Rational.ONE, other.exact()));
  }

  Polynomial minus(Polynomial other) {
    return of(exact().addAll(Rational.MINUS_ONE, other.exact()));
  }

  Polynomial times(Polynomial other) {
    Refusal.unless((long) size() * other.size() <= MOST_PRODUCTS, "a product has too many terms");
    Combination<Monomial> product = new Combination<>();
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < other.size(); j++) {
        product.add(
            coefficients.get(i).exact().times(other.coefficients.get(j).exact()),
            monomials.get(i).times(other.monomials.get(j)));
      }
    }
    return of(product);
  }

  Polynomial power(int exponent) {
    return exponent == 0 ? ONE : exponent == 1 ? this : times(power(exponent - 1));
  }

  Interval range(IntFunction<Interval> box) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < size(); k++) {
      sum = sum.plus(coefficients.get(k).range.times(monomials.get(k).range(box)));
    }
    return sum;
  }

  /** Returns the highest column in it, or −1. */
  int lastColumn() {
    int last = -1;
    for (Monomial monomial : monomials) {
      last = monomial.degree() == 0 ? last : Math.max(last, monomial.column(monomial.degree() - 1));
    }
    return last;
  }

  /** Returns whether all of its coefficients and columns are whole. */
  boolean isWhole(List<Column> columns) {
    for (int k = 0; k < size(); k++) {
      for (int at = 0; at < monomials.get(k).degree(); at++) {
        if (!columns.get(monomials.get(k).column(at)).whole()) {
          return false;
        }
      }
      if (!coefficients.get(k).exact().isWhole()) {
        return false;
      }
    }
    return true;
  }
}
