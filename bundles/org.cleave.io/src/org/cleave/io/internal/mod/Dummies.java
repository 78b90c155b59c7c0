package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.mod.formula.Formula;
import org.jspecify.annotations.Nullable;

/** The dummy indices that are in scope as a statement is parsed. */
final class Dummies {
  /** A dummy, and the set that it runs through. */
  static final class Binding {
    final String name;
    final int slot;
    final Formula set;
    boolean used;

    Binding(String name, int slot, Formula set) {
      this.name = name;
      this.slot = slot;
      this.set = set;
    }
  }

  private final List<Binding> inScope = new ArrayList<>();
  private int slots;

  void startStatement() {
    inScope.clear();
    slots = 0;
  }

  /** Brings dummies into scope, and returns the first of their slots. A nameless one is "". */
  int declare(List<String> names, Formula set) {
    int first = slots;
    for (String name : names) {
      inScope.add(new Binding(name, slots++, set));
    }
    return first;
  }

  @Nullable Binding find(String name) {
    for (int k = inScope.size() - 1; k >= 0; k--) {
      if (inScope.get(k).name.equals(name)) {
        return inScope.get(k);
      }
    }
    return null;
  }

  int mark() {
    return inScope.size();
  }

  boolean anyUsedSince(int mark) {
    for (Binding binding : inScope.subList(mark, inScope.size())) {
      if (binding.used) {
        return true;
      }
    }
    return false;
  }

  void dropSince(int mark) {
    inScope.subList(mark, inScope.size()).clear();
  }
}
