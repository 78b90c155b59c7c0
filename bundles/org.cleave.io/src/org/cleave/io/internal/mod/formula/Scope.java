package org.cleave.io.internal.mod.formula;

import java.util.Arrays;

/** The current values of one statement's dummy indices, each of which has a slot of its own. */
public final class Scope {
  private final Evaluation evaluation;
  private Object[] slots = new Object[4];

  public Scope(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  Object get(int slot) {
    if (slot >= slots.length || slots[slot] == null) {
      throw new IllegalArgumentException("this index has no value here");
    }
    return slots[slot];
  }

  public void set(int slot, Object item) {
    if (slot >= slots.length) {
      slots = Arrays.copyOf(slots, 2 * slot);
    }
    slots[slot] = item;
  }
}
