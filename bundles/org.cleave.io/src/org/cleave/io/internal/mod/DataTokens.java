package org.cleave.io.internal.mod;

import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;

/**
 * The items of one data statement. Commas between them are optional, which hides decimal ones: "1,5
 * 2,5" could be two numbers or four. So a statement is ambiguous if it parts some items by blanks
 * alone, and its entries would come out whole with such commas read as decimal, too.
 */
final class DataTokens {
  private static final int DIGITS_IN_GROUP = 3;
  private static final String AMBIGUITY =
      "this looks like a decimal comma; write a point, or put a space after it if it parts two numbers";

  private final Lexer in;
  private final Source source;
  private int tightComma = -1;
  private int commasInRun;
  private boolean doubtInRun;
  private boolean hasSecondReading;
  private boolean afterTightComma;
  private boolean commasAreSeparators;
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
    return subscript(wanted, false);
  }

  /** Does the same for an item after which a comma is to be expected, if its tuple goes on. */
  Object subscript(String wanted, boolean tupleGoesOn) {
    if (!atItem()) {
      throw withHint(in.expected(wanted));
    }
    Object item = in.item();
    int length = in.place().end() - in.start();
    in.advance();
    boolean tight = in.is(",") && source.isCommaBetweenDigits(in.start());
    if (tight) {
      // No number has two commas, unless they part its thousands.
      commasAreSeparators |= afterTightComma && length != DIGITS_IN_GROUP;
      commasInRun++;
      doubtInRun |= !tupleGoesOn;
      tightComma = tightComma < 0 && !tupleGoesOn ? in.start() : tightComma;
    }
    afterTightComma = tight;
    if (!in.accept(",") && !spacedItems && atItem()) {
      spacedItems = !in.mark().text().contains("\n");
    }
    return item;
  }

  /** Ends a list or a table, each of whose entries had so many items. */
  void endRun(int width) {
    hasSecondReading |= doubtInRun && commasInRun % Math.max(1, width) == 0;
    commasInRun = 0;
    doubtInRun = false;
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

  void requireUnambiguous() {
    if (isAmbiguous()) {
      throw source.fault(tightComma, AMBIGUITY);
    }
  }

  void warnIfAmbiguous(Reading reading) {
    if (isAmbiguous()) {
      reading.warnOnce("decimal comma", source, tightComma, AMBIGUITY);
    }
  }

  private boolean isAmbiguous() {
    return hasSecondReading && spacedItems && !commasAreSeparators;
  }

  /** Returns the fault that a decimal comma has probably caused in place of this one. */
  Fault withHint(Fault fault) {
    return tightComma >= 0 && !commasAreSeparators ? source.fault(tightComma, AMBIGUITY) : fault;
  }
}
