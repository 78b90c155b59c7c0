package org.cleave.numerics.internal.qp;

import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.StallLimit;
import org.cleave.numerics.internal.simplex.BasisStatus;

/**
 * Solves a convex quadratic program with linear rows, from the last working set or a saved one. The
 * {@link DualAscent} goes first, and the {@link Homotopy} finishes. Neither proves anything.
 */
final class ActiveSet {

  private static final int MAX_ROUNDS = 5;
  private static final int ASCENT_STEPS_PER_VARIABLE = 2;
  private static final int HOMOTOPY_STEPS_PER_VARIABLE = 10;

  private final WorkingSet set;
  private final StallLimit stallLimit = new StallLimit();
  private final DualAscent ascent;
  private final Homotopy homotopy;
  private boolean stoppedEarly;

  ActiveSet(KktMatrix matrix, Work work) {
    set = new WorkingSet(matrix, work);
    ascent = new DualAscent(set, stallLimit);
    homotopy = new Homotopy(set);
    forget();
  }

  /** Takes another matrix of the same shape. */
  void adopt(KktMatrix changed) {
    set.matrix = changed;
    set.kernel.adopt(changed);
  }

  /** Makes the next solve start afresh, with the curved columns inactive. */
  void forget() {
    for (int v = 0; v < set.count; v++) {
      boolean linear = v < set.columnCount && set.matrix.hessian[v].size() == 0;
      set.place[v] = linear ? WorkingSet.AT_LOWER : WorkingSet.INACTIVE;
    }
    set.kernel.invalidate();
  }

  /**
   * Solves for some costs and the program's bounds, and may stop early as {@link StallLimit} says.
   */
  LpStatus solve(double[] costs, LinearProgram program, double cutoff, double allowedSteps) {
    set.scale(costs, program);
    set.start(false);
    stallLimit.reset(allowedSteps);
    long limit = set.iterations + ASCENT_STEPS_PER_VARIABLE * (set.count + 10L);
    stoppedEarly = ascent.run(cutoff / set.matrix.objectiveUnit, limit);
    return stoppedEarly ? LpStatus.CUTOFF : finish();
  }

  /** Solves by the homotopy alone, which is the surer method. */
  LpStatus solveSurely(double[] costs, LinearProgram program) {
    set.scale(costs, program);
    stoppedEarly = false;
    return finish();
  }

  private LpStatus finish() {
    long limit = set.iterations + HOMOTOPY_STEPS_PER_VARIABLE * (set.count + 10L);
    LpStatus status = LpStatus.OPTIMAL;
    for (int round = 0; round < MAX_ROUNDS && status == LpStatus.OPTIMAL; round++) {
      set.start(true);
      if (!homotopy.shiftIntoRange()) {
        return Double.isFinite(set.objective()) ? status : LpStatus.STALLED;
      }
      status = homotopy.run(limit);
    }
    return status == LpStatus.OPTIMAL ? LpStatus.STALLED : status;
  }

  void values(double[] point) {
    double[] dependent = stoppedEarly ? ascent.current : set.dependent;
    for (int j = 0; j < set.columnCount; j++) {
      double held = stoppedEarly ? set.level[j] + ascent.lag[j] : set.level[j];
      point[j] = (set.place[j] == WorkingSet.INACTIVE ? dependent[j] : held) * set.matrix.unit[j];
    }
  }

  void multipliers(double[] multipliers) {
    double[] dependent = stoppedEarly ? ascent.current : set.dependent;
    for (int v = set.columnCount; v < set.count; v++) {
      double scaled = set.place[v] == WorkingSet.INACTIVE ? 0 : -dependent[v];
      multipliers[v - set.columnCount] = scaled * set.matrix.objectiveUnit / set.matrix.unit[v];
    }
  }

  /** Writes the multipliers that show why the last solve claimed to be infeasible. */
  void farkasRay(double[] multipliers) {
    int blocked = homotopy.blocked();
    double direction = Math.signum(set.excess(blocked));
    double noise = Tolerances.QP_DUAL * set.kernel.largest(set.response);
    for (int v = set.columnCount; v < set.count; v++) {
      boolean counts = set.place[v] != WorkingSet.INACTIVE && Math.abs(set.response[v]) > noise;
      double rate = v == blocked ? 1 : counts ? set.response[v] : 0;
      multipliers[v - set.columnCount] = -direction * rate / set.matrix.unit[v];
    }
  }

  byte[] savePlaces() {
    return BasisStatus.pack(set.place, set.count);
  }

  void loadPlaces(byte[] packed) {
    BasisStatus.unpack(packed, set.place, set.count);
  }
}
