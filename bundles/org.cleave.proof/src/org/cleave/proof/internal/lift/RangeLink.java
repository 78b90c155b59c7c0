package org.cleave.proof.internal.lift;

import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Reason;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.Term;

/** A term that only carries ranges. Rows tie its column to other terms, whose cuts serve it too. */
class RangeLink extends Link {
  RangeLink(ProofLog log, Term term) {
    super(log, term);
  }

  @Override
  public final double miss(double[] point) {
    return 0;
  }

  @Override
  public final boolean isConvex(int side, Box box) {
    return true;
  }

  @Override
  final void needArguments(int side, Box box, NeededSides sides) {}

  @Override
  public final void separate(int side, double[] point, Box box, Cuts cuts) {}

  @Override
  public final Reason reasonOf(Row cut, double[] point) {
    throw new IllegalStateException("this term has no cuts");
  }
}
