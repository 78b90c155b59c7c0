package org.cleave.io.internal.nl;

import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Source;

/** The text form: a record is a line, and # starts a comment. */
final class TextInput implements NlInput {
  private final Source source;
  private final String text;
  private int at;
  private int recordStart;

  TextInput(Source source) {
    this.source = source;
    text = source.text();
  }

  @Override
  public boolean atEnd() {
    finishRecord();
    return at == text.length();
  }

  @Override
  public void record() {
    if (atEnd()) {
      throw cutShort("the rest of its last segment");
    }
    recordStart = at;
  }

  @Override
  public char key() {
    record();
    return text.charAt(at++);
  }

  /** Moves to the next record's first character; there already, it stays. */
  private void finishRecord() {
    if (!startsLine() && hasField()) {
      throw source.expected("the end of the line", at, fieldEnd());
    }
    while (at < text.length() && !hasField()) {
      at = Math.min(source.lineEnd(at) + 1, text.length());
    }
  }

  private boolean startsLine() {
    int before = at - 1;
    while (before >= 0 && isBlank(text.charAt(before))) {
      before--;
    }
    return before < 0 || text.charAt(before) == '\n';
  }

  /** Skips blanks, and returns whether the record has another field. */
  boolean hasField() {
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '#';
  }

  private int fieldEnd() {
    int end = at;
    while (end < text.length() && text.charAt(end) > ' ' && text.charAt(end) != '#') {
      end++;
    }
    return end;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  @Override
  public int integer() {
    hasField();
    int start = at;
    double value = real();
    if (value != (int) value) {
      throw source.expected("a whole number", start, at);
    }
    return (int) value;
  }

  @Override
  public int shortInteger() {
    return integer();
  }

  @Override
  public double real() {
    hasField();
    int end = fieldEnd();
    double value = Numbers.parseExtended(text, at, end);
    if (Double.isNaN(value)) {
      throw source.expected("a number", at, end);
    }
    at = end;
    return value;
  }

  @Override
  public double advice() {
    hasField();
    String word = text.substring(at, fieldEnd());
    if (word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan")) {
      at = fieldEnd();
      return Double.NaN;
    }
    return real();
  }

  @Override
  public String name() {
    if (!hasField()) {
      throw source.expected("a name", at, at);
    }
    int start = at;
    at = fieldEnd();
    return text.substring(start, at);
  }

  @Override
  public int position() {
    return at;
  }

  @Override
  public void seek(int position) {
    at = position;
  }

  @Override
  public int size() {
    return text.length();
  }

  @Override
  public Fault fault(String reason) {
    return source.fault(recordStart, reason);
  }

  @Override
  public Fault cutShort(String missing) {
    return source.cutShort(missing);
  }
}
