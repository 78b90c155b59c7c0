package org.cleave.numerics.internal.interior;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.sparse.SparseLdl;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * Newton's equations for the barrier problem, with the slacks and the bounds' multipliers
 * eliminated: the matrix [H + Σ, Jᵀ; J, −Σₛ⁻¹].
 *
 * <p>A small fixed regularization makes it quasidefinite where H is convex, so that any order of
 * pivots will do; iterative refinement takes that out again. Where H is not convex on the rows'
 * null space, the inertia shows it, and the diagonal is shifted until it is: most where it is most
 * negative, so that one steep concave term does not damp every variable.
 */
final class KktSystem {
  private static final int MAX_REFINEMENTS = 4;

  /** Refinement ends when a round leaves more than this share of the residual. */
  private static final double SLOW_GAIN = 0.25;

  /** The shifts of the diagonal that are tried, as Wächter and Biegler (2006) chose them. */
  private static final double FIRST_SHIFT = 1e-4;

  private static final double FIRST_SHIFT_RISE = 100;
  private static final double SHIFT_RISE = 8;
  private static final double SHIFT_FALL = 3;
  private static final double LARGEST_SHIFT = 1e30;

  /** The curvature that stands in for none, on the slack of a row without sides. */
  private static final double LEAST_CURVATURE = 1e-30;

  final SparseLdl factors;
  private final ScaledProgram program;
  private final int variableCount;
  private final int size;
  private final double[] entries;
  private final double[] slackCompliance;
  private final double[] rightSide;
  private final double[] residual;
  private final double[] shiftWeights;
  private double lastShift;
  private boolean isFactored;

  /** It falls as the shift grows, which shrinks the rows' pivots. */
  private double rowRegularization;

  KktSystem(ScaledProgram program, Work work) {
    this.program = program;
    variableCount = program.variableCount;
    size = variableCount + program.rowCount;
    Triplets pattern = new Triplets();
    for (int v = 0; v < size; v++) {
      pattern.add(v, v, 0);
    }
    for (int t = 0; t < program.hessian.length; t++) {
      pattern.add(program.hessianPattern.rows[t], program.hessianPattern.columns[t], 0);
    }
    for (int t = 0; t < program.jacobian.length; t++) {
      if (program.jacobianPattern.rows[t] > 0) {
        pattern.add(
            variableCount + program.jacobianPattern.rows[t] - 1,
            program.jacobianPattern.columns[t],
            0);
      }
    }
    factors = new SparseLdl(size, pattern, work);
    entries = new double[pattern.size()];
    slackCompliance = new double[program.rowCount];
    shiftWeights = new double[variableCount];
    rightSide = new double[size];
    residual = new double[size];
  }

  void forget() {
    lastShift = 0;
    isFactored = false;
  }

  boolean isFactored() {
    return isFactored;
  }

  /** Factors the matrix for the barrier's curvatures Σ, and returns false if no shift helps. */
  boolean factor(double[] curvatures) {
    System.arraycopy(program.hessian, 0, entries, size, program.hessian.length);
    copyJacobian();
    Arrays.fill(shiftWeights, 0);
    for (int t = 0; t < program.hessian.length; t++) {
      if (program.hessianPattern.rows[t] == program.hessianPattern.columns[t]) {
        shiftWeights[program.hessianPattern.rows[t]] -= program.hessian[t];
      }
    }
    double shift = 0;
    while (!factor(curvatures, shift, 0)) {
      if (shift > LARGEST_SHIFT) {
        return false;
      } else if (shift == 0) {
        shift =
            lastShift == 0
                ? FIRST_SHIFT
                : Math.max(Tolerances.REGULARIZATION, lastShift / SHIFT_FALL);
      } else {
        shift *= lastShift == 0 ? FIRST_SHIFT_RISE : SHIFT_RISE;
      }
    }
    lastShift = shift > 0 ? shift : lastShift;
    return true;
  }

  /** Factors the matrix of a damped least-squares step towards the rows, which ignores H. */
  boolean factorForFeasibility(double[] curvatures, double damping) {
    Arrays.fill(entries, size, size + program.hessian.length, 0);
    Arrays.fill(shiftWeights, 0);
    copyJacobian();
    return factor(curvatures, damping, 1);
  }

  private void copyJacobian() {
    for (int t = 0, slot = size + program.hessian.length; t < program.jacobian.length; t++) {
      if (program.jacobianPattern.rows[t] > 0) {
        entries[slot++] = program.jacobian[t];
      }
    }
  }

  private boolean factor(double[] curvatures, double shift, double rowCompliance) {
    rowRegularization = Tolerances.REGULARIZATION / Math.max(1, shift);
    for (int v = 0; v < size; v++) {
      boolean fixed = !(program.lower[v] < program.upper[v]);
      if (v < variableCount) {
        entries[v] =
            (fixed ? 1 : curvatures[v] + shift * Math.max(1, shiftWeights[v]))
                + Tolerances.REGULARIZATION;
      } else {
        double compliance = fixed ? 0 : 1 / (curvatures[v] + shift + LEAST_CURVATURE);
        slackCompliance[v - variableCount] = compliance;
        entries[v] = -compliance - rowCompliance - rowRegularization;
      }
    }
    isFactored = factors.factor(entries) && factors.negativeCount() == program.rowCount;
    return isFactored;
  }

  /**
   * Solves for the step of the variables and slacks, and that of the rows' multipliers.
   *
   * @param forces minus the gradient of the barrier problem's Lagrangian
   * @param violations each row's value less its slack
   */
  void solve(double[] forces, double[] violations, double[] step, double[] multiplierStep) {
    System.arraycopy(forces, 0, rightSide, 0, variableCount);
    for (int i = 0; i < violations.length; i++) {
      rightSide[variableCount + i] = forces[variableCount + i] * slackCompliance[i] - violations[i];
    }
    System.arraycopy(rightSide, 0, step, 0, size);
    factors.solve(step);
    refine(step);
    for (int i = 0; i < violations.length; i++) {
      int v = variableCount + i;
      multiplierStep[i] = step[v];
      step[v] = (forces[v] + step[v]) * slackCompliance[i];
    }
  }

  private void refine(double[] solution) {
    double goal = Tolerances.REFINED * largest(rightSide);
    double last = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_REFINEMENTS; round++) {
      for (int v = 0; v < size; v++) {
        double regularization = v < variableCount ? Tolerances.REGULARIZATION : -rowRegularization;
        residual[v] = rightSide[v] + regularization * solution[v];
      }
      factors.subtractProduct(solution, residual);
      double error = largest(residual);
      if (error <= goal || !(error < SLOW_GAIN * last)) {
        return;
      }
      last = error;
      factors.solve(residual);
      for (int v = 0; v < size; v++) {
        solution[v] += residual[v];
      }
    }
  }

  static double largest(double[] vector) {
    double most = 0;
    for (double entry : vector) {
      double size = Math.abs(entry);
      most = size <= most ? most : size;
    }
    return most;
  }
}
