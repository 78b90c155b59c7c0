package org.cleave.engine.internal.heuristic;

import org.cleave.model.internal.algebra.Derivatives;
import org.cleave.numerics.internal.interior.Limits;
import org.cleave.numerics.internal.interior.SparseProgram;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * A tape's outputs as the interior-point method sees them. The links of its {@link Derivatives}
 * follow as free variables and as equations.
 */
public final class DerivativeProgram implements SparseProgram {
  private final Derivatives derivatives;
  private final Limits limits;

  /** Output 0 is the objective, and the others are the rows of the limits. */
  public DerivativeProgram(Derivatives derivatives, Limits limits) {
    this.derivatives = derivatives;
    this.limits = limits;
  }

  @Override
  public int variableCount() {
    return limits.variableCount() + derivatives.linkCount();
  }

  @Override
  public int rowCount() {
    return limits.rowCount() + derivatives.linkCount();
  }

  @Override
  public double lower(int variable) {
    return variable < limits.variableCount() ? limits.lower(variable) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int variable) {
    return variable < limits.variableCount() ? limits.upper(variable) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double lowerSide(int row) {
    return row < limits.rowCount() ? limits.lowerSide(row) : 0;
  }

  @Override
  public double upperSide(int row) {
    return row < limits.rowCount() ? limits.upperSide(row) : 0;
  }

  @Override
  public void completeStart(double[] point) {
    System.arraycopy(derivatives.withLinks(point), 0, point, 0, point.length);
  }

  @Override
  public Triplets jacobianPattern() {
    Triplets pattern = new Triplets();
    derivatives.jacobianPattern((function, variable) -> pattern.add(function, variable, 0));
    return pattern;
  }

  @Override
  public Triplets hessianPattern() {
    Triplets pattern = new Triplets();
    derivatives.hessianPattern((row, column) -> pattern.add(row, column, 0));
    return pattern;
  }

  @Override
  public void evaluate(double[] point, double[] values) {
    derivatives.evaluate(point, values);
  }

  @Override
  public void jacobian(double[] entries) {
    derivatives.jacobian(entries);
  }

  @Override
  public void hessian(double[] weights, double[] entries) {
    derivatives.hessian(weights, entries);
  }
}
