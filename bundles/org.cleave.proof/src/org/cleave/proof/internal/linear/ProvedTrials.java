package org.cleave.proof.internal.linear;

import org.cleave.engine.internal.node.Trials;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;

/** Strong branching for a proof. Only a trial that closes its side is written, as a split. */
final class ProvedTrials implements Trials {
  private final ProofLog log;
  private final ProvedProgram relaxation;
  private final Box box;

  ProvedTrials(ProofLog log, ProvedProgram relaxation, Box box) {
    this.log = log;
    this.relaxation = relaxation;
    this.box = box;
  }

  @Override
  public double solve(double cutoff, long pivots) {
    relaxation.setBounds(box);
    boolean closes = log.isClosed() || (relaxation.estimate(pivots) && closeSide());
    return closes ? Double.POSITIVE_INFINITY : Math.min(relaxation.value(), relaxation.limit);
  }

  /** The trial's variable is the one on which the domain is ahead of the checker. */
  private boolean closeSide() {
    double[] multipliers = relaxation.certificate();
    for (int j = 0; j < relaxation.point.length; j++) {
      boolean below = box.upper(j) < log.upper(j);
      if (box.isInteger(j)
          && (below || box.lower(j) > log.lower(j))
          && relaxation.establish(multipliers)) {
        log.split(j, below, below ? box.upper(j) : box.lower(j));
        boolean closed = relaxation.close(multipliers);
        log.otherwise();
        log.join();
        return closed;
      }
    }
    return false;
  }

  @Override
  public boolean copyPoint(double[] point) {
    System.arraycopy(relaxation.point, 0, point, 0, relaxation.point.length);
    return relaxation.status() == LpStatus.OPTIMAL;
  }

  @Override
  public Runnable mark() {
    return relaxation.mark();
  }

  @Override
  public long pivotWork() {
    return relaxation.simplex.pivotWork();
  }
}
