package org.cleave.io.internal.mod.formula;

import java.util.List;

/** A use of a dummy index. */
public final class Dummy extends Formula {
  private final int slot;

  public Dummy(Place place, int slot) {
    super(place, List.of());
    this.slot = slot;
  }

  @Override
  Object compute(Scope scope) {
    return scope.get(slot);
  }
}
