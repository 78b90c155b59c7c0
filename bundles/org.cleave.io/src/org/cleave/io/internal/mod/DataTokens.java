package org.cleave.io.internal.mod;

import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Source;

/** The items of one data statement. Commas between them are optional, which hides decimal ones. */
final class DataTokens {
  private final Lexer in;
  private final Source source;
  private int tightComma = -1;
  private boolean spacedItems;

  DataTokens(Lexer in) {
    this.in = in;
    source = in.source();
  }

  boolean atItem() {
    return in.kind() != Lexer.Kind.SYMBOL && in.kind() != Lexer.Kind.END;
  }

  /** Passes a number or a word, and the comma after it. */
  Object item(String wanted) {
    if (!atItem()) {
      throw withHint(in.expected(wanted));
    }
    Object item = in.item();
    in.advance();
    if (in.is(",")) {
      tightComma =
          tightComma < 0 && source.isCommaBetweenDigits(in.start()) ? in.start() : tightComma;
      in.advance();
    } else if (!spacedItems && atItem()) {
      spacedItems = !in.mark().text().contains("\n");
    }
    return item;
  }

  /** Passes the value of a parameter or a variable. */
  Object value(ValuedEntity entity) {
    if (in.kind() == Lexer.Kind.NUMBER
        || (entity instanceof ParameterEntity parameter && parameter.symbolic)) {
      return item("a value");
    }
    double infinite =
        in.kind() == Lexer.Kind.NAME
            ? Numbers.parseExtended(in.word(), 0, in.word().length())
            : Double.NaN;
    if (Double.isNaN(infinite)) {
      throw withHint(in.expected("a number for " + entity.name));
    }
    item("");
    return infinite;
  }

  /** Refuses "1,5 2,5", which could be two numbers or four. */
  void requireUnambiguous() {
    if (tightComma >= 0 && spacedItems) {
      throw ambiguity();
    }
  }

  /** Returns the fault that a decimal comma has probably caused in place of this one. */
  Fault withHint(Fault fault) {
    return tightComma >= 0 ? ambiguity() : fault;
  }

  private Fault ambiguity() {
    return source.fault(
        tightComma,
        "this looks like a decimal comma; write a point, or put a space after it if it parts two numbers");
  }
}
