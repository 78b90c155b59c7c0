package org.cleave.numerics.internal.sparse;

import java.util.Arrays;

/**
 * A compressed sparse matrix, built line by line. A line is a row or a column, as its user sees it.
 * Line k holds the entries from {@code starts[k]} up to {@code starts[k + 1]}, in any order.
 */
public final class SparseMatrix {
  public int[] starts = new int[16];
  public int[] indices = new int[16];
  public double[] values = new double[16];
  private int lineCount;
  private int entryCount;

  public int lineCount() {
    return lineCount;
  }

  public int entryCount() {
    return entryCount;
  }

  public int length(int line) {
    return starts[line + 1] - starts[line];
  }

  /** Removes all lines, and keeps their memory. */
  public void clear() {
    lineCount = 0;
    entryCount = 0;
  }

  public void removeLastLine() {
    entryCount = starts[--lineCount];
  }

  /** Adds an entry to the line being built. */
  public void add(int index, double value) {
    if (entryCount == indices.length) {
      reserve(2 * entryCount);
    }
    indices[entryCount] = index;
    values[entryCount++] = value;
  }

  public void endLine() {
    if (lineCount + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++lineCount] = entryCount;
  }

  /** Replaces each index by its image, and drops the entries whose image is negative. */
  public void renumber(int[] image) {
    int kept = 0;
    for (int line = 0, from = 0; line < lineCount; line++) {
      for (int end = starts[line + 1]; from < end; from++) {
        if (image[indices[from]] >= 0) {
          indices[kept] = image[indices[from]];
          values[kept++] = values[from];
        }
      }
      starts[line + 1] = kept;
    }
    entryCount = kept;
  }

  /** Becomes the transpose of a matrix whose indices lie below a dimension. Lines come sorted. */
  public void transpose(SparseMatrix source, int dimension) {
    lineCount = dimension;
    entryCount = source.entryCount;
    reserve(entryCount);
    if (starts.length < dimension + 2) {
      starts = new int[dimension + 2];
    }
    Arrays.fill(starts, 0, dimension + 2, 0);
    for (int e = 0; e < entryCount; e++) {
      starts[source.indices[e] + 2]++;
    }
    for (int line = 0; line < dimension; line++) {
      starts[line + 2] += starts[line + 1];
    }
    for (int line = 0; line < source.lineCount; line++) {
      for (int e = source.starts[line]; e < source.starts[line + 1]; e++) {
        int slot = starts[source.indices[e] + 1]++;
        indices[slot] = line;
        values[slot] = source.values[e];
      }
    }
  }

  public double dot(int line, double[] x) {
    double sum = 0;
    for (int e = starts[line], end = starts[line + 1]; e < end; e++) {
      sum += values[e] * x[indices[e]];
    }
    return sum;
  }

  /** Adds factor times a line to a full array. */
  public void addTo(int line, double factor, double[] target) {
    for (int e = starts[line], end = starts[line + 1]; e < end; e++) {
      target[indices[e]] += factor * values[e];
    }
  }

  private void reserve(int capacity) {
    if (indices.length < capacity) {
      indices = Arrays.copyOf(indices, capacity);
      values = Arrays.copyOf(values, capacity);
    }
  }
}
