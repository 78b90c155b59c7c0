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
  private final Columns columns;
  private Draft.@Nullable OrderedSet set;

  SetSection(Cards card, Draft draft, Columns columns) {
    this.columns = columns;
    this.card = card;
    this.draft = draft;
  }

  void line() {
    int last = card.size() - 1;
    int field = last > 0 && card.isNumber(last) ? last - 1 : last;
    String word = card.word(field);
    if (opensSet(columns.has(word) && field < last)) {
      int name = last > 1 && card.keyword(1).equals("SOS") ? 2 : Math.min(last, 1);
      set =
          draft.addSet(
              name == 0 ? "" : card.word(name),
              card.keyword(0).equals("S1") ? 1 : 2,
              card.offset(0));
      return;
    }
    if (set == null || opensOtherType(set)) {
      throw card.expected(0, "S1 or S2");
    }
    double weight = field < last ? card.coefficient(last) : set.members().size();
    int colon = word.lastIndexOf(':');
    if (!columns.has(word) && colon > 0 && field == last) {
      weight = Numbers.parse(word, colon + 1, word.length());
      word = word.substring(0, colon);
    } else if (!columns.has(word) && field == last && last > 0) {
      weight = Double.NaN;
    }
    if (Double.isNaN(weight) || field > 1) {
      throw card.expected(field, "a column and its weight");
    }
    draft.addMember(set, columns.used(word, field), weight, card.offset(field));
  }

  private boolean opensOtherType(Draft.OrderedSet open) {
    String first = card.word(0);
    return first.equalsIgnoreCase("S3") && !columns.has(first) && !open.name().equals(first);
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
