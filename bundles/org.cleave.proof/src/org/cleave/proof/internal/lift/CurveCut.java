package org.cleave.proof.internal.lift;

import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.LazyFact;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;

/** A line under a curve. */
final class CurveCut extends LazyFact {
  /** The line is lowered by these shares of the size of its terms, in turn. */
  private static final double[] MARGINS = {1e-13, 1e-11, 1e-8};

  private final ProofLog log;
  private final int column;
  private final int axis;
  private final double side;
  private final double slope;
  private final double least;
  private final double hint;

  CurveCut(ProofLog log, int column, int axis, Row cut, double hint) {
    super(log);
    this.log = log;
    this.column = column;
    this.axis = axis;
    this.hint = hint;
    side = cut.coefficient(column);
    slope = cut.coefficient(axis);
    least = cut.lower();
  }

  @Override
  protected boolean derive(int fact) {
    double near = 1 + Math.abs(least) + (Double.isFinite(hint) ? Math.abs(slope * hint) : 0);
    double far = near + Math.abs(slope) * log.finiteSize(axis);
    for (int k = 0; k < MARGINS.length; k++) {
      Line line = log.step("curve").fact(fact).column(axis);
      if (Double.isFinite(hint)) {
        line.number(hint);
      }
      line.word(":").number(side).column(column).number(slope).column(axis);
      if (line.number(MARGINS[k] * (k == 0 ? near : far) - least).submit()) {

        return true;
      }
    }

    return false;
  }
}
