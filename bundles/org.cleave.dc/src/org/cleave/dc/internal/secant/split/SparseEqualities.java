package org.cleave.dc.internal.secant.split;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;

/**
 * The proof that a large Hessian is convex where the short equalities hold: H + Σ ρ·aaᵀ is convex
 * for some weights ρ (Finsler 1937).
 */
final class SparseEqualities {
  /** The square of a longer equality would fill the matrix. */
  private static final int LONGEST = 50;

  /** The weights that are tried, relative to H. A larger one loses more to rounding. */
  private static final double[] WEIGHTS = {1, 30, 1000};

  final List<Hessian.Penalty> penalties;
  final double[] margins;

  private SparseEqualities(List<Hessian.Penalty> penalties, double[] margins) {
    this.penalties = penalties;
    this.margins = margins;
  }

  static Optional<SparseEqualities> prove(Row[] lines, double[] widths, List<Row> rows, Work work) {
    List<Row> equalities =
        rows.stream()
            .filter(row -> row.lower() == row.upper() && row.size() <= LONGEST)
            .filter(row -> largestTerm(row, widths) > 0)
            .toList();
    BitSet used = new BitSet();
    double curvature = 0;
    for (int j = 0; j < lines.length; j++) {
      used.set(j, lines[j].size() > 0);
      curvature = Math.max(curvature, largestTerm(lines[j], widths) * widths[j]);
    }
    for (Row row : equalities) {
      for (int k = 0; k < row.size(); k++) {
        used.set(row.column(k));
      }
    }
    for (int w = 0; w < WEIGHTS.length && !equalities.isEmpty(); w++) {
      double weight = WEIGHTS[w] * curvature;
      List<Hessian.Penalty> penalties =
          equalities.stream()
              .map(row -> new Hessian.Penalty(row, weight / Math.pow(largestTerm(row, widths), 2)))
              .toList();
      SparseBlock block = new SparseBlock(used.stream().toArray(), lines, widths, penalties, work);
      double[] proved = block.isAffordable() ? block.margins() : new double[0];
      if (proved.length > 0) {
        double[] margins = new double[lines.length];
        for (int i = 0; i < proved.length; i++) {
          margins[block.columns[i]] = proved[i];
        }
        return Optional.of(new SparseEqualities(penalties, margins));
      }
    }
    return Optional.empty();
  }

  private static double largestTerm(Row row, double[] widths) {
    double largest = 0;
    for (int k = 0; k < row.size(); k++) {
      largest = Math.max(largest, Math.abs(row.value(k)) * widths[row.column(k)]);
    }
    return largest;
  }
}
