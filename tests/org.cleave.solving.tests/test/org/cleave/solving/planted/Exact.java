package org.cleave.solving.planted;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** A formula in the model language, with its value in exact decimals. A condition is 1 or 0. */
record Exact(String text, Function<BigDecimal[], BigDecimal> function) {
  static Exact of(BigDecimal number) {
    String digits = number.stripTrailingZeros().toPlainString();
    return new Exact(number.signum() < 0 ? "(" + digits + ")" : digits, point -> number);
  }

  static Exact variable(String name, int position) {
    return new Exact(name, point -> point[position]);
  }

  BigDecimal at(BigDecimal[] point) {
    return function.apply(point);
  }

  boolean holdsAt(BigDecimal[] point) {
    return at(point).signum() != 0;
  }

  Exact plus(Exact other) {
    return join("%s + %s", other, BigDecimal::add);
  }

  /** Takes two factors that are no sums, or are {@link #enclosed}. */
  Exact times(Exact other) {
    return join("%s*%s", other, BigDecimal::multiply);
  }

  Exact enclosed() {
    return new Exact("(" + text + ")", function);
  }

  Exact squared() {
    return new Exact("(" + text + ")^2", point -> at(point).pow(2));
  }

  Exact abs() {
    return new Exact("abs(" + text + ")", point -> at(point).abs());
  }

  Exact quotient(Exact divisor, boolean up) {
    RoundingMode mode = up ? RoundingMode.CEILING : RoundingMode.FLOOR;
    return join((up ? "ceil" : "floor") + "((%s)/%s)", divisor, (a, b) -> a.divide(b, 0, mode));
  }

  Exact compared(String relation, Exact other) {
    IntPredicate holds =
        switch (relation) {
          case "<=" -> order -> order <= 0;
          case ">=" -> order -> order >= 0;
          case "<" -> order -> order < 0;
          case ">" -> order -> order > 0;
          case "=" -> order -> order == 0;
          default -> order -> order != 0;
        };
    return join("%s " + relation + " %s", other, (a, b) -> truth(holds.test(a.compareTo(b))));
  }

  Exact or(Exact other) {
    return join("(%s) or (%s)", other, BigDecimal::max);
  }

  Exact and(Exact other) {
    return join("(%s) and (%s)", other, BigDecimal::min);
  }

  Exact implies(Exact other) {
    return join("(%s) ==> (%s)", other, (a, b) -> truth(a.compareTo(b) <= 0));
  }

  Exact choosing(Exact then, Exact otherwise) {
    return new Exact(
        "(if %s then %s else %s)".formatted(text, then.text, otherwise.text),
        point -> (holdsAt(point) ? then : otherwise).at(point));
  }

  private Exact join(String format, Exact other, BinaryOperator<BigDecimal> operator) {
    return new Exact(
        format.formatted(text, other.text), point -> operator.apply(at(point), other.at(point)));
  }

  private static BigDecimal truth(boolean holds) {
    return holds ? BigDecimal.ONE : BigDecimal.ZERO;
  }
}
