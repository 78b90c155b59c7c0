package org.cleave.io.internal.mod.formula;

import java.util.List;

/** A number or a string. */
public final class Literal extends Formula {
  private final Object item;

  public Literal(Place place, Object item) {
    super(place, List.of());
    this.item = item;
  }

  @Override
  Object compute(Scope scope) {
    return item;
  }
}
