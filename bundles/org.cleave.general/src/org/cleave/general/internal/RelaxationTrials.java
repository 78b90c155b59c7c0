package org.cleave.general.internal;

import java.util.List;
import org.cleave.engine.internal.node.Trials;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/** Solves a node's linear program again for the engine's strong branching and diving. */
final class RelaxationTrials implements Trials {

  private final LinearRelaxation relaxation;
  private final Box box;
  private boolean hasOtherUnits;

  private long boundings;

  RelaxationTrials(LinearRelaxation relaxation, Box box) {
    this.box = box;
    this.relaxation = relaxation;
  }

  /** Notes that the loop is about to solve the relaxation itself. */
  void noteBounding() {
    boundings++;
    hasOtherUnits = false;
  }

  @Override
  public double solve(double cutoff, long pivots) {
    if (hasOtherUnits) {
      relaxation.setBox(box);
      hasOtherUnits = false;
    }
    for (int j = 0; j < box.size(); j++) {
      relaxation.program.setBounds(j, box.lower(j), box.upper(j));
    }
    return relaxation.estimate(cutoff, pivots);
  }

  @Override
  public boolean refine() {
    return !relaxation.separateAt(relaxation.point, box, false).isEmpty();
  }

  @Override
  public boolean copyPoint(double[] point) {
    System.arraycopy(relaxation.point, 0, point, 0, point.length);
    return relaxation.status() == LpStatus.OPTIMAL;
  }

  @Override
  public Runnable mark() {
    List<Row> cuts = relaxation.cuts();
    byte[] basis = relaxation.simplex.saveBasis();
    long boundingsThen = boundings;
    return () -> {
      relaxation.load(cuts, basis);
      hasOtherUnits |= boundings != boundingsThen;
    };
  }

  @Override
  public long pivotWork() {
    return relaxation.simplex.pivotWork();
  }
}
