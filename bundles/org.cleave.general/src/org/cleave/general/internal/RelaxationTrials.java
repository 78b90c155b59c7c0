package org.cleave.general.internal;

import org.cleave.engine.internal.core.Trials;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.reform.internal.range.Box;

/** Solves a node's linear program again for the engine's strong branching and diving. */
final class RelaxationTrials implements Trials {
  /** Setting up a solve costs about as much as this many pivots. */
  private static final int SETUP_PIVOTS = 10;

  private final Relaxation relaxation;
  private byte[] basis = {};
  private int rowCount;
  private long solves;

  RelaxationTrials(Relaxation relaxation) {
    this.relaxation = relaxation;
  }

  /** Counts the setup of a solve that did not pass through here. */
  void countSolve() {
    solves++;
  }

  @Override
  public double solve(Box box, double cutoff, long pivots) {
    solves++;
    for (int j = 0; j < box.size(); j++) {
      relaxation.program.setBounds(j, box.lower(j), box.upper(j));
    }
    return relaxation.estimate(cutoff, pivots);
  }

  @Override
  public boolean refine(Box box) {
    return relaxation.separateAt(relaxation.point, box, false) > 0;
  }

  @Override
  public boolean copyPoint(double[] point) {
    System.arraycopy(relaxation.point, 0, point, 0, point.length);
    return relaxation.status() == LpStatus.OPTIMAL;
  }

  @Override
  public void mark() {
    rowCount = relaxation.program.rowCount();
    basis = relaxation.simplex.saveBasis();
  }

  @Override
  public void rewind() {
    relaxation.program.truncateRows(rowCount);
    relaxation.simplex.loadBasis(basis);
  }

  @Override
  public long work() {
    return relaxation.simplex.iterations() + SETUP_PIVOTS * solves;
  }
}
