package org.cleave.io.internal.mps;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Source;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an MPS file, and the markers between them. Pyomo and SCIP leave a column that has
 * no linear entry out of COLUMNS, so a later section may be the first to name one.
 */
final class Columns {
  private final Source source;
  private final Cards card;
  private final Draft draft;

  /** The columns between integer markers, each with its offset. */
  private final Map<Draft.Column, Integer> marked = new LinkedHashMap<>();

  /** The columns that BOUNDS is the first to name, until another section uses them. */
  private final Map<Draft.Column, Integer> strays = new LinkedHashMap<>();

  private boolean inIntegers;
  private Draft.@Nullable OrderedSet markedSet;
  private Draft.@Nullable Column current;

  Columns(Source source, Cards card, Draft draft) {
    this.source = source;
    this.card = card;
    this.draft = draft;
  }

  boolean has(String name) {
    return draft.find(name) != null;
  }

  /** Takes the line if it is a marker. A set's marker may have its type before its name. */
  boolean acceptMarker() {
    for (int field = 1; field <= 2 && field + 1 < card.size(); field++) {
      if (card.startsWith(field, '\'') && card.keyword(field).equals("'MARKER'")) {
        switch (card.keyword(field + 1)) {
          case "'INTORG'" -> inIntegers = true;
          case "'INTEND'" -> inIntegers = false;
          case "'SOSORG'" -> openSet(field - 1);
          case "'SOSEND'" -> markedSet = null;
          default -> throw card.expected(field + 1, "'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'");
        }
        return true;
      }
    }
    return false;
  }

  /** A lone S2 may be the set's type or its name. */
  private void openSet(int nameField) {
    String type = nameField == 0 ? "S1" : card.keyword(0);
    if (!type.equals("S1") && !type.equals("S2")) {
      throw card.expected(0, "S1 or S2");
    } else if (nameField == 0 && card.keyword(0).equals("S2")) {
      throw card.fault(0, "S2 may be this set's type or its name; give both");
    }
    markedSet = draft.addSet(card.word(nameField), type.equals("S1") ? 1 : 2, card.offset(0));
  }

  /** Returns the column that a line of COLUMNS is about. */
  Draft.Column declared() {
    String name = card.word(0);
    if (current != null && current.name.equals(name)) {
      return current;
    } else if (has(name)) {
      throw card.fault(
          0, "the entries of the column " + Source.quote(name) + " must stand together");
    }
    Draft.Column column = draft.column(name, card.offset(0));
    if (inIntegers) {
      column.makeInteger();
      marked.put(column, card.offset(0));
    }
    if (markedSet != null) {
      draft.addMember(markedSet, column, column.index, card.offset(0));
    }
    current = column;
    return column;
  }

  /** Returns the column that a field of BOUNDS names. */
  Draft.Column bounded(int field) {
    Draft.Column found = draft.find(card.word(field));
    if (found == null) {
      found = draft.column(card.word(field), card.offset(field));
      strays.put(found, card.offset(field));
    }
    return found;
  }

  /** Returns a column that a quadratic term, a set or an indicator uses. */
  Draft.Column used(String name, int field) {
    if (!has(name)) {
      card.warn(
          "undeclared",
          card.offset(field),
          name + " is in neither COLUMNS nor BOUNDS; it is taken as a new column, at least 0");
    }
    Draft.Column column = draft.column(name, card.offset(field));
    strays.remove(column);
    return column;
  }

  Draft.Column used(int field) {
    return used(card.word(field), field);
  }

  void finish() {
    if (!strays.isEmpty()) {
      Map.Entry<Draft.Column, Integer> stray = strays.entrySet().iterator().next();
      throw source.fault(
          stray.getValue(),
          "expected a column from COLUMNS but found " + Source.quote(stray.getKey().name));
    }
    marked.forEach(
        (column, offset) -> {
          if (!column.hasBounds()) {
            column.makeBinary();
            card.warn(
                "unbounded integers",
                offset,
                column.name + " is integer and has no bounds; as in CPLEX, it is 0 or 1");
          }
        });
  }
}
