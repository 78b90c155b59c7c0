package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;

/** Cuts AMPL text into tokens, one at a time. Data has rules of its own: 3-a is one word there. */
final class Lexer {
  /** What a token is. */
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    END
  }

  private static final List<String> LONG_SYMBOLS =
      List.of(
          "==>", "<==>", "<==", "..", ":=", "<=", ">=", "==", "!=", "<>", "**", "&&", "||", "<<",
          ">>", "->");

  private final Source source;
  private final String text;
  private final Reading reading;
  private boolean inData;
  private Kind kind = Kind.END;
  private String word = "";
  private double number;
  private int start;
  private int end;
  private int previousEnd;

  Lexer(Source source, Reading reading) {
    this.source = source;
    this.reading = reading;
    text = source.text();
    advance();
  }

  Source source() {
    return source;
  }

  Kind kind() {
    return kind;
  }

  /** Returns a name, or a symbol in its usual spelling; for any other token, "". */
  String word() {
    return kind == Kind.STRING ? "" : word;
  }

  /** Returns a number as a Double, and a string or name as a String. */
  Object item() {
    return kind == Kind.NUMBER ? (Object) number : word;
  }

  int start() {
    return start;
  }

  Place place() {
    return new Place(source, start, end);
  }

  /** Returns the stretch from an offset to the end of the last token that was passed. */
  Place since(int offset) {
    return new Place(source, offset, Math.max(offset, previousEnd));
  }

  boolean is(String wanted) {
    return kind != Kind.STRING && word.equals(wanted);
  }

  boolean accept(String wanted) {
    boolean found = is(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String wanted) {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  /** Passes the next semicolon. */
  void skipStatement() {
    while (kind != Kind.END && !is(";")) {
      advance();
    }
    expect(";");
  }

  /** Passes a string, or else all up to a blank or one of some characters. */
  String rawWord(String ends) {
    if (kind != Kind.STRING) {
      end = start;
      while (end < text.length() && text.charAt(end) > ' ' && ends.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      word = source.typed().substring(start, end);
    }
    String name = word;
    advance();
    return name;
  }

  /** Returns the word after the bracket that closes this one. */
  String peekPastBrackets() {
    Place mark = mark();
    String opening = word;
    String closing = is("(") ? ")" : "}";
    int open = 0;
    do {
      open += is(opening) ? 1 : is(closing) ? -1 : 0;
      advance();
    } while (open > 0 && open < Limits.NESTING && kind != Kind.END);
    String next = word();
    reset(mark);
    return next;
  }

  Fault expected(String wanted) {
    return source.expected(wanted, start, end);
  }

  /** Returns the word of the token after this one. */
  String peek() {
    Place mark = mark();
    advance();
    String next = word();
    reset(mark);
    return next;
  }

  /** Returns the gap before this token, to come back to. */
  Place mark() {
    return new Place(source, /* start= */ previousEnd, /* end= */ start);
  }

  void reset(Place mark) {
    end = mark.start();
    advance();
  }

  /** Sets which rules apply, from this token on. */
  void readData(boolean data) {
    if (inData != data) {
      inData = data;
      reset(mark());
    }
  }

  void advance() {
    reading.tick();
    previousEnd = end;
    start = skipSpace(end);
    end = start;
    word = "";
    if (start == text.length()) {
      kind = Kind.END;
      return;
    }
    char first = text.charAt(start);
    if (first == '\'' || first == '"') {
      scanString(first);
    } else if (inData
        ? isDataCharacter(first)
        : isNameCharacter(first) && !Numbers.isDigit(first)) {
      scanWord();
    } else if (Numbers.isDigit(first) || (first == '.' && Numbers.end(text, start) > start)) {
      end = Numbers.end(text, start);
      kind = Kind.NUMBER;
      number = Numbers.parse(text, start, end);
    } else {
      scanSymbol(first);
    }
  }

  private int skipSpace(int from) {
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == ' ' || c == '\n' || c == '\t') {
        at++;
      } else if (c == '#') {
        at = source.lineEnd(at);
      } else if (c == '/' && text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          throw source.fault(at, "this comment is never closed with */");
        }
        at = close + 2;
      } else {
        break;
      }
    }
    return at;
  }

  private void scanWord() {
    while (end < text.length()
        && (inData ? isDataCharacter(text.charAt(end)) : isNameCharacter(text.charAt(end)))) {
      end++;
    }
    number = inData ? Numbers.parse(text, start, end) : Double.NaN;
    kind = Double.isNaN(number) ? Kind.NAME : Kind.NUMBER;
    if (kind == Kind.NAME) {
      end = !inData && text.startsWith("s.t.", start) ? start + "s.t.".length() : end;
      word = Source.composed(text.substring(start, end));
    }
  }

  private void scanString(char quote) {
    StringBuilder content = new StringBuilder();
    for (end = start + 1; end < text.length() && text.charAt(end) != '\n'; end++) {
      char c = text.charAt(end);
      if (c == quote && isDelimiter(end) && (++end == text.length() || text.charAt(end) != quote)) {
        kind = Kind.STRING;
        word = Source.composed(content.toString());
        return;
      }
      if (c == '\\' && (text.startsWith("\n", end + 1) || text.startsWith(" \n", end + 1))) {
        end = source.lineEnd(end);
      } else {
        content.append(source.typed().charAt(end));
      }
    }
    throw source.fault(start, "this string is not closed on its line");
  }

  /** A curly quote ends only a string that one began, and not as an apostrophe within a word. */
  private boolean isDelimiter(int quote) {
    if (!isCurly(quote)) {
      return true;
    }
    return isCurly(start)
        && !(quote + 1 < text.length() && Character.isLetter(text.charAt(quote + 1)));
  }

  private boolean isCurly(int quote) {
    return source.typed().charAt(quote) != text.charAt(quote);
  }

  private void scanSymbol(char first) {
    kind = Kind.SYMBOL;
    String symbol = String.valueOf(first);
    if (start + 1 < text.length() && "=<>.*&|".indexOf(text.charAt(start + 1)) >= 0) {
      for (String candidate : LONG_SYMBOLS) {
        if (text.startsWith(candidate, start)) {
          symbol = candidate;
          break;
        }
      }
    }
    end = start + symbol.length();
    word =
        switch (symbol) {
          case "==" -> "=";
          case "<>", "≠" -> "!=";
          case "≤" -> "<=";
          case "≥" -> ">=";
          case "**" -> "^";
          case "×", "·" -> "*";
          case "&&" -> "and";
          case "||" -> "or";
          case "!" -> "not";
          default -> symbol;
        };
  }

  static boolean isNameCharacter(char c) {
    if (c <= 'z') {
      return c >= 'a' || Numbers.isDigit(c) || (c >= 'A' && c <= 'Z') || c == '_';
    }
    return Character.isLetter(c) || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static boolean isDataCharacter(char c) {
    return isNameCharacter(c) || c == '.' || c == '-' || c == '+';
  }
}
