package org.cleave.reform.internal.range;

import java.util.Arrays;
import java.util.Optional;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * Bounds the residual r = A·β + g, and the β that keep it small, for every A and g within
 * intervals. Gram–Schmidt on the midpoints gives coordinates γ in which the columns are nearly
 * orthonormal, and a direction u that they nearly miss. All else is interval arithmetic, so poor
 * coordinates cost only strength. With m rows and k columns it costs O(m·k²).
 */
public final class LeastSquares {
  /** β = transform · γ, by columns. */
  private final double[][] transform;

  /** The γ of the best fit of the midpoints. */
  private final double[] centre;

  /** The columns of A · transform. */
  private final Interval[][] columns;

  /** The residual at the centre. */
  private final Interval[] residual;

  private final double leastSingularValue;

  private LeastSquares(Interval[][] a, Interval[] g, double[][] transform) {
    this.transform = transform;
    columns = new Interval[a.length][];
    centre = new double[a.length];
    Interval[] zero = new Interval[g.length];
    Arrays.fill(zero, Interval.of(0));
    for (int j = 0; j < a.length; j++) {
      columns[j] = combined(zero, a, transform[j]);
      centre[j] = -Vectors.dot(midpoints(columns[j]), midpoints(g), g.length);
    }
    residual = combined(g, columns, centre);
    leastSingularValue = Math.max(0, Rounding.below(Math.sqrt(Math.max(0, gershgorin(columns)))));
  }

  /** Takes the columns of A, and g, all bounded. It is empty unless A is proved of full rank. */
  public static Optional<LeastSquares> of(Interval[][] a, Interval[] g) {
    double[][] transform = new double[a.length][a.length];
    double[][] q = new double[a.length][];
    for (int j = 0; j < a.length; j++) {
      q[j] = midpoints(a[j]);
      transform[j][j] = 1;
      for (int i = 0; i < j; i++) {
        double share = Vectors.dot(q[i], q[j], g.length);
        Vectors.add(q[j], -share, q[i], g.length);
        Vectors.add(transform[j], -share, transform[i], a.length);
      }
      double length = Math.sqrt(Vectors.dot(q[j], q[j], g.length));
      Vectors.scale(q[j], 1 / length, g.length);
      Vectors.scale(transform[j], 1 / length, a.length);
      if (!Double.isFinite(length + Vectors.size(transform[j], a.length))) {
        return Optional.empty();
      }
    }
    LeastSquares fit = new LeastSquares(a, g, transform);
    boolean proved =
        fit.leastSingularValue > 0 && Double.isFinite(Vectors.size(fit.centre, a.length));
    return proved ? Optional.of(fit) : Optional.empty();
  }

  /** Returns a lower bound of ‖r‖² over all β, from ‖u‖·‖r‖ ≥ u·r. */
  public double leastSumOfSquares() {
    Interval[] u = new Interval[residual.length];
    double[] direction = midpoints(residual);
    Arrays.setAll(u, i -> Interval.of(direction[i]));
    Interval[] leaks = new Interval[columns.length];
    Arrays.setAll(leaks, j -> dot(columns[j], u));
    Interval leak = norm(leaks).dividedBy(Interval.of(leastSingularValue));
    Interval least =
        dot(residual, u).minus(leak.times(norm(residual))).dividedBy(norm(u).plus(leak));
    return least.isEmpty() || least.lower() <= 0 ? 0 : least.squared().lower();
  }

  /** Encloses an entry of β wherever ‖r‖² is at most some number. */
  public Interval range(int entry, double sumOfSquares) {
    double radius = Rounding.addUp(norm(residual).upper(), Rounding.above(Math.sqrt(sumOfSquares)));
    double reach = Rounding.divideUp(radius, leastSingularValue);
    Interval range = Interval.of(0);
    for (int j = 0; j < centre.length; j++) {
      range = range.plus(Interval.of(-reach, reach).plus(centre[j]).times(transform[j][entry]));
    }
    return range;
  }

  /** Returns a lower bound of the least eigenvalue of the columns' Gram matrix. */
  private static double gershgorin(Interval[][] columns) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < columns.length; j++) {
      double disc = sumOfSquares(columns[j]).lower();
      for (int i = 0; i < columns.length; i++) {
        disc = i == j ? disc : Rounding.addDown(disc, -dot(columns[i], columns[j]).magnitude());
      }
      least = Math.min(least, disc);
    }
    return least;
  }

  private static Interval[] combined(Interval[] start, Interval[][] columns, double[] weights) {
    Interval[] sum = start.clone();
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] = sum[i].plus(columns[j][i].times(weights[j]));
      }
    }
    return sum;
  }

  private static Interval norm(Interval[] vector) {
    Interval square = sumOfSquares(vector);
    return Interval.of(
        Math.max(0, Rounding.below(Math.sqrt(square.lower()))),
        Rounding.above(Math.sqrt(square.upper())));
  }

  private static Interval sumOfSquares(Interval[] vector) {
    return Arrays.stream(vector).map(Interval::squared).reduce(Interval.of(0), Interval::plus);
  }

  private static Interval dot(Interval[] a, Interval[] b) {
    Interval sum = Interval.of(0);
    for (int i = 0; i < a.length; i++) {
      sum = sum.plus(a[i].times(b[i]));
    }
    return sum;
  }

  private static double[] midpoints(Interval[] vector) {
    return Arrays.stream(vector).mapToDouble(x -> x.lower() / 2 + x.upper() / 2).toArray();
  }
}
