package org.cleave.numerics.internal.sparse;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * The factors PAPᵀ = LDLᵀ of sparse symmetric matrices that share one pattern, with D diagonal.
 *
 * <p>The order P comes from {@link MinimumDegree} and ignores the values, so the factors exist for
 * definite and quasidefinite matrices (Vanderbei 1995), and for others unless a pivot vanishes. By
 * Sylvester's law, D's signs are the inertia. Row k of L is a sparse triangular solve whose pattern
 * is a subtree of the elimination tree (Liu 1986). Columns of a supernode, which share their
 * pattern, go four at a time. It costs the sum of the columns' squared lengths.
 */
public final class SparseLdl {
  /** The work runs after about so many multiplications. */
  private static final int WORK_PER_POLL = 1 << 20;

  private static final int GROUP = 4;

  private final int dimension;
  private final Work work;
  private final int[] order;

  /** The permuted matrix below its diagonal, by rows. */
  private final SparseMatrix matrix = new SparseMatrix();

  private final double[] diagonal;

  /** Each triplet's slot in the matrix, or the complement of its place on the diagonal. */
  private final int[] slots;

  private final int[] parents;
  private final int[] columnLengths;

  /** How many columns after each one have its pattern, but for their own places in it. */
  private final int[] followers;

  private final double[] pivots;
  private final double[] scratch;
  private int[] columnStarts = {};
  private int[] rowIndices = {};
  private double[] entries = {};
  private int[] rowStarts = {};
  private int[] columnIndices = {};
  private int negativeCount;

  /** Orders a pattern, and counts its fill. The factors take their memory when first computed. */
  public SparseLdl(int dimension, Triplets pattern, Work work) {
    this.dimension = dimension;
    this.work = work;
    diagonal = new double[dimension];
    pivots = new double[dimension];
    scratch = new double[dimension];
    parents = new int[dimension];
    columnLengths = new int[dimension];
    followers = new int[dimension];
    slots = new int[pattern.size()];
    SparseMatrix graph = graphOf(pattern);
    order = MinimumDegree.order(graph, work);
    permute(graph, pattern);
    buildTree();
  }

  /** Returns the neighbours of each index, sorted, and each once. */
  private SparseMatrix graphOf(Triplets pattern) {
    SparseMatrix ends = new SparseMatrix();
    for (int t = 0; t < pattern.size(); t++) {
      if (pattern.rows[t] != pattern.columns[t]) {
        ends.add(pattern.rows[t], pattern.columns[t]);
        ends.add(pattern.columns[t], pattern.rows[t]);
      }
    }
    ends.endLine();
    SparseMatrix grouped = new SparseMatrix();
    grouped.transpose(ends, dimension);
    ends.clear();
    int[] lastSeenIn = new int[dimension];
    for (int v = 0; v < dimension; v++) {
      for (int e = grouped.starts[v]; e < grouped.starts[v + 1]; e++) {
        int neighbour = (int) grouped.values[e];
        if (lastSeenIn[neighbour] != v + 1) {
          lastSeenIn[neighbour] = v + 1;
          ends.add(neighbour, 0);
        }
      }
      ends.endLine();
    }
    grouped.transpose(ends, dimension);
    return grouped;
  }

  private void permute(SparseMatrix graph, Triplets pattern) {
    int[] position = new int[dimension];
    for (int k = 0; k < dimension; k++) {
      position[order[k]] = k;
    }
    SparseMatrix columns = new SparseMatrix();
    for (int k = 0; k < dimension; k++) {
      for (int e = graph.starts[order[k]]; e < graph.starts[order[k] + 1]; e++) {
        if (position[graph.indices[e]] > k) {
          columns.add(position[graph.indices[e]], 0);
        }
      }
      columns.endLine();
    }
    matrix.transpose(columns, dimension);
    for (int t = 0; t < slots.length; t++) {
      int row = Math.max(position[pattern.rows[t]], position[pattern.columns[t]]);
      int column = Math.min(position[pattern.rows[t]], position[pattern.columns[t]]);
      slots[t] =
          row == column
              ? ~row
              : Arrays.binarySearch(
                  matrix.indices, matrix.starts[row], matrix.starts[row + 1], column);
    }
  }

  private void buildTree() {
    Arrays.fill(parents, -1);
    int[] visitedBy = new int[dimension];
    for (int k = 0; k < dimension; k++) {
      if (k % Long.SIZE == 0) {
        work.step();
      }
      visitedBy[k] = k;
      for (int e = matrix.starts[k]; e < matrix.starts[k + 1]; e++) {
        for (int j = matrix.indices[e]; visitedBy[j] != k; j = parents[j]) {
          parents[j] = parents[j] < 0 ? k : parents[j];
          visitedBy[j] = k;
          columnLengths[j]++;
        }
      }
    }
    for (int j = dimension - 2; j >= 0; j--) {
      boolean nested = parents[j] == j + 1 && columnLengths[j] == columnLengths[j + 1] + 1;
      followers[j] = nested ? followers[j + 1] + 1 : 0;
    }
  }

  /** Returns the number of entries of L below its diagonal. */
  public long entryCount() {
    return Arrays.stream(columnLengths).asLongStream().sum();
  }

  /** Returns about how many multiplications a factorization takes. */
  public double work() {
    return Arrays.stream(columnLengths).mapToDouble(length -> length * (length + 1.0) / 2).sum();
  }

  private void allocate() {
    columnStarts = new int[dimension + 1];
    for (int j = 0; j < dimension; j++) {
      columnStarts[j + 1] = Math.addExact(columnStarts[j], columnLengths[j]);
    }
    rowIndices = new int[columnStarts[dimension]];
    columnIndices = new int[rowIndices.length];
    entries = new double[rowIndices.length];
    rowStarts = new int[dimension + 1];
    int[] visitedBy = new int[dimension];
    int[] ends = columnStarts.clone();
    for (int k = 0, size = 0; k < dimension; k++) {
      visitedBy[k] = k;
      for (int e = matrix.starts[k]; e < matrix.starts[k + 1]; e++) {
        for (int j = matrix.indices[e]; visitedBy[j] != k; j = parents[j]) {
          visitedBy[j] = k;
          rowIndices[ends[j]++] = k;
          columnIndices[size++] = j;
        }
      }
      rowStarts[k + 1] = size;
      Arrays.sort(columnIndices, rowStarts[k], size);
    }
  }

  /** Factors the matrix with these values of the triplets. Returns false at a pivot of 0 or NaN. */
  public boolean factor(double[] values) {
    if (columnStarts.length == 0) {
      allocate();
    }
    Arrays.fill(diagonal, 0);
    Arrays.fill(matrix.values, 0);
    for (int t = 0; t < slots.length; t++) {
      if (slots[t] < 0) {
        diagonal[~slots[t]] += values[t];
      } else {
        matrix.values[slots[t]] += values[t];
      }
    }
    Arrays.fill(scratch, 0);
    int[] ends = columnStarts.clone();
    negativeCount = 0;
    long sincePoll = 0;
    for (int k = 0; k < dimension; k++) {
      double pivot = eliminateRow(k, ends);
      pivots[k] = pivot;
      if (pivot == 0 || !Double.isFinite(pivot)) {
        return false;
      }
      negativeCount += pivot < 0 ? 1 : 0;
      int length = rowStarts[k + 1] - rowStarts[k];
      sincePoll += (long) length * length;
      if (sincePoll > WORK_PER_POLL) {
        work.add(sincePoll);
        sincePoll = 0;
      }
    }
    return true;
  }

  private double eliminateRow(int k, int[] ends) {
    matrix.addTo(k, 1, scratch);
    double pivot = diagonal[k];
    for (int r = rowStarts[k]; r < rowStarts[k + 1]; ) {
      int first = columnIndices[r];
      int count = followers[first] >= GROUP - 1 && first + GROUP <= k ? GROUP : 1;
      if (count == GROUP) {
        subtractGroup(first, ends[first + GROUP - 1]);
      } else {
        subtractColumn(first, ends[first]);
      }
      for (int j = first; j < first + count; j++) {
        double factor = scratch[j] / pivots[j];
        entries[ends[j]++] = factor;
        pivot -= factor * scratch[j];
        scratch[j] = 0;
      }
      r += count;
    }
    return pivot;
  }

  private void subtractColumn(int j, int end) {
    double[] y = scratch;
    double value = y[j];
    for (int e = columnStarts[j]; e < end; e++) {
      y[rowIndices[e]] -= entries[e] * value;
    }
  }

  /** Below their small triangle, four columns take one pass over the last one's indices. */
  private void subtractGroup(int j, int end) {
    for (int t = 0; t < GROUP - 1; t++) {
      subtractColumn(j + t, columnStarts[j + t] + GROUP - 1 - t);
    }
    double[] y = scratch;
    double[] l = entries;
    double a = y[j];
    double b = y[j + 1];
    double c = y[j + 2];
    double d = y[j + 3];
    int start = columnStarts[j + 3];
    int inA = columnStarts[j] + 3 - start;
    int inB = columnStarts[j + 1] + 2 - start;
    int inC = columnStarts[j + 2] + 1 - start;
    for (int e = start; e < end; e++) {
      y[rowIndices[e]] -= (l[e + inA] * a + l[e + inB] * b) + (l[e + inC] * c + l[e] * d);
    }
  }

  /** Returns the number of negative eigenvalues, up to rounding, of the matrix last factored. */
  public int negativeCount() {
    return negativeCount;
  }

  /** Returns z such that zᵀAz is the first pivot that was not positive. There must be one. */
  double[] negativeDirection() {
    int first = 0;
    while (first < dimension - 1 && pivots[first] > 0) {
      first++;
    }
    double[] z = new double[dimension];
    z[order[first]] = 1;
    for (int j = first - 1; j >= 0; j--) {
      for (int e = columnStarts[j]; e < columnStarts[j + 1] && rowIndices[e] <= first; e++) {
        z[order[j]] -= entries[e] * z[order[rowIndices[e]]];
      }
    }
    return z;
  }

  /** Adds the columns of L as lines, each entry times a scale, and returns D. */
  double[] copyFactors(double[] scales, SparseMatrix columns) {
    for (int j = 0; j < dimension; j++) {
      columns.add(order[j], scales[order[j]]);
      for (int e = columnStarts[j]; e < columnStarts[j + 1]; e++) {
        columns.add(order[rowIndices[e]], entries[e] * scales[order[rowIndices[e]]]);
      }
      columns.endLine();
    }
    return pivots.clone();
  }

  /** Replaces a right side by the solution. */
  public void solve(double[] x) {
    double[] y = scratch;
    for (int k = 0; k < dimension; k++) {
      y[k] = x[order[k]];
    }
    for (int j = 0; j < dimension; j++) {
      double value = y[j];
      for (int e = columnStarts[j], end = columnStarts[j + 1]; e < end; e++) {
        y[rowIndices[e]] -= entries[e] * value;
      }
    }
    for (int j = dimension - 1; j >= 0; j--) {
      double value = y[j] / pivots[j];
      for (int e = columnStarts[j], end = columnStarts[j + 1]; e < end; e++) {
        value -= entries[e] * y[rowIndices[e]];
      }
      y[j] = value;
      x[order[j]] = value;
    }
  }

  /** Subtracts from a vector the product of the matrix last factored with x. */
  public void subtractProduct(double[] x, double[] target) {
    for (int k = 0; k < dimension; k++) {
      double own = x[order[k]];
      double sum = diagonal[k] * own;
      for (int e = matrix.starts[k], end = matrix.starts[k + 1]; e < end; e++) {
        int other = order[matrix.indices[e]];
        sum += matrix.values[e] * x[other];
        target[other] -= matrix.values[e] * own;
      }
      target[order[k]] -= sum;
    }
  }

  /**
   * Returns for each index a bound on its row's sum of |A − LDLᵀ|, for the factors as computed and
   * the matrix as summed from the triplets. That is γ|L||D||Lᵀ| (Higham 2002, theorem 9.3), where γ
   * counts the roundings of the longest row.
   */
  double[] errorBounds() {
    double[] sums = new double[dimension];
    int longest = 0;
    for (int j = 0; j < dimension; j++) {
      double columnSum = 1;
      for (int e = columnStarts[j]; e < columnStarts[j + 1]; e++) {
        columnSum += Math.abs(entries[e]);
      }
      double weight = columnSum * Math.abs(pivots[j]);
      sums[order[j]] += weight;
      for (int e = columnStarts[j]; e < columnStarts[j + 1]; e++) {
        sums[order[rowIndices[e]]] += Math.abs(entries[e]) * weight;
      }
      longest = Math.max(longest, rowStarts[j + 1] - rowStarts[j]);
    }
    // Twice the unit roundoff for each step also covers the rounding of these sums.
    double share = (longest + 3) * Math.ulp(1.0);
    Arrays.setAll(sums, v -> share * sums[v] + Double.MIN_NORMAL);
    return sums;
  }
}
