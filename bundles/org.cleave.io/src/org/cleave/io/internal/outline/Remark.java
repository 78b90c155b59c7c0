package org.cleave.io.internal.outline;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something to say about a stretch of a file.
 *
 * @param line where it starts, counted from 1
 */
public record Remark(Kind kind, Path file, int line, int start, int end, String message) {
  /** What a remark is about. */
  public enum Kind {
    ERROR,
    WARNING,
    NO_LOWER_BOUND,
    NO_UPPER_BOUND,
    NONCONVEX
  }

  /** The message of the error that marks the last word of a statement with no semicolon. */
  public static final String NO_SEMICOLON = "expected ';' after this";

  private static final Pattern PLACE = Pattern.compile("(?s):(\\d{1,9}):(\\d{1,9}): (.*)");

  /**
   * Marks the word at a line and a column, both counted from 1. Past the end of the text, that is
   * its last visible character.
   */
  public static Remark at(Kind kind, Path file, String text, int line, int column, String message) {
    int lineStart = 0;
    for (int passed = 1; passed < line && lineStart < text.length(); passed++) {
      lineStart = Token.lineEnd(text, lineStart);
      lineStart += text.startsWith("\r\n", lineStart) ? 2 : 1;
    }
    int last = Math.max(0, text.stripTrailing().length() - 1);
    int start = Math.min(last, lineStart + Math.max(0, column - 1));
    int end = Math.min(text.length(), Math.max(start + 1, Token.nameEnd(text, start)));
    return over(kind, file, text, start, end, message);
  }

  /** Marks a stretch of a text. */
  public static Remark over(Kind kind, Path file, String text, int start, int end, String message) {
    int line = 1;
    for (int at = 0; at < start; at++) {
      char c = text.charAt(at);
      line += c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1)) ? 1 : 0;
    }
    return new Remark(kind, file, line, start, end, message);
  }

  /** Places a reader's warning, {@code file:line:column: text}, if it is about a file. */
  public static Optional<Remark> ofWarning(String warning, Path file, String text) {
    String name = file.toString();
    Matcher place = PLACE.matcher(warning.startsWith(name) ? warning.substring(name.length()) : "");
    if (!place.matches()) {
      return Optional.empty();
    }
    int line = Integer.parseInt(place.group(1));
    int column = Integer.parseInt(place.group(2));
    return Optional.of(at(Kind.WARNING, file, text, line, column, place.group(3)));
  }
}
