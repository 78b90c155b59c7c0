package org.cleave.quadratic.internal.program;

/** The condition lower ≤ (x, 1)ᵀ·form·(x, 1) ≤ upper. The matrix may not be changed. */
public final class DenseRow {
  private final double[][] form;
  private final double lower;
  private final double upper;

  /** Takes over a symmetric matrix whose last row holds half the linear part and the constant. */
  public DenseRow(double[][] form, double lower, double upper) {
    this.form = form;
    this.lower = lower;
    this.upper = upper;
  }

  public double[][] form() {
    return form;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }
}
