package org.cleave.io.internal.lp;

import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;

/** Cuts an LP file into tokens, one at a time. */
final class LpLexer {
  /** What a token is. */
  enum Kind {
    NAME,
    NUMBER,
    COMPARISON,
    SYMBOL,
    END
  }

  private static final String ENDS_NAME = "+-*^<>=:[]\\≤≥";

  private final Source source;
  private final String text;
  private final Reading reading;
  private Kind kind = Kind.END;
  private String word = "";
  private int previousEnd;
  private int start;
  private int end;
  private boolean startsLine;

  LpLexer(Source source, Reading reading) {
    this.source = source;
    this.reading = reading;
    text = source.text();
    advance();
  }

  boolean at(Kind wanted) {
    return kind == wanted;
  }

  /** Returns a name or a symbol; a comparison is one of "<=", ">=" and "=". */
  String word() {
    return word;
  }

  double number() {
    return Numbers.parseExtended(text, start, end);
  }

  int start() {
    return start;
  }

  boolean startsLine() {
    return startsLine || kind == Kind.END;
  }

  boolean is(String wanted) {
    return word.equalsIgnoreCase(wanted);
  }

  boolean accept(String wanted) {
    boolean found = is(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  Fault expected(String wanted) {
    return source.expected(wanted, start, end);
  }

  int mark() {
    return previousEnd;
  }

  void reset(int mark) {
    end = mark;
    advance();
  }

  /** Returns whether this is a name with a colon after it. */
  boolean atLabel() {
    int at = end;
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return (kind == Kind.NAME || kind == Kind.NUMBER) && text.startsWith(":", at);
  }

  /** Passes an arrow, which is two or three tokens, if it comes next. */
  boolean acceptArrow(String arrow) {
    boolean found = text.startsWith(arrow, start);
    if (found) {
      reset(start + arrow.length());
    }
    return found;
  }

  /** Passes a label, and returns its name. */
  String label() {
    String name = source.typed().substring(start, end);
    advance();
    advance();
    return name;
  }

  void advance() {
    reading.tick();
    previousEnd = end;
    startsLine = end == 0;
    for (start = end; start < text.length(); start++) {
      if (text.charAt(start) == '\\') {
        start = source.lineEnd(start) - 1;
      } else if (text.charAt(start) > ' ') {
        break;
      }
      startsLine |= text.charAt(start) == '\n';
    }
    word = "";
    end = start;
    if (start == text.length()) {
      kind = Kind.END;
    } else {
      scan(text.charAt(start));
    }
  }

  private void scan(char first) {
    if (Numbers.isDigit(first) || first == '.') {
      end = Numbers.end(text, start, "eE");
    }
    if (end > start) {
      kind = Kind.NUMBER;
    } else if ("<>=≤≥".indexOf(first) >= 0) {
      scanComparison(first);
    } else if (ENDS_NAME.indexOf(first) >= 0 || first == '/' || first == ',' || first == '.') {
      kind = Kind.SYMBOL;
      end++;
      word = String.valueOf(first);
    } else {
      scanName();
    }
  }

  private void scanComparison(char first) {
    char second = ++end < text.length() ? text.charAt(end) : ' ';
    if (second == '=' || (first == '=' && (second == '<' || second == '>'))) {
      end++;
    }
    char direction = first == '=' ? second : first;
    kind = Kind.COMPARISON;
    word =
        switch (direction) {
          case '<', '≤' -> "<=";
          case '>', '≥' -> ">=";
          default -> "=";
        };
  }

  /** Brackets that open within a name, as in Gurobi's x[1,-2], belong to it. */
  private void scanName() {
    int open = 0;
    int outside = end;
    for (int at = end; at < text.length() && text.charAt(at) > ' '; at++) {
      char c = text.charAt(at);
      if (c == '[') {
        open++;
      } else if (open > 0) {
        open -= c == ']' ? 1 : 0;
      } else if (ENDS_NAME.indexOf(c) >= 0) {
        break;
      }
      outside = open == 0 ? at + 1 : outside;
    }
    end = outside;
    kind = Kind.NAME;
    word = Source.composed(source.typed().substring(start, end));
  }
}
