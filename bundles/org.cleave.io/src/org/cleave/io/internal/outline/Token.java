package org.cleave.io.internal.outline;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.io.internal.common.Encodings;
import org.jspecify.annotations.Nullable;

/**
 * A piece of AMPL text. Unlike the reader's lexer, this one keeps comments and accepts any text, as
 * an editor must.
 */
public record Token(Kind kind, int start, int end, String text) {
  /** What a token is. A symbol is one character. */
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    SYMBOL
  }

  private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d+)?(?:[eEdD][-+]?\\d+)?");
  private static final String SUBJECT_TO = "s.t.";

  /** Returns the first token at or after an offset, or null if only space is left. */
  public static @Nullable Token next(String text, int from) {
    int start = from;
    while (start < text.length() && Character.isWhitespace(Encodings.plain(text.charAt(start)))) {
      start++;
    }
    if (start >= text.length()) {
      return null;
    }
    char first = Encodings.plain(text.charAt(start));
    if (first == '#') {
      return of(Kind.COMMENT, text, start, lineEnd(text, start));
    } else if (text.startsWith("/*", start)) {
      int close = text.indexOf("*/", start + 2);
      return of(Kind.COMMENT, text, start, close < 0 ? text.length() : close + 2);
    } else if (first == '"' || first == '\'') {
      return of(Kind.STRING, text, start, stringEnd(text, start, first));
    } else if (text.startsWith(SUBJECT_TO, start)) {
      return of(Kind.NAME, text, start, start + SUBJECT_TO.length());
    } else if (first >= '0' && first <= '9') {
      Matcher number = NUMBER.matcher(text).region(start, text.length());
      return of(Kind.NUMBER, text, start, number.lookingAt() ? number.end() : start + 1);
    }
    return isInName(first)
        ? of(Kind.NAME, text, start, nameEnd(text, start))
        : new Token(Kind.SYMBOL, start, start + 1, String.valueOf(first));
  }

  /** Returns where the name that ends at an offset starts. */
  public static int nameStart(String text, int offset) {
    int start = offset;
    while (start > 0 && isInName(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  /** Returns where the name that starts at an offset ends. */
  public static int nameEnd(String text, int offset) {
    int end = offset;
    while (end < text.length() && isInName(text.charAt(end))) {
      end++;
    }
    return end;
  }

  static int lineEnd(String text, int offset) {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  boolean is(String word) {
    return text.equals(word);
  }

  boolean isName() {
    return kind == Kind.NAME;
  }

  private static int stringEnd(String text, int start, char quote) {
    for (int at = start + 1; at < text.length(); at++) {
      char c = Encodings.plain(text.charAt(at));
      if (c == quote || c == '\n') {
        return c == quote ? at + 1 : at;
      }
    }
    return text.length();
  }

  private static boolean isInName(char c) {
    return Character.isLetterOrDigit(c)
        || c == '_'
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static Token of(Kind kind, String text, int start, int end) {
    return new Token(kind, start, end, text.substring(start, end));
  }
}
