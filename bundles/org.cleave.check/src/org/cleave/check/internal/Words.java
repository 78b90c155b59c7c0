package org.cleave.check.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * Streams a text, gzipped or not, as lines of words. A comment runs from # to the end of its line.
 * The reader stands on one word, whose letters can be taken from its front.
 */
final class Words {
  private static final int LONGEST_WORD = 2000;
  private static final int LONGEST_LINE = 1 << 26;
  private static final int LARGEST_EXPONENT = 1200;
  private static final int DIGITS_IN_A_LONG = 18;
  private static final byte[] GZIP_MARK = {0x1f, (byte) 0x8b};
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  private final byte[] buffer = new byte[1 << 16];
  private final byte[] word = new byte[LONGEST_WORD];
  private InputStream in;
  private int position;
  private int limit;
  private int start;
  private int end;
  private int lineLength;
  private long line;

  /** The character after the current word, or −1 at the end of the text. */
  private int next = '\n';

  Words(InputStream in) {
    this.in = in;
  }

  long line() {
    return line;
  }

  /** Moves to the first word of the next line that has one, and returns whether there is one. */
  boolean nextLine() {
    if (line == 0) {
      open();
    }
    start = end;
    while (start == end) {
      while (next != '\n' && next >= 0) {
        next = read();
      }
      if (next < 0) {
        return false;
      }
      line++;
      lineLength = 0;
      next = read();
      advance();
    }
    return true;
  }

  void requireLine() {
    Refusal.unless(nextLine(), "the file ends too early");
  }

  boolean hasWord() {
    return start < end;
  }

  /** Returns the next letter, or a line feed at the end of the line. */
  char peek() {
    return hasWord() ? (char) (word[start] & 0xff) : '\n';
  }

  boolean atNumber() {
    char first = peek();
    return (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.';
  }

  char letter() {
    char letter = peek();
    if (++start >= end) {
      advance();
    }
    return letter;
  }

  /** Takes the next letter if it is this one. */
  boolean take(char letter) {
    return peek() == letter && letter() == letter;
  }

  /** Returns the current word, with ? for what cannot be printed. */
  String text() {
    byte[] shown = Arrays.copyOfRange(word, start, end);
    for (int k = 0; k < shown.length; k++) {
      shown[k] = shown[k] > ' ' && shown[k] <= '~' ? shown[k] : (byte) '?';
    }
    return new String(shown, StandardCharsets.US_ASCII);
  }

  String word() {
    String text = text();
    advance();
    return text;
  }

  Refusal expected(String what) {
    String found = text().substring(0, Math.min(end - start, 40));
    return new Refusal(
        "expected " + what + " but found " + (hasWord() ? "'" + found + "'" : "the line's end"));
  }

  /** Reads a whole number from zero up to, and without, a limit. */
  int index(int count, String what) {
    long value = hasWord() ? 0 : count;
    for (int at = start; at < end && value < count; at++) {
      value = isDigit(at) ? 10 * value + word[at] - '0' : count;
    }
    if (value >= count) {
      throw expected(what);
    }
    advance();
    return (int) value;
  }

  /** Reads a decimal such as -1.5e3, a binary number such as 3p-2, or a quotient of two such. */
  Constant number() {
    int slash = start;
    while (slash < end && word[slash] != '/') {
      slash++;
    }
    Constant number = number(start, slash);
    if (slash < end) {
      number = Constant.of(number.exact().over(number(slash + 1, end).exact()));
    }
    advance();
    return number;
  }

  private Constant number(int from, int to) {
    int at = from < to && (word[from] == '-' || word[from] == '+') ? from + 1 : from;
    long digits = 0;
    int count = 0;
    int significant = 0;
    int point = -1;
    for (; at < to && (isDigit(at) || (word[at] == '.' && point < 0)); at++) {
      if (word[at] == '.') {
        point = count;
      } else {
        count++;
        significant += significant > 0 || word[at] != '0' ? 1 : 0;
        digits = 10 * digits + word[at] - '0';
      }
    }
    boolean isLong = significant > DIGITS_IN_A_LONG;
    boolean binary = at < to && word[at] == 'p' && point < 0 && !isLong;
    if (count == 0 || (at < to && !binary && word[at] != 'e' && word[at] != 'E')) {
      throw expected("a number");
    }
    int exponent = at < to ? exponent(at + 1, to) : 0;
    if (isLong) {
      String text = new String(word, from, to - from, StandardCharsets.US_ASCII);
      return Constant.of(Rational.of(new BigDecimal(text)));
    }
    digits = word[from] == '-' ? -digits : digits;
    return binary
        ? Constant.binary(digits, exponent)
        : Constant.decimal(digits, point < 0 ? exponent : exponent + point - count);
  }

  private int exponent(int from, int to) {
    int first = from < to && (word[from] == '-' || word[from] == '+') ? from + 1 : from;
    int size = first < to ? 0 : Integer.MAX_VALUE;
    for (int at = first; at < to && size <= LARGEST_EXPONENT; at++) {
      size = isDigit(at) ? 10 * size + word[at] - '0' : Integer.MAX_VALUE;
    }
    if (size > LARGEST_EXPONENT) {
      throw expected("a number with an exponent of at most " + LARGEST_EXPONENT);
    }
    return word[from] == '-' ? -size : size;
  }

  private boolean isDigit(int at) {
    return word[at] >= '0' && word[at] <= '9';
  }

  private void advance() {
    start = 0;
    end = 0;
    while (next == ' ' || next == '\t' || next == '\r') {
      next = read();
    }
    while (next > ' ' ? next != '#' : isControl(next)) {
      Refusal.unless(end < LONGEST_WORD, "a word is too long");
      word[end++] = (byte) next;
      next = read();
    }
  }

  /** A control character is kept in its word, which it spoils. */
  private static boolean isControl(int c) {
    return c >= 0 && c != ' ' && c != '\t' && c != '\r' && c != '\n';
  }

  private int read() {
    Refusal.unless(++lineLength < LONGEST_LINE, "a line is too long");
    if (position == limit) {
      try {
        limit = in.readNBytes(buffer, 0, buffer.length);
        position = 0;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return position < limit ? buffer[position++] & 0xff : -1;
  }

  private void open() {
    try {
      PushbackInputStream peeking = new PushbackInputStream(in, BYTE_ORDER_MARK.length);
      byte[] head = peeking.readNBytes(BYTE_ORDER_MARK.length);
      peeking.unread(Arrays.equals(head, BYTE_ORDER_MARK) ? new byte[0] : head);
      boolean zipped = Arrays.equals(Arrays.copyOf(head, GZIP_MARK.length), GZIP_MARK);
      in = zipped ? new GZIPInputStream(peeking, buffer.length) : peeking;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
