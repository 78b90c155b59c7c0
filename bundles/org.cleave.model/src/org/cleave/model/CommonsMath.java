package org.cleave.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.GradientFunction;
import org.apache.commons.math3.analysis.differentiation.MultivariateDifferentiableFunction;
import org.apache.commons.math3.analysis.differentiation.UnivariateDifferentiableFunction;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Expressions from the vectors, matrices and functions of Apache Commons Math. They stand apart so
 * that other programs compile without that library.
 *
 * <p>A function is taken as {@link Declared} takes one: it must be thread-safe, and have a value
 * and the stated curvature everywhere within its variables' bounds. Each method throws
 * IllegalArgumentException for sizes that differ, or a curvature that is unknown.
 */
public final class CommonsMath {
  private CommonsMath() {}

  /** Returns Σ weights[j] · x[j]. */
  public static Expression dot(RealVector weights, Expression... x) {
    return Functions.dot(weights.toArray(), x);
  }

  /** Returns Ax, an expression for each row of A. */
  public static Expression[] times(RealMatrix a, Expression... x) {
    Expression[] rows = new Expression[a.getRowDimension()];
    Arrays.setAll(rows, i -> Functions.dot(a.getRow(i), x));
    return rows;
  }

  /** Returns xᵀQx, with no factor of ½. */
  public static Expression quadratic(RealMatrix q, Expression... x) {
    return Functions.quadratic(q.getData(), x);
  }

  /** Returns a convex or concave function of some variables, given with its gradient. */
  public static Expression function(
      String name,
      Curvature curvature,
      MultivariateFunction f,
      MultivariateVectorFunction gradient,
      Variable... x) {
    if (curvature.isConvex()) {
      return Declared.convex(name, List.of(x), f::value, gradient::value);
    } else if (curvature.isConcave()) {
      return Declared.concave(name, List.of(x), f::value, gradient::value);
    }
    throw new IllegalArgumentException(
        name + " must be convex or concave; write any other as a sum of such functions");
  }

  /** Returns a convex or concave function of some variables that gives its own derivatives. */
  public static Expression function(
      String name, Curvature curvature, MultivariateDifferentiableFunction f, Variable... x) {
    return function(name, curvature, f, new GradientFunction(f), x);
  }

  /** Returns a convex or concave function of one variable that gives its own derivative. */
  public static Expression function(
      String name, Curvature curvature, UnivariateDifferentiableFunction f, Variable x) {
    return function(name, curvature, at -> f.value(at[0]), at -> new double[] {slope(f, at[0])}, x);
  }

  private static double slope(UnivariateDifferentiableFunction f, double at) {
    return f.value(new DerivativeStructure(1, 1, 0, at)).getPartialDerivative(1);
  }
}
