package org.cleave.io.internal.mod;

import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.jspecify.annotations.Nullable;

/** An interval after "in": [a, b], interval (a, b], integer [a, b], Reals or Integers. */
record Span(Formula lower, boolean openBelow, Formula upper, boolean openAbove, boolean integer) {
  /** Parses one if it comes next. */
  static @Nullable Span parse(Lexer in, FormulaParser formulas) {
    boolean integer = in.is("integer") || in.is("Integers");
    if ((in.is("Reals") || in.is("Integers")) && !formulas.knows(in.word())) {
      Place place = in.place();
      in.advance();
      return new Span(
          new Literal(place, Double.NEGATIVE_INFINITY),
          false,
          new Literal(place, Double.POSITIVE_INFINITY),
          false,
          integer);
    }
    if (!in.accept("interval") && !in.accept("integer") && !in.is("[")) {
      return null;
    }
    boolean openBelow = in.accept("(");
    if (!openBelow) {
      in.expect("[");
    }
    Formula lower = formulas.parse(FormulaParser.ARITHMETIC);
    in.expect(",");
    Formula upper = formulas.parse(FormulaParser.ARITHMETIC);
    boolean openAbove = in.accept(")");
    if (!openAbove) {
      in.expect("]");
    }
    return new Span(lower, openBelow, upper, openAbove, integer);
  }
}
