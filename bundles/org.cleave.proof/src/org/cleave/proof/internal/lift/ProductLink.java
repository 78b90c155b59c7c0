package org.cleave.proof.internal.lift;

import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.term.ProductTerm;

/** A product of two columns. Each of McCormick's planes is a product of two bounds. */
final class ProductLink extends Link {
  ProductLink(ProofLog log, int column, int left, int right) {
    super(log, new ProductTerm(column, left, right));
  }

  @Override
  public Reason reasonOf(Row cut, double[] point) {
    int a = term().argument(0);
    int b = term().argument(1);
    double side = cut.coefficient(term().column());
    double cornerA = -side * cut.coefficient(b);
    double cornerB = -side * cut.coefficient(a);
    boolean lowA =
        cornerA <= log.lower(a) && (side > 0 ? cornerB <= log.lower(b) : cornerB >= log.upper(b));
    boolean lowB = lowA == (side > 0);
    return (line, weight) ->
        line.number(weight)
            .factor(lowA ? "l" : "u", a)
            .factor(lowB ? "l" : "u", b)
            .number(side * weight)
            .factor("d", term().column());
  }

  @Override
  public void narrowArgument(int column, Interval range) {
    int other = term().argument(0) + term().argument(1) - column;
    if (log.lower(other) < 0 && log.upper(other) > 0) {
      super.narrowArgument(column, range);
    } else {
      log.step("narrow").column(column).word(": 1").factor("d", term().column()).submit();
    }
  }
}
