package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A weight times a product of polynomials.
 *
 * @param vanishes whether the product is zero at the assumed point; else it is at least zero
 */
record Term(Constant weight, List<Polynomial> factors, boolean vanishes) {
  boolean isSquare() {
    return factors.size() == 2
        && factors.get(0).monomials().equals(factors.get(1).monomials())
        && factors.get(0).coefficients().equals(factors.get(1).coefficients());
  }

  Term withWeight(Constant other) {
    return new Term(other, factors, vanishes);
  }

  Term expanded(Expansion expansion) {
    List<Polynomial> expanded = new ArrayList<>();
    for (Polynomial factor : factors) {
      expanded.add(expansion.of(factor));
    }
    return new Term(weight, expanded, vanishes);
  }

  /** Multiplies the factors out exactly, without the weight, and keeps some of the monomials. */
  Combination<Monomial> product(Predicate<Monomial> wanted) {
    Polynomial product = factors.get(0);
    for (Polynomial factor : factors.subList(1, factors.size())) {
      product = product.times(factor);
    }
    Combination<Monomial> kept = new Combination<>();
    for (int k = 0; k < product.size(); k++) {
      if (wanted.test(product.monomials().get(k))) {
        kept.add(product.coefficients().get(k).exact(), product.monomials().get(k));
      }
    }
    return kept;
  }
}
