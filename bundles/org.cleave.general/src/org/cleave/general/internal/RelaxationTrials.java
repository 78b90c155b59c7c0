package org.cleave.general.internal;

import java.util.List;
import org.cleave.engine.internal.core.LocalSearch;
import org.cleave.engine.internal.core.Trials;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/** Solves a node's linear program again for the engine's strong branching and diving. */
final class RelaxationTrials implements Trials {
  /** Setting up a solve costs about as much as this many pivots. */
  static final int SETUP_PIVOTS = 10;

  /** The same for a step of a local solve. */
  private static final int STEP_PIVOTS = 50;

  private final LinearRelaxation relaxation;
  private final LocalSearch localSearch;
  private boolean hasOtherUnits;
  private long solves;
  private long boundings;

  RelaxationTrials(LinearRelaxation relaxation, LocalSearch localSearch) {
    this.localSearch = localSearch;
    this.relaxation = relaxation;
  }

  /** Notes that the bounder is about to solve the relaxation itself. */
  void noteBounding() {
    solves++;
    boundings++;
    hasOtherUnits = false;
  }

  @Override
  public double solve(Box box, double cutoff, long pivots) {
    solves++;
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
  public boolean refine(Box box) {
    return relaxation.separateAt(relaxation.point, box, false) > 0;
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
  public long work() {
    return relaxation.simplex.iterations()
        + SETUP_PIVOTS * solves
        + STEP_PIVOTS * localSearch.steps();
  }
}
