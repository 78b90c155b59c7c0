package org.cleave.io.internal.lp;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cleave.io.internal.common.Draft;
import org.cleave.io.internal.common.Polynomial;
import org.cleave.io.internal.common.Source;

/** Parses the sums of an LP file: linear terms, constants, and quadratic terms in brackets. */
final class TermParser {
  private final Source source;
  private final LpLexer in;
  private final Headings headings;
  private final Draft draft;

  /** The names that only lists of types have had so far, each with its offset. */
  private final Map<String, Integer> onlyListed = new LinkedHashMap<>();

  TermParser(Source source, LpLexer in, Headings headings, Draft draft) {
    this.headings = headings;
    this.source = source;
    this.in = in;
    this.draft = draft;
  }

  /** Parses as many terms as follow, which may be none. */
  Polynomial sum(boolean isObjective) {
    Polynomial sum = new Polynomial();
    boolean more = in.at(LpLexer.Kind.NUMBER) || in.is("[") || atVariable();
    while (more || atSign()) {
      double sign = sign();
      boolean hasNumber = in.at(LpLexer.Kind.NUMBER);
      double coefficient = hasNumber ? sign * coefficient() : sign;
      if (in.accept("[")) {
        brackets(sum, coefficient, isObjective);
      } else if (hasNumber && !in.accept("*") && !atVariable()) {
        sum.add(coefficient);
      } else {
        sum.add(coefficient, variable().index);
        if (in.is("*") || in.is("^")) {
          throw source.fault(
              in.start(), "a quadratic term must stand in brackets, as in [ 2 x * y ]");
        }
      }
      more = false;
    }
    return sum;
  }

  private void brackets(Polynomial sum, double factor, boolean isObjective) {
    int firstTerm = sum.size();
    while (!in.accept("]")) {
      if (sum.size() > firstTerm && !atSign()) {
        throw in.expected("'+', '-' or ']'");
      }
      double coefficient = sign();
      if (in.at(LpLexer.Kind.NUMBER)) {
        coefficient *= coefficient();
        in.accept("*");
      }
      int left = variable().index;
      if (in.accept("^")) {
        two("the exponent 2");
        sum.add(coefficient, left, left);
      } else if (in.accept("*") || atVariable()) {
        sum.add(coefficient, left, variable().index);
      } else {
        throw in.expected("'*' or '^', as every term in brackets is quadratic,");
      }
    }
    boolean halved = in.accept("/");
    if (halved) {
      two("the divisor 2");
    } else if (isObjective) {
      throw in.expected("'/ 2' after the objective's brackets");
    }
    sum.scale(firstTerm, halved ? factor / 2 : factor);
  }

  private void two(String wanted) {
    if (in.number() != 2) {
      throw in.expected(wanted);
    }
    in.advance();
  }

  private boolean atSign() {
    return in.is("+") || in.is("-");
  }

  private double sign() {
    double sign = 1;
    for (; atSign(); in.advance()) {
      sign = in.is("-") ? -sign : sign;
    }
    return sign;
  }

  private double coefficient() {
    double value = in.number();
    if (Double.isInfinite(value)) {
      throw in.expected("a finite coefficient");
    }
    in.advance();
    return value;
  }

  /** Parses a signed number or infinity if one comes next, and else stays and returns NaN. */
  double optionalLimit() {
    int mark = in.mark();
    double limit = sign() * in.number() + 0.0;
    if (Double.isNaN(limit)) {
      in.reset(mark);
    } else {
      in.advance();
    }
    return limit;
  }

  double limit(String wanted) {
    double limit = optionalLimit();
    if (Double.isNaN(limit)) {
      throw in.expected(wanted);
    }
    return limit;
  }

  private boolean atVariable() {
    return in.at(LpLexer.Kind.NAME) && !in.atLabel() && !headings.isNext();
  }

  Draft.Column variable() {
    requireVariable();
    Draft.Column column = column(in.word(), in.start());
    in.advance();
    return column;
  }

  /** Returns the column of a name that the model uses. */
  Draft.Column column(String name, int offset) {
    onlyListed.remove(name);
    return draft.column(name, offset);
  }

  /** Parses an entry of a list such as General. */
  Draft.Column listedVariable() {
    requireVariable();
    if (draft.find(in.word()) == null) {
      onlyListed.put(in.word(), in.start());
    }
    Draft.Column column = draft.column(in.word(), in.start());
    in.advance();
    return column;
  }

  Map<String, Integer> onlyListed() {
    return onlyListed;
  }

  private void requireVariable() {
    if (!atVariable() || !Double.isNaN(in.number()) || in.is("nan")) {
      throw in.expected("a variable");
    }
  }
}
