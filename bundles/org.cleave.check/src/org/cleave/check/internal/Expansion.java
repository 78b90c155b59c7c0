package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites a polynomial in variables and calls alone, exactly. A form is replaced by its
 * definition. A call is replaced by its twin: the first call of the same function whose argument
 * expands to the same polynomial. So a proof may lift the model in its own way.
 */
final class Expansion {
  private final List<Column> columns;
  private final Map<Integer, Polynomial> forms = new HashMap<>();
  private final Map<Object, Integer> firstCalls = new HashMap<>();

  /** For each column so far, its twin and its key among the first calls. */
  private final List<Integer> twins = new ArrayList<>();

  private final List<Object> keys = new ArrayList<>();

  /** Takes a list that the caller goes on changing. */
  Expansion(List<Column> columns) {
    this.columns = columns;
  }

  Polynomial of(Polynomial polynomial) {
    Combination<Monomial> sum = new Combination<>();
    for (int k = 0; k < polynomial.size(); k++) {
      Monomial monomial = polynomial.monomials().get(k);
      Polynomial product = Polynomial.ONE;
      for (int at = 0; at < monomial.degree(); at++) {
        product = at == 0 ? of(monomial.column(at)) : product.times(of(monomial.column(at)));
      }
      sum.addAll(polynomial.coefficients().get(k).exact(), product.exact());
    }
    return Polynomial.of(sum);
  }

  private Polynomial of(int column) {
    if (!(columns.get(column) instanceof Column.Form form)) {
      return Polynomial.column(twin(column));
    }
    Polynomial expanded = forms.get(column);
    if (expanded == null) {
      expanded = of(form.polynomial());
      forms.put(column, expanded);
    }
    return expanded;
  }

  /** Returns the first column that is the same call, or else this one. */
  int twin(int column) {
    while (twins.size() <= column) {
      int next = twins.size();
      Object key = columns.get(next) instanceof Column.Call call ? key(call, next) : next;
      firstCalls.putIfAbsent(key, next);
      twins.add(firstCalls.getOrDefault(key, next));
      keys.add(key);
    }
    return twins.get(column);
  }

  private Object key(Column.Call call, int column) {
    try {
      return List.of(call.function().key(), of(call.argument()).key());
    } catch (Refusal tooLarge) {
      return column;
    }
  }

  /** Forgets the last column, before it is removed. */
  void forget(int column) {
    forms.remove(column);
    if (column < twins.size()) {
      twins.remove(column);
      firstCalls.remove(keys.remove(column), column);
    }
  }
}
