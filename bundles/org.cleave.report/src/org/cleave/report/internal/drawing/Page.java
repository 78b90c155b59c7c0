package org.cleave.report.internal.drawing;

import java.util.ArrayList;
import java.util.List;

/** The room for a picture and the size of its letters, in pixels. */
public record Page(double width, double height, double letterWidth, double lineHeight) {
  /** Estimates the width of a text. */
  public double widthOf(String text) {
    return letterWidth * text.length();
  }

  /** Shortens a text to fit a width. */
  public String elide(String text, double room) {
    int letters = Math.max(2, (int) (room / letterWidth));
    if (text.codePointCount(0, text.length()) <= letters) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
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
