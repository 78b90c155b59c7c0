package org.cleave.check.internal;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Writes small .nl files, and checks proofs that are given as text. */
final class Texts {
  private Texts() {}

  /**
   * Returns a model to minimize. Commas part the bounds, and blanks the lines of an expression. A
   * row is its range, a colon and its expression. The last variables are the integers.
   */
  static String nl(String bounds, int integers, String objective, String... rows) {
    StringBuilder text = new StringBuilder("g3 1 1 0\n");
    text.append(bounds.split(",").length + " " + rows.length + " 1 0 0\n0 0\n0 0\n0 0 0\n0 0\n");
    text.append("0 " + integers + " 0 0 0\n0 0\n0 0\n0 0 0 0 0\n");
    StringBuilder ranges = new StringBuilder("r\n");
    for (int i = 0; i < rows.length; i++) {
      String[] parts = rows[i].split(": ");
      ranges.append(parts[0] + "\n");
      text.append("C" + i + "\n" + parts[1].replace(' ', '\n') + "\n");
    }
    text.append("O0 0\n" + objective.replace(' ', '\n') + "\n");
    return text + ranges.toString() + "b\n" + bounds.replace(',', '\n') + "\n";
  }

  static String proof(String claim, String steps) {
    return "cleave-proof 1\n" + claim + "\n" + steps + "\nend\n";
  }

  static Verdict verify(String model, String proof) {
    return Verifier.verify(stream(model), "model", stream(proof), "proof");
  }

  static Model read(String model) {
    return new NlReader(new Words(stream(model))).read();
  }

  static Constant number(String text) {
    Words words = new Words(stream(text));
    words.requireLine();
    return words.number();
  }

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
