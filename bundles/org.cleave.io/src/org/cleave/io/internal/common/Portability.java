package org.cleave.io.internal.common;

/**
 * What LP and MPS files cannot say in a way that every reader takes alike. A linear model says it
 * by other means, and notes that in its opening comments, from which Cleave gets the model back.
 */
public final class Portability {
  /** The objective's constant is the coefficient of the column that is named after this. */
  public static final String UNIT = " This column stands for the number 1: ";

  /** The file minimizes the negative of what is to be maximized. */
  public static final String NEGATED = " The objective is negated, since it is to be maximized.";

  private Portability() {}

  /** Returns the name of the column that stands for 1, or "". */
  static String unitColumn(Source source) {
    int at = find(UNIT, source);
    return at < 0 ? "" : source.text().substring(at + UNIT.length(), source.lineEnd(at)).strip();
  }

  public static boolean isNegated(Source source) {
    return find(NEGATED, source) >= 0;
  }

  private static int find(String note, Source source) {
    String text = source.text();
    for (int at = 0;
        text.startsWith("*", at) || text.startsWith("\\", at);
        at = source.lineEnd(at) + 1) {
      if (text.startsWith(note, at + 1)) {
        return at + 1;
      }
    }
    return -1;
  }
}
