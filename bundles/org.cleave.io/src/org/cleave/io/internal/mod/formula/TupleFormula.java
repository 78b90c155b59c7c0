package org.cleave.io.internal.mod.formula;

import java.util.List;

/** Items in round brackets. */
public final class TupleFormula extends Formula {
  private final List<Formula> items;

  public TupleFormula(Place place, List<Formula> items) {
    super(place, items);
    this.items = items;
  }

  /** Returns the number of items in the member that a formula yields. */
  static int width(Formula member) {
    return member instanceof TupleFormula tuple ? tuple.items.size() : 1;
  }

  @Override
  Object compute(Scope scope) {
    return items(items, scope);
  }
}
