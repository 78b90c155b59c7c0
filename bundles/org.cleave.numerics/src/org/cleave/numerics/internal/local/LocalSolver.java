package org.cleave.numerics.internal.local;

import java.util.Arrays;
import org.cleave.numerics.internal.interior.InteriorPoint;
import org.cleave.numerics.internal.interior.SparseProgram;
import org.jspecify.annotations.Nullable;

/**
 * Seeks a local optimum and its multipliers. A large program with sparse second derivatives goes to
 * the {@link InteriorPoint} method. The {@link MultiplierMethod} takes the others, and goes on from
 * where an interior solve has failed.
 */
public final class LocalSolver {
  private static final double FARTHEST = 1e20;

  /**
   * A step of the method of multipliers takes a gradient for each row, and some hundreds more. A
   * solve may spend this many entries of gradients on them, which is a second or so.
   */
  private static final double MOST_GRADIENT_ENTRIES = 1e8;

  private static final double FURTHER_GRADIENTS = 400;

  /** A factorization of more multiplications takes several seconds. */
  private static final double MOST_WORK_PER_STEP = 5e9;

  private final SmoothProgram program;
  private final MultiplierMethod multiplierMethod;
  private @Nullable InteriorPoint interior;
  private boolean isPrepared;
  private double[] interiorPoint = {};
  private double[] multipliers;

  public LocalSolver(SmoothProgram program) {
    this.program = program;
    multiplierMethod = new MultiplierMethod(program);
    multipliers = new double[program.rowCount()];
  }

  /** Returns the Newton steps of all solves so far. */
  public long steps() {
    return multiplierMethod.steps() + (interior == null ? 0 : interior.steps());
  }

  /** Moves a point of the box towards a local optimum, in about so many steps at most. */
  public void improve(double[] x, int maxSteps) {
    prepare();
    if (interior != null && improveFromInside(interior, x, maxSteps * 2 / 3)) {
      return;
    }
    double affordable = MOST_GRADIENT_ENTRIES / x.length / (program.rowCount() + FURTHER_GRADIENTS);
    boolean isDense = x.length <= ProjectedNewton.MOST_DENSE_VARIABLES;
    int allowed = (int) Math.min(affordable, isDense ? maxSteps : maxSteps / 3.0);
    if (allowed > 0 && !hasDiverged(x)) {
      multiplierMethod.improve(x, allowed);
      for (int i = 0; i < program.rowCount(); i++) {
        multipliers[i] = multiplierMethod.multiplier(i);
      }
    }
  }

  private void prepare() {
    if (!isPrepared && program.variableCount() > ProjectedNewton.MOST_DENSE_VARIABLES) {
      program.withSecondDerivatives().ifPresent(this::prepare);
    }
    isPrepared = true;
  }

  private void prepare(SparseProgram sparse) {
    InteriorPoint method = InteriorPoint.ofSmooth(sparse, program.work());
    if (method.workPerStep() <= MOST_WORK_PER_STEP) {
      interior = method;
      interiorPoint = new double[sparse.variableCount()];
      multipliers = new double[sparse.rowCount()];
    }
  }

  private boolean improveFromInside(InteriorPoint method, double[] x, int maxSteps) {
    System.arraycopy(x, 0, interiorPoint, 0, x.length);
    long before = method.steps();
    boolean converged = method.solve(interiorPoint, maxSteps);
    if (converged || method.steps() > before) {
      method.values(interiorPoint);
      method.multipliers(multipliers);
      System.arraycopy(interiorPoint, 0, x, 0, x.length);
    }
    return converged;
  }

  /** Returns the rows' multipliers: positive at a lower side, and negative at an upper side. */
  public double[] multipliers() {
    return Arrays.copyOf(multipliers, program.rowCount());
  }

  /** Returns whether a point has run off so far that the solve gave up. */
  public static boolean hasDiverged(double[] x) {
    for (double value : x) {
      if (Math.abs(value) > FARTHEST) {
        return true;
      }
    }
    return false;
  }
}
