package org.cleave.proof.internal.lift;

import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.RoundedShift;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.SquareTerm;

/** The square of a column. A tangent is a square, and the chord a product of the two bounds. */
final class SquareLink extends Link {
  private static final double LARGEST_WHOLE = 1e6;

  private final int argument;

  SquareLink(ProofLog log, int column, int argument) {
    super(log, new SquareTerm(column, argument, 0, RoundedShift.NONE));
    this.argument = argument;
  }

  /** A whole argument lies above the chord of any two neighbours. */
  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    double floor = Math.floor(point[argument]);
    if (side > 0 && log.column(argument).whole() && Math.abs(floor) < LARGEST_WHOLE) {
      cuts.add(-2 * floor - 1, argument).add(1, term().column()).atLeast(-floor * (floor + 1));
    } else {
      super.separate(side, point, box, cuts);
    }
  }

  @Override
  public Reason reasonOf(Row cut, double[] point) {
    int column = term().column();
    double touch = -cut.coefficient(argument) / 2;
    if (cut.coefficient(column) < 0) {
      return (line, weight) ->
          line.number(weight)
              .factor("l", argument)
              .factor("u", argument)
              .number(-weight)
              .factor("d", column);
    } else if (log.column(argument).whole() && Math.abs(touch) <= LARGEST_WHOLE) {
      return new CurveCut(log, column, argument, cut, touch);
    }
    return (line, weight) ->
        line.number(weight)
            .word("[ 1")
            .column(argument)
            .number(-touch)
            .word("]")
            .number(weight)
            .factor("d", column);
  }
}
