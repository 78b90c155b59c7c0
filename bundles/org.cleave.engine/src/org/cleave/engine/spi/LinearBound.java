package org.cleave.engine.spi;

import org.cleave.engine.internal.method.SumProgram;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.numerics.internal.simplex.Simplex;

/** A proved bound on a linear program, with the point at which the simplex method ended. */
public final class LinearBound {
  private final double bound;
  private final double[] point;

  private LinearBound(double bound, double[] point) {
    this.bound = bound;
    this.point = point;
  }

  /**
   * Solves a problem whose objective and constraints are affine, with its integers relaxed.
   *
   * @throws IllegalArgumentException if one of them is not
   */
  public static LinearBound of(Problem linear, Budget budget) {
    int sign = linear.sense() == Sense.MINIMIZE ? 1 : -1;
    Simplex simplex = new Simplex(SumProgram.of(linear, sign), budget::check);
    simplex.solve();
    double[] point = new double[linear.variables().size()];
    for (int j = 0; j < point.length; j++) {
      Variable x = linear.variables().get(j);
      point[j] = Math.max(x.lower(), Math.min(x.upper(), simplex.value(j)));
    }
    return new LinearBound(sign * simplex.safeBound(), point);
  }

  /**
   * Returns a value that no feasible point beats, rounding included. When minimizing it is +∞ if
   * there is proved to be no such point, and −∞ if nothing could be proved.
   */
  public double bound() {
    return bound;
  }

  /** Returns a copy of the point, in the order of the problem's variables. It may miss a row. */
  public double[] point() {
    return point.clone();
  }
}
