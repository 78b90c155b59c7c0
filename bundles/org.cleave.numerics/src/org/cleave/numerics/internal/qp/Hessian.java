package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import java.util.List;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Paraboloid;
import org.cleave.numerics.internal.lp.Row;

/**
 * A symmetric matrix H with what is proved of its convexity: zᵀHz + Σ ρ·(a·z)² ≥ Σ margin·z² for
 * all z. The penalties ρ belong to equalities of the program, so H need be convex only where those
 * hold. A margin is slightly negative where H is singular; that column then needs bounds.
 */
public final class Hessian {
  /** The line of a column that enters the objective linearly. */
  public static final Row EMPTY_LINE = new Row(new int[0], new double[0], 0, 0);

  /** An equality whose squared residual, times a weight, makes the matrix convex. */
  public record Penalty(Row equality, double weight) {}

  /** Beyond this, the separable columns whose curvature is too slight may fill a dense inverse. */
  private static final int MOST_SEPARABLE = 1500;

  private final Row[] lines;
  private final double[] margins;
  private final List<Penalty> penalties;
  private final int[] support;

  /** Takes over the arrays, which have an entry for each of the first so many columns. */
  public Hessian(Row[] lines, double[] margins, List<Penalty> penalties) {
    this.lines = lines;
    this.margins = margins;
    this.penalties = List.copyOf(penalties);
    int[] used = new int[lines.length];
    int count = 0;
    for (int j = 0; j < lines.length; j++) {
      if (lines[j].size() > 0 || margins[j] != 0) {
        used[count++] = j;
      }
    }
    support = Arrays.copyOf(used, count);
  }

  /** Returns the matrix of a linear function. */
  public static Hessian zero() {
    return new Hessian(new Row[0], new double[0], List.of());
  }

  public boolean isZero() {
    return support.length == 0;
  }

  /** Returns the columns that have a line or a margin. */
  int[] support() {
    return support;
  }

  /** Counts the columns that an active-set method cannot be trusted to divide out. */
  int coupledCount() {
    if (support.length > MOST_SEPARABLE) {
      return support.length;
    }
    int count = 0;
    for (int j : support) {
      count += lines[j].size() > 1 ? 1 : 0;
    }
    return count;
  }

  public Row line(int column) {
    return column < lines.length ? lines[column] : EMPTY_LINE;
  }

  public double margin(int column) {
    return column < margins.length ? margins[column] : 0;
  }

  /** Returns ½ xᵀHx. */
  public double valueAt(double[] x) {
    double sum = 0;
    for (int j : support) {
      sum += x[j] == 0 ? 0 : x[j] * lines[j].dot(x);
    }
    return sum / 2;
  }

  /** Adds weight · Hx to a vector. */
  void addProduct(double[] x, double weight, double[] target) {
    for (int j : support) {
      if (x[j] != 0) {
        lines[j].addTo(target, weight * x[j]);
      }
    }
  }

  /** Adds the slopes and the curvature of weight · ½ xᵀHx at a point, less what is not proved. */
  void addTangent(double[] x, double weight, LinearProgram program, Paraboloid tangent) {
    double loss = 0;
    for (int j : support) {
      if (x[j] != 0) {
        tangent.addSlopes(lines[j], weight * x[j]);
      }
      if (margins[j] >= 0) {
        tangent.addCurvature(j, weight * margins[j]);
      } else {
        double reach = Math.max(x[j] - program.lower(j), program.upper(j) - x[j]);
        loss -= margins[j] * reach * reach;
      }
    }
    for (Penalty penalty : penalties) {
      double residual = residualBound(penalty.equality(), x);
      loss += penalty.weight() * residual * residual;
    }
    tangent.addConstant(-weight * loss / 2, weight * loss);
  }

  private static double residualBound(Row equality, double[] x) {
    double residual = -equality.upper();
    double size = Math.abs(residual);
    for (int k = 0; k < equality.size(); k++) {
      double term = equality.value(k) * x[equality.column(k)];
      residual += term;
      size += Math.abs(term);
    }
    return Math.abs(residual) + (equality.size() + 1) * Math.ulp(size);
  }
}
