package org.cleave.numerics.internal.interior;

import java.util.function.BooleanSupplier;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;

/**
 * Seeks a local optimum of a sparse program, and its multipliers, from inside the bounds. A step
 * costs one sparse factorization. It proves nothing: its multipliers go to a safe bound. The bounds
 * and the functions may change between solves, and the derivatives' patterns may not.
 */
public final class InteriorPoint {
  /** A solve that is loosely solved ends after this many steps without halving its error. */
  private static final int IDLE_STEPS = 4;

  /** Scaled values or multipliers beyond this have diverged. */
  private static final double HUGE = 1e20;

  private final SparseProgram program;
  private final PrimalDual at;
  private final boolean quadratic;
  private final PredictorCorrector predictorCorrector;
  private final FilterMethod filterMethod;
  private final Work work;
  private long steps;

  private InteriorPoint(SparseProgram program, boolean quadratic, Work work) {
    this.program = program;
    this.quadratic = quadratic;
    this.work = work;
    at = new PrimalDual(program, work);
    predictorCorrector = new PredictorCorrector(at);
    filterMethod = new FilterMethod(at);
  }

  /** Takes any smooth program. */
  public static InteriorPoint ofSmooth(SparseProgram program, Work work) {
    return new InteriorPoint(program, false, work);
  }

  /** Takes a convex quadratic objective on linear rows, which needs about half as many steps. */
  public static InteriorPoint ofConvexQuadratic(SparseProgram program, Work work) {
    return new InteriorPoint(program, true, work);
  }

  /** Returns about how many multiplications a step's factorization takes. */
  public double workPerStep() {
    return at.system.factors.work();
  }

  /** Returns the steps of all solves so far. */
  public long steps() {
    return steps;
  }

  /** Solves from a point, and returns whether it converged. */
  public boolean solve(double[] start, int maxSteps) {
    return solve(start, maxSteps, () -> false);
  }

  /** The same, but also ends, with false, once a test of the current iterate is satisfied. */
  public boolean solve(double[] start, int maxSteps, BooleanSupplier isEnough) {
    double[] x = new double[program.variableCount()];
    for (int j = 0; j < x.length; j++) {
      double margin = Tolerances.LOOSE_INTERIOR * Math.min(1, program.upper(j) - program.lower(j));
      x[j] = Math.max(program.lower(j) + margin, Math.min(program.upper(j) - margin, start[j]));
    }
    program.completeStart(x);
    at.program.measure(x);
    if (!(quadratic ? predictorCorrector.start(x) : filterMethod.start(x))) {
      return false;
    }
    double best = Double.POSITIVE_INFINITY;
    for (int taken = 0, idle = 0; ; taken++, steps++) {
      work.add(2000 + 200L * (program.variableCount() + program.rowCount()));
      double error = error();
      idle = error < best / 2 ? 0 : idle + 1;
      best = Math.min(best, error);
      if (error <= Tolerances.INTERIOR
          || (error <= Tolerances.LOOSE_INTERIOR && idle >= IDLE_STEPS)) {
        at.project();
        return true;
      } else if (isEnough.getAsBoolean()) {
        return false;
      } else if (taken >= maxSteps || hasDiverged() || !step()) {
        return error <= Tolerances.LOOSE_INTERIOR;
      }
    }
  }

  private boolean step() {
    double leastMu = Tolerances.INTERIOR * objectiveSize() / (at.bounds.count + 1) / 2;
    return quadratic ? predictorCorrector.step() : filterMethod.step(leastMu);
  }

  private double error() {
    double gap = at.bounds.complementarity() / objectiveSize();
    return Math.max(Math.max(at.primalError(), at.dualError()), gap);
  }

  /** The objective's unit counts for no more than 1, since gaps are also measured absolutely. */
  private double objectiveSize() {
    return Math.max(Math.min(1, 1 / at.program.objectiveUnit), Math.abs(at.program.values[0]));
  }

  private boolean hasDiverged() {
    return !(KktSystem.largest(at.values) < HUGE && KktSystem.largest(at.multipliers) < HUGE);
  }

  /** Copies the current point, which is within its bounds. */
  public void values(double[] point) {
    at.program.unscale(at.values, point);
  }

  /** Copies the rows' multipliers: positive at a lower side, and negative at an upper side. */
  public void multipliers(double[] multipliers) {
    at.unscaleMultipliers(multipliers);
  }

  public double objective() {
    return at.objective();
  }

  /** Returns the largest violation of a row, in units of its largest slope. */
  public double violation() {
    return at.primalError();
  }

  /** Returns the complementarity, which estimates how far the objective is from its least. */
  public double gap() {
    return at.bounds.complementarity() * at.program.objectiveUnit;
  }
}
