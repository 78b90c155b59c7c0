package org.cleave.numerics.internal.qp;

import java.util.function.Supplier;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.SafeBound;

/**
 * Uses the interior-point method until it fails to prove a solution, and the dense active set from
 * then on. That is slower, but it ends at a vertex, whose multipliers are exact.
 */
final class FallbackSolver implements ConvexSolver {
  private final InteriorSolver interior;
  private final Supplier<ConvexSolver> dense;
  private ConvexSolver current;

  FallbackSolver(InteriorSolver interior, Supplier<ConvexSolver> dense) {
    this.interior = interior;
    this.dense = dense;
    current = interior;
  }

  @Override
  public LpStatus solve(double cutoff, double allowedSteps) {
    LpStatus status = current.solve(cutoff, allowedSteps);
    if (current.equals(interior)
        && (status == LpStatus.STALLED || (status == LpStatus.OPTIMAL && !interior.isProved()))) {
      current = dense.get();
      return current.solve(cutoff, allowedSteps);
    }
    return status;
  }

  @Override
  public double safeBound() {
    return current.safeBound();
  }

  @Override
  public SafeBound proof() {
    return current.proof();
  }

  @Override
  public void values(double[] point) {
    current.values(point);
  }

  @Override
  public double multiplier(int row) {
    return current.multiplier(row);
  }

  @Override
  public byte[] saveBasis() {
    return current.saveBasis();
  }

  @Override
  public void loadBasis(byte[] packed) {
    current.loadBasis(packed);
  }
}
