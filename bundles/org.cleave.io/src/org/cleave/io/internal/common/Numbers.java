package org.cleave.io.internal.common;

/** Reads and writes decimal numbers, alike in every locale. */
public final class Numbers {
  private static final int EXACT_DIGITS = 15;
  private static final double LARGEST_PLAIN_INTEGER = 1e15;
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Returns the end of the unsigned number at an offset, or that offset if there is none. */
  public static int end(String text, int start) {
    return end(text, start, "eEdD");
  }

  /** Does the same where only some letters start an exponent. */
  public static int end(String text, int start, String exponentLetters) {
    int at = digitsEnd(text, start);
    if (text.startsWith(".", at) && !text.startsWith("..", at)) {
      int fractionEnd = digitsEnd(text, at + 1);
      at = fractionEnd == start + 1 ? start : fractionEnd;
    }
    if (at == start || at + 1 >= text.length() || exponentLetters.indexOf(text.charAt(at)) < 0) {
      return at;
    }
    int exponent = isSign(text.charAt(at + 1)) ? at + 2 : at + 1;
    int exponentEnd = digitsEnd(text, exponent);
    return exponentEnd > exponent ? exponentEnd : at;
  }

  /**
   * Returns the value of a piece of text, or NaN if it is no number. A short decimal is the
   * quotient of two exact doubles, so one division rounds it correctly (Clinger, 1990).
   */
  public static double parse(String text, int start, int end) {
    int first = start < end && isSign(text.charAt(start)) ? start + 1 : start;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (int at = first; at < end; at++) {
      char c = text.charAt(at);
      if (isDigit(c) && digits < EXACT_DIGITS) {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
      } else if (c == '.' && point < 0) {
        point = digits;
      } else {
        return digits == 0 ? Double.NaN : parseInFull(text.substring(start, end), first - start);
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    double size = point < 0 ? (double) mantissa : (double) mantissa / POWERS_OF_TEN[digits - point];
    return text.charAt(start) == '-' ? 0 - size : size;
  }

  /** Like {@link #parse}, but also knows inf and infinity, in any case. */
  public static double parseExtended(String text, int start, int end) {
    double value = parse(text, start, end);
    if (Double.isNaN(value) && start < end) {
      char first = text.charAt(start);
      String word = text.substring(isSign(first) ? start + 1 : start, end);
      if (word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity")) {
        return first == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }
    return value;
  }

  /** Returns a text that reads back as exactly this value. */
  public static String text(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER;
    return whole ? Long.toString((long) value) : Double.toString(value).replace('E', 'e');
  }

  private static double parseInFull(String word, int firstDigit) {
    return end(word, firstDigit) == word.length()
        ? Double.parseDouble(word.replace('d', 'e').replace('D', 'e')) + 0.0
        : Double.NaN;
  }

  private static boolean isSign(char c) {
    return c == '+' || c == '-';
  }

  private static int digitsEnd(String text, int start) {
    int at = start;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
