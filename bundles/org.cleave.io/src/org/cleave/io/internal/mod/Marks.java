package org.cleave.io.internal.mod;

import java.util.HashSet;
import java.util.Set;
import org.cleave.io.internal.mod.formula.Tuple;

/** Marks on the instances of an entity. A mark on all also covers those that come later. */
final class Marks {
  private final Set<Tuple> exceptions = new HashSet<>();
  private boolean byDefault;

  boolean contains(Tuple instance) {
    return byDefault != exceptions.contains(instance);
  }

  boolean isAll() {
    return byDefault && exceptions.isEmpty();
  }

  void set(Tuple instance, boolean marked) {
    if (marked == byDefault) {
      exceptions.remove(instance);
    } else {
      exceptions.add(instance);
    }
  }

  void setAll(boolean marked) {
    exceptions.clear();
    byDefault = marked;
  }
}
