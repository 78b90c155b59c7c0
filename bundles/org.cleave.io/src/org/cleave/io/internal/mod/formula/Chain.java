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
    return additive ? sum(scope) : product(scope);
  }

  private Object sum(Scope scope) {
    Fold.Total total = new Fold.Total();
    for (int k = 0; k < operands.size(); k++) {
      scope.evaluation().tick();
      total.include(inverted.get(k) ? -1 : 1, operands.get(k).quantity(scope));
    }
    return total.result();
  }

  private Object product(Scope scope) {
    Fold.Factors factors = new Fold.Factors();
    for (int k = 0; k < operands.size(); k++) {
      if (inverted.get(k)) {
        factors.divideBy(operands.get(k).quantity(scope));
      } else {
        factors.include(operands.get(k).quantity(scope));
      }
    }
    return factors.result();
  }
}
