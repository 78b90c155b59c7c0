package org.cleave.dc.internal.form;

import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.numerics.internal.cuts.Oracle;

/** Evaluates F(z, y) = convex side(z, y) + concave side(y), on one thread. */
public final class SaddleFunction {
  private final Tape.Evaluator convexSide;
  private final Tape.Evaluator concaveSide;
  private final Tape concaveTape;
  private final int size;
  private final int[] axes;
  private final double[] both;
  private final double[] bothSlopes;

  SaddleFunction(Tape convexTape, Tape concaveTape, int size, int[] axes) {
    convexSide = convexTape.evaluator();
    concaveSide = concaveTape.evaluator();
    this.concaveTape = concaveTape;
    this.size = size;
    this.axes = axes;
    both = new double[size + axes.length];
    bothSlopes = new double[both.length];
  }

  /** Returns F(z, y). */
  public double value(double[] z, double[] y) {
    return moveTo(z, y).value(0) + concaveSide.at(y).value(0);
  }

  /** Returns the terms that depend on y alone: for g − h, that is −h(y). It errs low. */
  public double concaveSide(double[] y) {
    return Rounding.below(concaveTape.preciselyAt(y).of(0).lower());
  }

  /** Returns the other terms as a function of z: for g − h, that is g, whatever y is. */
  public Oracle convexSide(double[] y) {
    return (z, slope) -> {
      double value = moveTo(z, y).loweredTangent(0, bothSlopes);
      System.arraycopy(bothSlopes, 0, slope, 0, size);
      return value;
    };
  }

  /** Returns the objective F(z, u), and writes its gradient. */
  public double objective(double[] z, double[] slope) {
    double[] u = StandardForm.select(z, axes);
    double value = value(z, u);
    convexSide.gradient(0, bothSlopes);
    System.arraycopy(bothSlopes, 0, slope, 0, size);
    concaveSide.gradient(0, u);
    for (int k = 0; k < u.length; k++) {
      slope[axes[k]] += u[k] + bothSlopes[size + k];
    }
    return value;
  }

  private Tape.Evaluator moveTo(double[] z, double[] y) {
    System.arraycopy(z, 0, both, 0, size);
    System.arraycopy(y, 0, both, size, y.length);
    return convexSide.at(both);
  }
}
