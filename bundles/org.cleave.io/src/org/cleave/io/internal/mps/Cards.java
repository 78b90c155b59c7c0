package org.cleave.io.internal.mps;

import java.util.Locale;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;

/** The lines of an MPS file, one at a time, cut into the fields that are not blank. */
final class Cards {
  /** The first column of each fixed field, and the one after it, counted from 0. */
  private static final int[] FIXED_FIELDS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

  private static final int MOST_FIELDS = 7;

  private final Source source;
  private final String text;
  private final Reading reading;
  private final boolean fixed;
  private final int[] starts = new int[MOST_FIELDS];
  private final int[] ends = new int[MOST_FIELDS];
  private int lineStart;
  private int lineEnd = -1;
  private int size;

  /** Fixed fields are told by their columns and may hold blanks; free ones are parted by blanks. */
  Cards(Source source, Reading reading, boolean fixed) {
    this.source = source;
    this.reading = reading;
    this.fixed = fixed;
    text = source.text();
  }

  /** Moves to the next line that is neither blank nor a comment; returns whether there is one. */
  boolean next() {
    for (size = 0; size == 0 && lineEnd + 1 < text.length(); ) {
      reading.tick();
      lineStart = lineEnd + 1;
      lineEnd = source.lineEnd(lineStart);
      splitAtBlanks();
      if (size > 0
          && text.charAt(starts[0]) == '*'
          && (!isIndented() || size == 1 || ends[0] == starts[0] + 1)) {
        size = 0;
      } else if (fixed && size > 1 && isIndented()) {
        splitAtColumns();
      }
    }
    return size > 0;
  }

  private void splitAtBlanks() {
    int at = lineStart;
    while (size < MOST_FIELDS) {
      while (at < lineEnd && text.charAt(at) <= ' ') {
        at++;
      }
      if (at == lineEnd) {
        return;
      }
      starts[size] = at;
      while (at < lineEnd && text.charAt(at) > ' ') {
        at++;
      }
      ends[size++] = at;
    }
  }

  private void splitAtColumns() {
    size = 0;
    for (int k = 0; k < FIXED_FIELDS.length; k += 2) {
      int start = Math.min(lineStart + FIXED_FIELDS[k], lineEnd);
      int end = Math.min(lineStart + FIXED_FIELDS[k + 1], lineEnd);
      int next = k + 2 < FIXED_FIELDS.length ? lineStart + FIXED_FIELDS[k + 2] : end + 1;
      if (!text.substring(end, Math.min(next, lineEnd)).isBlank()) {
        throw source.fault(end, "this field overruns its columns in fixed MPS");
      }
      String field = text.substring(start, end);
      if (!field.isBlank()) {
        starts[size] = end - field.stripLeading().length();
        ends[size++] = start + field.stripTrailing().length();
      }
    }
  }

  boolean isIndented() {
    return starts[0] > lineStart;
  }

  int size() {
    return size;
  }

  /** Drops the fields from one on. */
  void cut(int field) {
    size = field;
  }

  boolean startsWith(int field, char first) {
    return text.charAt(starts[field]) == first;
  }

  String word(int field) {
    return Source.composed(source.typed().substring(starts[field], ends[field]));
  }

  String keyword(int field) {
    return text.substring(starts[field], ends[field]).toUpperCase(Locale.ROOT);
  }

  boolean isNumber(int field) {
    return !Double.isNaN(Numbers.parse(text, starts[field], ends[field]));
  }

  /** Reads a bound or a side, which may be infinite. */
  double limit(int field) {
    double value = Numbers.parseExtended(text, starts[field], ends[field]);
    if (Double.isNaN(value)) {
      throw expected(field, "a number");
    }
    return value;
  }

  double coefficient(int field) {
    double value = limit(field);
    if (Double.isInfinite(value)) {
      throw expected(field, "a finite coefficient");
    }
    return value;
  }

  void require(boolean fits, String layout) {
    if (!fits) {
      throw lineEnd == text.length()
          ? source.cutShort("ENDATA")
          : source.expected(layout, starts[0], ends[size - 1]);
    }
  }

  int offset(int field) {
    return starts[field];
  }

  Fault expected(int field, String wanted) {
    return source.expected(wanted, starts[field], ends[field]);
  }

  Fault fault(int field, String reason) {
    return source.fault(starts[field], reason);
  }

  void warn(String topic, int offset, String warning) {
    reading.warnOnce(topic, source, offset, warning);
  }
}
