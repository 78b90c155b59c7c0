package org.cleave.proof.internal.lift;

import java.util.Optional;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Function;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Max;
import org.cleave.model.internal.function.Min;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.term.ExtremumTerm;

/**
 * The range of a maximum or minimum. The checker reads it as m = (a + b ± |d|)/2 with d = a − b,
 * whose intervals are far too wide. On each side of d = 0 it is a or b. Its cuts are those of |d|.
 */
final class ExtremumLink extends RangeLink {
  private final int size;
  private final int difference;
  private final int sign;

  /** For each side s of d, the fact that m is that side's argument plus sign · (|d| − s·d)/2. */
  private final int[] equations = new int[2];

  private ExtremumLink(ProofLog log, int column, int size, int sign, int[] arguments) {
    super(log, new ExtremumTerm(column, sign > 0 ? new Max() : new Min(), arguments));
    this.size = size;
    this.sign = sign;
    difference = ((Column.Call) log.column(size)).argument();
    for (int k = 0; k < 2; k++) {
      equations[k] = log.newFact();
      log.step("equal")
          .fact(equations[k])
          .word(": 1")
          .column(column)
          .word("-1")
          .column(arguments[k])
          .number(-sign / 2.0)
          .column(size)
          .number(sign * sideOf(k) / 2.0)
          .column(difference)
          .word(": 1")
          .factor("d", column)
          .word("-1")
          .factor("d", arguments[k])
          .number(sign * sideOf(k) / 2.0)
          .factor("d", difference)
          .require();
    }
  }

  /** Returns the link of a form that is such an extremum, and defines its two arguments. */
  static Optional<Link> of(ProofLog log, int column, Column.Form form) {
    Combination<Monomial> mean = form.polynomial().exact();
    int last =
        mean.weights.keySet().stream()
            .filter(m -> m.degree() == 1)
            .mapToInt(m -> m.column(0))
            .max()
            .orElse(0);
    Rational half = mean.weight(Monomial.of(last));
    if (Math.abs(ProvedRow.near(half)) != 0.5
        || !half.equals(Rational.of(ProvedRow.near(half)))
        || !(log.column(last) instanceof Column.Call call)
        || call.function().kind() != Function.Kind.ABS
        || !(log.column(call.argument()) instanceof Column.Form difference)) {
      return Optional.empty();
    }
    mean.weights.remove(Monomial.of(last));
    int[] arguments = new int[2];
    for (int k = 0; k < 2; k++) {
      arguments[k] =
          log.define(
              new Combination<Monomial>()
                  .addAll(Rational.ONE, mean)
                  .addAll(k == 0 ? half : half.negate(), difference.polynomial().exact()));
    }
    return Optional.of(new ExtremumLink(log, column, last, half.signum(), arguments));
  }

  private static int sideOf(int argument) {
    return argument == 0 ? 1 : -1;
  }

  @Override
  public void narrowColumn(Interval range) {
    if (Double.isFinite(sign > 0 ? range.lower() : range.upper())) {
      narrowBy(0, 1);
      narrowBy(1, 1);
    }
    if (Double.isFinite(sign > 0 ? range.upper() : range.lower())) {
      log.split(difference, false, 0);
      narrowBy(0, -1);
      log.otherwise();
      narrowBy(1, -1);
      log.join();
    }
  }

  /** Narrows by direction · (|d| − s·d) ≥ 0. With the direction −1, that holds on side s only. */
  private void narrowBy(int argument, int direction) {
    int fact = log.newFact();
    if (log.step("curve")
        .fact(fact)
        .column(difference)
        .word(":")
        .number(direction)
        .column(size)
        .number(-direction * sideOf(argument))
        .column(difference)
        .submit()) {
      log.step("narrow")
          .column(term().column())
          .word(": 1p-1")
          .fact(fact)
          .number(direction * sign)
          .fact(equations[argument])
          .submit();
    }
  }

  @Override
  public void refute() {
    narrowColumn(Interval.of(0));
  }

  @Override
  public void narrowArgument(int column, Interval range) {}
}
