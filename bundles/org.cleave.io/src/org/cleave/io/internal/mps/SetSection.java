package org.cleave.io.internal.mps;

import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The SOS section. A set opens with "S1" or "S2", and perhaps "SOS", a name and a priority. Each
 * member is a column and a weight, perhaps after the set's name.
 */
final class SetSection {
  private final Cards card;
  private final Draft draft;
  private Draft.@Nullable OrderedSet set;

  SetSection(Cards card, Draft draft) {
    this.card = card;
    this.draft = draft;
  }

  void line() {
    int last = card.size() - 1;
    int field = last > 0 && card.isNumber(last) ? last - 1 : last;
    Draft.Column column = draft.find(card.word(field));
    if (opensSet(column != null && field < last)) {
      int name = last > 1 && card.keyword(1).equals("SOS") ? 2 : Math.min(last, 1);
      set =
          draft.addSet(
              name == 0 ? "" : card.word(name),
              card.keyword(0).equals("S1") ? 1 : 2,
              card.offset(0));
      return;
    }
    if (set == null) {
      throw card.expected(0, "S1 or S2");
    }
    double weight = field < last ? card.coefficient(last) : set.members().size();
    String word = card.word(field);
    int colon = word.lastIndexOf(':');
    if (column == null && colon > 0 && field == last) {
      column = draft.find(word.substring(0, colon));
      weight = Numbers.parse(word, colon + 1, word.length());
    }
    if (column == null || Double.isNaN(weight) || field > 1) {
      throw card.expected(field, "a column from COLUMNS, and its weight,");
    }
    draft.addMember(set, column, weight, card.offset(field));
  }

  /** A column or a set may itself be named S1. */
  private boolean opensSet(boolean endsLikeMember) {
    if (!card.keyword(0).equals("S1") && !card.keyword(0).equals("S2")) {
      return false;
    }
    boolean continues =
        set != null && (card.size() == 2 || (card.size() == 3 && set.name().equals(card.word(0))));
    return !(endsLikeMember && continues);
  }
}
