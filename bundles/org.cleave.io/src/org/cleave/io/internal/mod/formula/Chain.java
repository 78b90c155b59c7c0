package org.cleave.io.internal.mod.formula;

import java.util.BitSet;
import java.util.List;

/** A run of + and −, or of * and /. It is flat, so that any length takes one level of the stack. */
public final class Chain extends Formula {
  private final boolean additive;
  private final List<Formula> operands;
  private final BitSet inverted;

  /** The inverted operands are those that are subtracted, or divided by. */
  public Chain(Place place, boolean additive, List<Formula> operands, BitSet inverted) {
    super(place, operands);
    this.additive = additive;
    this.operands = operands;
    this.inverted = inverted;
  }

  @Override
  Object compute(Scope scope) {
    return additive ? sum(scope) : product(scope).result();
  }

  /** Most terms of a large model are a number times something, and need no sum of their own. */
  @Override
  void addTo(Fold.Total total, double sign, Scope scope) {
    if (additive || scope.evaluation().recordsSightings()) {
      super.addTo(total, sign, scope);
      return;
    }
    try {
      product(scope).addTo(total, sign);
    } catch (IllegalArgumentException e) {
      throw place().fault(String.valueOf(e.getMessage()));
    }
  }

  private Object sum(Scope scope) {
    Fold.Total total = new Fold.Total(scope);
    for (int k = 0; k < operands.size(); k++) {
      scope.evaluation().tick();
      operands.get(k).addTo(total, inverted.get(k) ? -1 : 1, scope);
    }
    return total.result();
  }

  private Fold.Factors product(Scope scope) {
    Fold.Factors factors = new Fold.Factors(scope);
    for (int k = 0; k < operands.size(); k++) {
      if (inverted.get(k)) {
        factors.divideBy(operands.get(k).quantity(scope));
      } else {
        factors.include(operands.get(k).quantity(scope));
      }
    }
    return factors;
  }
}
