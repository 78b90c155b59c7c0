package org.cleave.io.internal.mps;

import java.util.List;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Source;

/**
 * The BOUNDS section. Of two entries for one side of a column, some readers keep the first and some
 * the last. Here both hold, and a file is refused if the later one would undo the earlier.
 */
final class BoundSection {
  private static final List<String> WITHOUT_VALUE = List.of("FR", "MI", "PL", "BV");
  private static final List<String> SEMICONTINUOUS = List.of("SC", "SI");
  private static final List<String> INTEGER = List.of("BV", "LI", "UI", "SI");

  private final Cards card;
  private final Columns columns;
  private final Vectors vectors;

  BoundSection(Cards card, Columns columns, Vectors vectors) {
    this.card = card;
    this.columns = columns;
    this.vectors = vectors;
  }

  void line() {
    String type = card.keyword(0);
    int last = card.size() - 1;
    boolean bare =
        WITHOUT_VALUE.contains(type)
            || (SEMICONTINUOUS.contains(type) && !card.isNumber(last) && card.size() < 4);
    card.require(
        card.size() >= (bare ? 2 : 3) && card.size() <= 4,
        "a bound's type, vector, column and value");
    boolean named =
        card.size() == 4
            || (bare
                && card.size() == 3
                && (columns.has(card.word(2)) || !columns.has(card.word(1))));
    Draft.Column column = columns.bounded(named ? 2 : 1);
    double value = bare ? Double.POSITIVE_INFINITY : Draft.widened(card.limit(last));
    if (named && !vectors.counts("BOUNDS", 1)) {
      return;
    }
    switch (type) {
      case "UP", "UI", "PL" -> upper(column, value);
      case "LO", "LI" -> lower(column, value);
      case "MI" -> lower(column, -value);
      case "FX", "FR" -> {
        lower(column, bare ? -value : value);
        upper(column, value);
      }
      case "BV" -> binary(column);
      case "SC", "SI" -> {
        if (!bare && value != 0) {
          upper(column, value);
        }
        column.makeSemicontinuous();
      }
      default ->
          throw card.expected(
              0, "one of the bound types UP, LO, FX, FR, MI, PL, BV, LI, UI, SC and SI");
    }
    if (INTEGER.contains(type)) {
      column.makeInteger();
    }
  }

  /** Writers fix a binary variable by an earlier bound, so that stays. */
  private void binary(Draft.Column column) {
    if (column.lower() > 0 || column.upper() < 1) {
      noteRepeat(column, column.lower() <= 1 && column.upper() >= 0);
    }
    column.setLower(Math.max(column.lower(), 0));
    column.setUpper(Math.min(column.upper(), 1), card.offset(0));
  }

  private void lower(Draft.Column column, double value) {
    if (column.hasLower() && value != column.lower()) {
      noteRepeat(column, value > column.lower());
    }
    column.setLower(value);
  }

  private void upper(Draft.Column column, double value) {
    if (column.hasUpper() && value != column.upper()) {
      noteRepeat(column, value < column.upper());
    }
    column.setUpper(value, card.offset(0));
  }

  private void noteRepeat(Draft.Column column, boolean compatible) {
    String name = Source.quote(column.name);
    if (!compatible) {
      throw card.fault(
          0,
          "this undoes an earlier bound of "
              + name
              + ", and readers disagree on which counts; delete one of them");
    }
    card.warn(
        "repeated bounds",
        card.offset(0),
        name + " has an earlier bound on this side; both hold, but some readers keep only one");
  }
}
