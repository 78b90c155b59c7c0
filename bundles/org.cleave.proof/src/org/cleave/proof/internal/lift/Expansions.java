package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.proof.internal.log.ProofLog;

/** Multiplies out a row's products of forms, where the quadratic that they add up to says more. */
final class Expansions {
  /** Multiplying out may take so many exact products. */
  private static final int MOST_PRODUCTS = 200_000;

  private final ProofLog log;
  private final Curves curves;
  private final List<Double> lengths = new ArrayList<>();
  private final Set<Monomial> shared = new HashSet<>();

  Expansions(ProofLog log, Curves curves) {
    this.log = log;
    this.curves = curves;
    Set<Monomial> seen = new HashSet<>();
    Stream.concat(log.model().rows().stream(), Stream.of(log.model().objective()))
        .flatMap(row -> row.monomials().stream())
        .filter(
            m ->
                m.degree() == 2
                    && log.column(m.column(1)) instanceof Column.Form
                    && log.isBounded(m.column(1))
                    && !seen.add(m))
        .forEach(shared::add);
  }

  boolean pays(Inequality row) {
    return hasProductsOfForms(row) || hasCurvesUnderSquares(row);
  }

  /**
   * A product of a form has poor envelopes, or none, but the sum of such products may be convex.
   */
  private boolean hasProductsOfForms(Inequality row) {
    return isPossible(row)
        && row.polynomial().weights.keySet().stream()
            .anyMatch(
                m ->
                    m.degree() == 2
                        && m.column(0) != m.column(1)
                        && log.column(m.column(1)) instanceof Column.Form);
  }

  /**
   * Returns whether a row is of the second degree in linear forms, and quick to multiply out. A
   * product of forms that another row has too stays, as their sum may cancel it.
   */
  boolean isPossible(Inequality row) {
    double products = 0;
    for (Monomial monomial : row.polynomial().weights.keySet()) {
      if (monomial.degree() > 2 || shared.contains(monomial)) {
        return false;
      }
      double count = 1;
      for (int at = 0; at < monomial.degree(); at++) {
        count *= length(monomial.column(at));
      }
      products += count;
    }
    return products <= MOST_PRODUCTS;
  }

  /** Returns how many terms a column expands to at most, or infinity if they are not linear. */
  private double length(int column) {
    while (lengths.size() <= column) {
      double sum = 1;
      if (log.column(lengths.size()) instanceof Column.Form form) {
        sum =
            form.polynomial().monomials().stream()
                .mapToDouble(
                    m ->
                        m.degree() == 0
                            ? 1
                            : m.degree() == 1 ? lengths.get(m.column(0)) : Double.POSITIVE_INFINITY)
                .sum();
      }
      lengths.add(sum);
    }
    return lengths.get(column);
  }

  private List<Monomial> partsOf(int column) {
    return log.column(column) instanceof Column.Form form
        ? form.polynomial().monomials()
        : List.of(Monomial.of(column));
  }

  /**
   * Least squares have curvature to spare for the curves of their variables, once multiplied out.
   */
  private boolean hasCurvesUnderSquares(Inequality row) {
    List<Monomial> squares =
        row.polynomial().weights.keySet().stream().filter(m -> m.degree() > 1).toList();
    if (!isPossible(row)
        || !squares.stream()
            .allMatch(m -> m.column(0) == m.column(1) && row.polynomial().weight(m).signum() < 0)) {
      return false;
    }
    Set<Integer> columns =
        squares.stream()
            .flatMap(m -> partsOf(m.column(0)).stream())
            .filter(part -> part.degree() == 1)
            .map(part -> part.column(0))
            .collect(Collectors.toSet());
    return squares.size() >= columns.size()
        && columns.stream().allMatch(log::isBounded)
        && curveWeights(row).keySet().stream().anyMatch(columns::contains);
  }

  /** Returns a row in variables and calls alone. */
  Inequality of(Inequality row) {
    Combination<Monomial> expanded = log.expanded(Polynomial.of(row.polynomial())).exact();
    int fact = log.newFact();
    return !expanded.weights.equals(row.polynomial().weights)
            && log.step("expand")
                .fact(fact)
                .word(":")
                .polynomial(expanded)
                .word(": 1")
                .word(row.factor())
                .submit()
        ? new Inequality(expanded, "f" + fact)
        : row;
  }

  /** Returns the bases of a row's curves, each with the size of their weights. */
  Map<Integer, Double> curveWeights(Inequality row) {
    Map<Integer, Double> sizes = new HashMap<>();
    row.polynomial()
        .weights
        .forEach(
            (monomial, weight) -> {
              if (monomial.degree() == 1 && curves.isBent(monomial.column(0))) {
                sizes.merge(
                    curves.baseOf(monomial.column(0)),
                    Math.abs(ProvedRow.near(weight)),
                    Double::sum);
              }
            });
    return sizes;
  }
}
