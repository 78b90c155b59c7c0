package org.cleave.cli;

import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** Writes one JSON object on one line, in ASCII. A number that is not finite becomes null. */
final class Json {
  private final StringJoiner members = new StringJoiner(", ", "{", "}");

  Json put(String name, String text) {
    return member(name, quoted(text));
  }

  Json put(String name, long count) {
    return member(name, Long.toString(count));
  }

  Json put(String name, boolean truth) {
    return member(name, Boolean.toString(truth));
  }

  Json put(String name, double value) {
    return member(name, number(value));
  }

  Json put(String name, double[] values) {
    return member(name, array(values));
  }

  Json put(String name, Json object) {
    return member(name, object.toString());
  }

  Json putNull(String name) {
    return member(name, "null");
  }

  /** Adds an array of values that are JSON already. */
  Json putAll(String name, List<String> elements) {
    return member(name, "[" + String.join(", ", elements) + "]");
  }

  @Override
  public String toString() {
    return members.toString();
  }

  static String array(double[] values) {
    StringJoiner array = new StringJoiner(", ", "[", "]");
    for (double value : values) {
      array.add(number(value));
    }
    return array.toString();
  }

  private Json member(String name, String value) {
    members.add(quoted(name) + ": " + value);
    return this;
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "null";
  }

  static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
