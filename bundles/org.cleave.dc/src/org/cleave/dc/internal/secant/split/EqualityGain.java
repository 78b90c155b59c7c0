package org.cleave.dc.internal.secant.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;

/**
 * The curvature that equalities add to some kept columns, so that inertia is counted on their null
 * space.
 *
 * <p>H + ρAᵀA agrees with H wherever Az = 0. The other columns that it involves are separable, with
 * a positive diagonal Λ, so it is convex exactly if its Schur complement is: H + Aᵀ(I/ρ +
 * BΛ⁻¹Bᵀ)⁻¹A on the kept columns, where B is the separable part of the rows. That takes time linear
 * in the number of separable columns.
 */
final class EqualityGain {
  private static final int MAX_ORDER = 300;

  final int[] columns;
  final double[][] gain;
  final List<Hessian.Penalty> penalties = new ArrayList<>();
  private final Row[] lines;
  private final boolean[] kept;

  private EqualityGain(Row[] lines, boolean[] kept, int[] columns) {
    this.lines = lines;
    this.kept = kept;
    this.columns = columns;
    gain = new double[columns.length][columns.length];
  }

  /**
   * Keeps the marked columns, and all quadratic ones that are not separable and convex. It gives up
   * where the matrices would be large.
   */
  static Optional<EqualityGain> of(
      Row[] lines, boolean[] marked, double[] widths, List<Row> rows, Work work) {
    boolean[] kept = marked.clone();
    int[] columns = new int[lines.length];
    int count = 0;
    for (int j = 0; j < lines.length; j++) {
      kept[j] |= lines[j].size() > 1 || (lines[j].size() == 1 && !(lines[j].coefficient(j) > 0));
      if (kept[j]) {
        columns[count++] = j;
      }
    }
    List<Row> equalities = new ArrayList<>();
    for (Row row : rows) {
      boolean usable = row.lower() == row.upper() && row.size() > 0;
      for (int k = 0; usable && k < row.size(); k++) {
        usable = kept[row.column(k)] || lines[row.column(k)].size() > 0;
      }
      if (usable) {
        equalities.add(row);
      }
    }
    if (count > MAX_ORDER || equalities.size() > MAX_ORDER) {
      return Optional.empty();
    }
    EqualityGain result = new EqualityGain(lines, kept, Arrays.copyOf(columns, count));
    return result.compute(equalities, widths, work) ? Optional.of(result) : Optional.empty();
  }

  private boolean compute(List<Row> equalities, double[] widths, Work work) {
    int order = equalities.size();
    double[][] coupling = coupling(equalities, widths, work);
    if (!Cholesky.factor(coupling, order, work)) {
      return false;
    }
    double[][] solved = new double[columns.length][order];
    for (int a = 0; a < columns.length; a++) {
      for (int i = 0; i < order; i++) {
        solved[a][i] = equalities.get(i).coefficient(columns[a]);
      }
      Cholesky.solveLower(coupling, solved[a], order);
      for (int b = 0; b <= a; b++) {
        gain[a][b] = Vectors.dot(solved[a], solved[b], order) * (1 - DcTolerances.RESERVE / 10);
        gain[b][a] = gain[a][b];
      }
    }
    return true;
  }

  /** Returns I/ρ + BΛ⁻¹Bᵀ, choosing each ρ as large as keeps this well conditioned. */
  private double[][] coupling(List<Row> equalities, double[] widths, Work work) {
    double curvature = Double.MIN_NORMAL;
    for (int j = 0; j < lines.length; j++) {
      for (int k = 0; k < lines[j].size(); k++) {
        curvature =
            Math.max(
                curvature, Math.abs(lines[j].value(k)) * widths[j] * widths[lines[j].column(k)]);
      }
    }
    double[][] coupling = new double[equalities.size()][equalities.size()];
    double[] divided = new double[lines.length];
    for (int i = 0; i < coupling.length; i++) {
      work.step();
      Row row = equalities.get(i);
      double keptSize = 0;
      Arrays.fill(divided, 0);
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        if (kept[j]) {
          keptSize += row.value(k) * widths[j] * row.value(k) * widths[j] / curvature;
        } else {
          divided[j] = row.value(k) / (lines[j].value(0) * (1 - DcTolerances.RESERVE));
        }
      }
      for (int other = i; other < coupling.length; other++) {
        coupling[i][other] = equalities.get(other).dot(divided);
      }
      double softness = DcTolerances.RESERVE * (coupling[i][i] + keptSize);
      coupling[i][i] += softness;
      penalties.add(new Hessian.Penalty(row, 1 / softness));
    }
    return coupling;
  }

  /** Writes the margins that the separable columns have left once the rest has been moved. */
  void writeMargins(double[] margins) {
    for (int j = 0; j < lines.length; j++) {
      if (!kept[j] && lines[j].size() > 0) {
        margins[j] = lines[j].value(0) * DcTolerances.RESERVE / 2;
      }
    }
  }
}
