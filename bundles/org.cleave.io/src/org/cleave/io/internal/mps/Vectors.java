package org.cleave.io.internal.mps;

import java.util.HashMap;
import java.util.Map;

/** A file may hold several named vectors of sides, ranges or bounds. The first of each counts. */
final class Vectors {
  private final Cards card;
  private final Map<String, String> firstNames = new HashMap<>();

  Vectors(Cards card) {
    this.card = card;
  }

  /** Returns whether the vector that a field names counts, and warns if not. */
  boolean counts(String section, int field) {
    String name = card.word(field);
    String first = firstNames.putIfAbsent(section, name);
    if (first == null || first.equals(name)) {
      return true;
    }
    card.warn(
        section,
        card.offset(field),
        "as in CPLEX, only the first vector of %s, %s, counts; %s is ignored"
            .formatted(section, first, name));
    return false;
  }
}
