package org.cleave.proof.internal.lift;

import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/**
 * The square of a·x + b, which a row ties to x². The cuts of x² then serve all such squares at
 * once, and this link only carries ranges.
 */
final class ShiftedSquareLink extends SquareLink {
  ShiftedSquareLink(ProofLog log, int column, int argument) {
    super(log, column, argument);
  }

  @Override
  public double miss(double[] point) {
    return 0;
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {}
}
