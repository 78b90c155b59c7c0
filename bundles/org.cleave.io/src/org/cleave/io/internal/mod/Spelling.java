package org.cleave.io.internal.mod;

import java.util.Collection;

/** Finds the name that a misspelt one was probably meant to be. */
final class Spelling {
  private Spelling() {}

  /** Returns "; did you mean ...?", or "" if no name is one slip away. */
  static String suggestion(String written, Collection<String> names) {
    for (String name : names) {
      if (name.equalsIgnoreCase(written) || (written.length() > 2 && oneSlipApart(written, name))) {
        return "; did you mean '" + name + "'?";
      }
    }
    return "";
  }

  /** A slip adds, drops or changes a letter, or swaps two. */
  private static boolean oneSlipApart(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    int head = 0;
    while (head < shorter && a.charAt(head) == b.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
      tail++;
    }
    int differing = Math.max(a.length(), b.length()) - head - tail;
    boolean swapped =
        differing == 2
            && a.length() == b.length()
            && a.charAt(head) == b.charAt(head + 1)
            && a.charAt(head + 1) == b.charAt(head);
    return differing <= 1 || swapped;
  }
}
