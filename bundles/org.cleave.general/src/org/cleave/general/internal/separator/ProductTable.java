package org.cleave.general.internal.separator;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.SquareTerm;
import org.cleave.reform.internal.term.Term;

/** The columns that are products of two others, with the constant 1 as one more column. */
final class ProductTable {
  static final int ONE = -1;
  static final int MISSING = -2;

  private final SortedMap<Integer, SortedMap<Integer, Integer>> products = new TreeMap<>();

  ProductTable(List<Term> terms) {
    for (Term term : terms) {
      if (term instanceof ProductTerm) {
        note(term.argument(0), term.argument(1), term.column());
        note(term.argument(1), term.argument(0), term.column());
      } else if (term instanceof SquareTerm square
          && square.shift() == 0
          && square.rounding().doubt() == 0) {
        note(term.argument(0), term.argument(0), term.column());
      }
    }
  }

  private void note(int left, int right, int product) {
    products.computeIfAbsent(left, column -> new TreeMap<>()).put(right, product);
  }

  /** Returns the column of a product, or {@link #MISSING}. */
  int of(int left, int right) {
    if (left == ONE || right == ONE) {
      return left == ONE ? right : left;
    }
    return products.getOrDefault(left, Collections.emptySortedMap()).getOrDefault(right, MISSING);
  }

  /** Returns the columns whose squares are columns, in rising order. */
  List<Integer> squared() {
    return products.keySet().stream().filter(j -> of(j, j) != MISSING).toList();
  }

  Set<Integer> partnersOf(int column) {
    return products.getOrDefault(column, Collections.emptySortedMap()).keySet();
  }
}
