package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;

/** The room for a picture and the size of its letters, in pixels. */
public record Page(double width, double height, double letterWidth, double lineHeight) {
  /** Estimates the width of a text. */
  public double widthOf(String text) {
    return letterWidth * letters(text);
  }

  /** Returns the length of a text in ordinary letters, such as n or 0. */
  public static double letters(String text) {
    return text.chars().mapToDouble(Page::share).sum();
  }

  private static double share(int letter) {
    if ("fijlrtI .,:;-()[]".indexOf(letter) >= 0) {
      return 0.56;
    }
    return "mwMW%+=^".indexOf(letter) >= 0 ? 1.45 : 1;
  }

  /** Shortens a text to fit a width. */
  public String elide(String text, double room) {
    if (widthOf(text) <= room) {
      return text;
    }
    int end = 0;
    for (double used = 2 * letterWidth;
        used < room && end < text.length();
        end = text.offsetByCodePoints(end, 1)) {
      used += letterWidth * share(text.codePointAt(end));
    }
    return text.substring(0, end) + "…";
  }

  /** Breaks a text at spaces into lines that fit a width. */
  public List<String> wrap(String text, double room) {
    List<String> lines = new ArrayList<>();
    for (String word : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && widthOf(lines.get(last) + " " + word) <= room) {
        lines.set(last, lines.get(last) + " " + word);
      } else if (!word.isEmpty()) {
        lines.add(word);
      }
    }
    return lines;
  }
}
