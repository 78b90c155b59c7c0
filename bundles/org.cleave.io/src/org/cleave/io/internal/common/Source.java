package org.cleave.io.internal.common;

import java.nio.file.Path;
import java.text.Normalizer;

/** A file's text, in which lines end in \n alone, and the faults at places in it. */
public final class Source {
  private static final int LONGEST_QUOTE = 60;
  private static final char FIRST_COMBINING_MARK = 0x300;

  private final String name;
  private final String typed;
  private final String text;

  private Source(String name, String typed, String text) {
    this.name = name;
    this.typed = typed;
    this.text = text;
  }

  public static Source of(String name, String text, Reading reading) {
    return new Source(name, text, Encodings.plain(text, reading));
  }

  public static Source decode(String name, byte[] bytes, Reading reading) {
    return of(name, Encodings.decode(bytes, reading), reading);
  }

  public static Source load(Path file, Reading reading) {
    String edited = reading.editedText(file);
    return edited != null
        ? of(file.toString(), edited, reading)
        : decode(file.toString(), FileBytes.of(file, reading), reading);
  }

  public String name() {
    return name;
  }

  /** Returns the text with typographic spaces, signs and quotes in their plain forms. */
  public String text() {
    return text;
  }

  /** Returns the text as it was typed, for names and strings. Its offsets are the same. */
  public String typed() {
    return typed;
  }

  /** Returns a name in composed form, so that an accent matches however it was encoded. */
  public static String composed(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  /** Returns the offset of the end of the line that an offset is on. */
  public int lineEnd(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end;
  }

  public Fault fault(int offset, String reason) {
    int line = 1;
    int lineStart = 0;
    for (int end = lineEnd(0); end < Math.min(offset, text.length()); end = lineEnd(lineStart)) {
      line++;
      lineStart = end + 1;
    }
    return new Fault(name, line, offset - lineStart + 1, reason);
  }

  /** Returns the fault of finding a piece of text, or the end, in place of something else. */
  public Fault expected(String wanted, int start, int end) {
    if (start >= text.length()) {
      return cutShort(wanted);
    }
    String found = start == end ? "the end of the line" : quote(text.substring(start, end));
    String reason = "expected " + wanted + " but found " + found;
    for (int at = start - 1; at < end; at++) {
      if (isCommaBetweenDigits(at)) {
        return fault(start, reason + "; if that is a decimal comma, write a point");
      }
    }
    return fault(start, reason);
  }

  /** Returns the fault of a file that ends before something that it must have. */
  public Fault cutShort(String missing) {
    int end = text.stripTrailing().length();
    String bare = missing.endsWith(",") ? missing.substring(0, missing.length() - 1) : missing;
    return fault(
        end,
        end == 0 ? "the file is empty" : "the file ends without " + bare + "; is it cut short?");
  }

  public boolean isCommaBetweenDigits(int offset) {
    return offset > 0
        && offset + 1 < text.length()
        && text.charAt(offset) == ','
        && Numbers.isDigit(text.charAt(offset - 1))
        && Numbers.isDigit(text.charAt(offset + 1));
  }

  /** Quotes a user's text for a message: short, on one line, and free of control characters. */
  public static String quote(String words) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(words.length(), LONGEST_QUOTE); i++) {
      quoted.append(Character.isISOControl(words.charAt(i)) ? '?' : words.charAt(i));
    }
    return quoted.append(words.length() > LONGEST_QUOTE ? "...'" : "'").toString();
  }
}
