package org.cleave.ui.internal.editor;

/** Finds the name at a place in a text. */
final class Words {
  private Words() {}

  /** Returns where the name that ends at an offset starts. */
  static int start(String text, int offset) {
    int start = offset;
    while (start > 0 && isInName(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  /** Returns where the name that starts at an offset ends. */
  static int end(String text, int offset) {
    int end = offset;
    while (end < text.length() && isInName(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isInName(char letter) {
    return Character.isLetterOrDigit(letter) || letter == '_';
  }
}
