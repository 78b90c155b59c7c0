package org.cleave.numerics.internal.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds multiples of rows to a vector. Dense rows go four at a time, because entering a vectorized
 * loop costs as much as a hundred of its entries.
 */
public final class RowSum {
  private static final int BATCH = 4;

  private final double[][] waiting = new double[BATCH][];
  private final double[] factors = new double[BATCH];
  private double[] target;
  private final double @Nullable [] sizes;
  private int count;

  /** How many sparse rows have added to each entry, and how many dense ones to any. */
  private final int[] sparseTerms;

  private int denseTerms;
  private int mostSparseTerms;

  /** Sums into a vector. */
  public RowSum(double[] target) {
    this.target = target;
    sizes = null;
    sparseTerms = new int[0];
  }

  /** Also sums the terms' absolute values, and counts them. */
  RowSum(double[] target, double[] sizes) {
    this.target = target;
    this.sizes = sizes;
    sparseTerms = new int[sizes.length];
  }

  void restartCount() {
    Arrays.fill(sparseTerms, 0);
    denseTerms = 0;
    mostSparseTerms = 0;
  }

  /** Returns the most terms in any one entry, which bounds its roundings. */
  int mostTerms() {
    return denseTerms + mostSparseTerms;
  }

  /** Sums into another vector from now on. */
  public void redirect(double[] vector) {
    target = vector;
  }

  /** Adds factor · a, at the latest in {@link #flush}. */
  public void add(Row row, double factor) {
    if (row.dense.length == 0) {
      row.addTo(target, factor);
      if (sizes != null) {
        row.addSizeTo(sizes, factor);
        for (int column : row.columns) {
          mostSparseTerms = Math.max(mostSparseTerms, ++sparseTerms[column]);
        }
      }
      return;
    }
    denseTerms++;
    waiting[count] = row.dense;
    factors[count++] = factor;
    if (count == BATCH) {
      flush();
    }
  }

  public void flush() {
    if (count == 0) {
      return;
    }
    int common = waiting[0].length;
    for (int r = 1; r < BATCH; r++) {
      waiting[r] = r < count ? waiting[r] : waiting[0];
      factors[r] = r < count ? factors[r] : 0;
      common = Math.min(common, waiting[r].length);
    }
    addCommon(common);
    if (sizes != null) {
      addCommonSizes(sizes, common);
    }
    for (int r = 0; r < count; r++) {
      if (waiting[r].length > common) {
        addTail(waiting[r], factors[r], common);
      }
    }
    count = 0;
  }

  private void addCommon(int length) {
    double[] sum = target;
    double[] a = waiting[0];
    double[] b = waiting[1];
    double[] c = waiting[2];
    double[] d = waiting[3];
    double p = factors[0];
    double q = factors[1];
    double r = factors[2];
    double s = factors[3];
    for (int j = 0; j < length; j++) {
      sum[j] += (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }
  }

  /** Two loops, because C2 does not vectorize one that is twice as long. */
  private void addCommonSizes(double[] sum, int length) {
    for (int r = 0; r < count; r += 2) {
      double[] a = waiting[r];
      double[] b = waiting[r + 1];
      double p = factors[r];
      double q = factors[r + 1];
      for (int j = 0; j < length; j++) {
        sum[j] += Math.abs(p * a[j]) + Math.abs(q * b[j]);
      }
    }
  }

  private void addTail(double[] row, double factor, int from) {
    for (int j = from; j < row.length; j++) {
      target[j] += factor * row[j];
    }
    for (int j = from; sizes != null && j < row.length; j++) {
      sizes[j] += Math.abs(factor * row[j]);
    }
  }
}
