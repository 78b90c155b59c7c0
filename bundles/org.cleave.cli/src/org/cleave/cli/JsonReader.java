package org.cleave.cli;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON into maps, lists, strings, doubles and {@link Word}s. */
final class JsonReader {
  /** The values that JSON writes as bare words. */
  enum Word {
    TRUE,
    FALSE,
    NULL
  }

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** Deeper text is no result of Cleave's, and would overflow the stack. */
  private static final int MOST_DEPTH = 100;

  private final String text;
  private int next;

  private JsonReader(String text) {
    this.text = text;
  }

  /**
   * Returns the one value that a text holds.
   *
   * @throws IllegalArgumentException with "LINE:COLUMN: reason", if it is not JSON
   */
  static Object read(String text) {
    JsonReader reader = new JsonReader(text);
    Object value = reader.value(0);
    reader.skipBlanks();
    if (reader.next < text.length()) {
      throw reader.expected("the end of the file");
    }
    return value;
  }

  private Object value(int depth) {
    if (depth > MOST_DEPTH) {
      throw expected("less nesting");
    } else if (take("{")) {
      return members(depth);
    } else if (take("[")) {
      return elements(depth);
    } else if (take("\"")) {
      return restOfString();
    }
    for (Word word : Word.values()) {
      if (take(word.name().toLowerCase(Locale.ROOT))) {
        return word;
      }
    }
    Matcher number = NUMBER.matcher(text).region(next, text.length());
    if (!number.lookingAt()) {
      throw expected("a JSON value");
    }
    next = number.end();
    return Double.valueOf(number.group());
  }

  private Map<String, Object> members(int depth) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (!take("}")) {
      do {
        require("\"");
        String name = restOfString();
        require(":");
        members.put(name, value(depth + 1));
      } while (take(","));
      require("}");
    }
    return members;
  }

  private List<Object> elements(int depth) {
    List<Object> elements = new ArrayList<>();
    if (!take("]")) {
      do {
        elements.add(value(depth + 1));
      } while (take(","));
      require("]");
    }
    return elements;
  }

  private String restOfString() {
    StringBuilder string = new StringBuilder();
    for (char c = character(); c != '"'; c = character()) {
      string.append(c == '\\' ? escaped() : c);
    }
    return string.toString();
  }

  private char escaped() {
    char kind = character();
    if (ESCAPES.indexOf(kind) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(kind));
    }
    String digits = text.substring(next, Math.min(text.length(), next + 4));
    if (kind != 'u' || digits.length() < 4 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw expected("an escape such as \\n or \\u00e9");
    }
    next += digits.length();
    return (char) HexFormat.fromHexDigits(digits);
  }

  private char character() {
    if (next == text.length()) {
      throw expected("a closing quote");
    }
    return text.charAt(next++);
  }

  private boolean take(String token) {
    skipBlanks();
    boolean found = text.startsWith(token, next);
    next += found ? token.length() : 0;
    return found;
  }

  private void require(String token) {
    if (!take(token)) {
      throw expected("'" + token + "'");
    }
  }

  private void skipBlanks() {
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
  }

  private IllegalArgumentException expected(String what) {
    long line = 1 + text.chars().limit(next).filter(c -> c == '\n').count();
    int column = next - text.lastIndexOf('\n', next - 1);
    return new IllegalArgumentException(line + ":" + column + ": expected " + what);
  }
}
