package org.cleave.numerics.internal.qp;

import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.numerics.internal.simplex.Simplex;

/** The simplex method, for a convex program that has nothing quadratic in it. */
final class LinearSolver implements ConvexSolver {
  private final Simplex simplex;

  LinearSolver(LinearProgram program, Work work) {
    simplex = new Simplex(program, work);
    simplex.preferDual();
  }

  @Override
  public LpStatus solve(double cutoff, double allowedSteps) {
    return simplex.solve(cutoff, allowedSteps);
  }

  @Override
  public double safeBound() {
    return simplex.safeBound();
  }

  @Override
  public SafeBound proof() {
    return simplex.proof();
  }

  @Override
  public void values(double[] point) {
    simplex.values(point);
  }

  @Override
  public double multiplier(int row) {
    return simplex.multiplier(row);
  }

  @Override
  public byte[] saveBasis() {
    return simplex.saveBasis();
  }

  @Override
  public void loadBasis(byte[] packed) {
    simplex.loadBasis(packed);
  }
}
