package org.cleave.proof.internal.lift;

import org.cleave.model.Interval;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.curve.Curve;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.term.CurveTerm;

/** A function of one column, which may pass through others. The checker bisects its axis. */
class CurveLink extends Link {
  private final boolean isOneStep;

  CurveLink(ProofLog log, int column, int axis, Formula formula, boolean isOneStep) {
    super(log, new CurveTerm(column, axis, new Curve(formula)));
    this.isOneStep = isOneStep;
  }

  @Override
  public Reason reasonOf(Row cut, double[] point) {
    return new CurveCut(log, term().column(), term().argument(0), cut, point[term().argument(0)]);
  }

  @Override
  public void narrowColumn(Interval range) {
    if (isOneStep) {
      super.narrowColumn(range);
      return;
    }
    int column = term().column();
    if (range.lower() > log.lower(column)) {
      bound(1, range.lower());
    }
    if (range.upper() < log.upper(column)) {
      bound(-1, -range.upper());
    }
  }

  @Override
  public void refute() {
    int axis = term().argument(0);
    Interval range =
        ((CurveTerm) term()).curve().range(Interval.of(log.lower(axis), log.upper(axis)));
    int column = term().column();
    if (isOneStep || range.isEmpty()) {
      super.refute();
    } else if (range.lower() > log.upper(column)) {
      bound(1, range.lower() / 2 + log.upper(column) / 2);
    } else if (range.upper() < log.lower(column)) {
      bound(-1, -range.upper() / 2 - log.lower(column) / 2);
    }
  }

  private void bound(int side, double least) {
    int column = term().column();
    Row row = new Row(new int[] {column}, new double[] {side}, least, Double.POSITIVE_INFINITY);
    Reason reason = new CurveCut(log, column, term().argument(0), row, Double.NaN);
    if (reason.establish()) {
      Line line = log.step("narrow").column(column).word(":");
      reason.addTerms(line, 1);
      line.submit();
    }
  }
}
