package org.cleave.model.internal.curvature;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cleave.model.Constant;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.internal.algebra.Terms;

/**
 * A sum of products of affine forms, and the test of whether it is semidefinite: as a matrix over
 * (1, x), or else over the forms themselves, where multiplying out has blurred nothing.
 */
final class Quadratic {
  private static final Expression ONE = Constant.of(1);

  private final Predicate<Expression> counts;
  private final SymmetricForm expanded = new SymmetricForm();

  /** The pairs of factors as they were given, with their weights. */
  private final Map<List<Expression>, Double> products = new LinkedHashMap<>();

  private boolean hasProductOfSums;

  /** Takes the test for the variables that count. The constant 1 is one of them, if it passes. */
  Quadratic(Predicate<Expression> counts) {
    this.counts = counts;
  }

  void addConstant(double value) {
    addLinear(value, ONE);
  }

  void addLinear(double weight, Expression variable) {
    addProduct(weight, List.of(ONE, variable), Terms.of(ONE), Terms.of(variable));
  }

  /** Adds the product of two factors, which are also given with their sums opened. */
  void addProduct(double weight, List<Expression> factors, Terms left, Terms right) {
    products.merge(factors, weight, Double::sum);
    Map<Expression, Double> first = counted(left);
    Map<Expression, Double> second = counted(right);
    boolean ofSums = first.size() > 1 && second.size() > 1;
    hasProductOfSums |= ofSums;
    for (Map.Entry<Expression, Double> a : first.entrySet()) {
      for (Map.Entry<Expression, Double> b : second.entrySet()) {
        expanded.add(weight * a.getValue() * b.getValue(), a.getKey(), b.getKey(), ofSums);
      }
    }
  }

  private Map<Expression, Double> counted(Terms form) {
    Map<Expression, Double> entries = new LinkedHashMap<>(form.weights());
    if (form.constant() != 0) {
      entries.put(ONE, form.constant());
    }
    entries.keySet().removeIf(counts.negate());
    return entries;
  }

  /** Returns the curvature in the variables that count. */
  Curvature curvature() {
    boolean convex = isSemidefinite(1);
    if (isSemidefinite(-1)) {
      return convex ? Curvature.AFFINE : Curvature.CONCAVE;
    }
    return convex ? Curvature.CONVEX : Curvature.UNKNOWN;
  }

  /** Returns whether it is, times a sign, a sum of squares of linear forms in what counts. */
  boolean isSemidefinite(double sign) {
    return expanded.isSemidefinite(sign) || (hasProductOfSums && overForms().isSemidefinite(sign));
  }

  private SymmetricForm overForms() {
    Map<List<Object>, Expression> seen = new HashMap<>();
    SymmetricForm form = new SymmetricForm();
    for (Map.Entry<List<Expression>, Double> product : products.entrySet()) {
      Expression left = product.getKey().get(0);
      Expression right = product.getKey().get(1);
      if (counts.test(left) && counts.test(right)) {
        form.add(product.getValue(), firstEqual(left, seen), firstEqual(right, seen), false);
      }
    }
    return form;
  }

  private static Expression firstEqual(Expression factor, Map<List<Object>, Expression> seen) {
    Terms terms = Terms.of(factor);
    return seen.computeIfAbsent(List.of(terms.constant(), terms.weights()), unused -> factor);
  }
}
