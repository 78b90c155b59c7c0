package org.cleave.numerics.internal.sparse;

import java.util.Arrays;

/**
 * A full array of values with a list of the indices at which it may be nonzero, so that a pass over
 * it costs only its nonzeros. The fields are open because the simplex's inner loops read them.
 */
public final class IndexedVector {
  /** Far below any value that counts, yet its products are not subnormal, which would be slow. */
  private static final double TRACE = 1e-150;

  public double[] values = {};
  public int[] indices = {};
  public int size;

  /** Whether the list is 0, 1, 2, …, so that a pass can run on vector units. */
  private boolean full;

  /** Makes the vector zero, with room for indices below a dimension. */
  public void clear(int dimension) {
    if (values.length <= dimension) {
      values = new double[dimension + dimension / 4 + 1];
      indices = new int[values.length];
    } else if (full || size > dimension / 4) {
      Arrays.fill(values, 0);
    } else {
      for (int s = 0; s < size; s++) {
        values[indices[s]] = 0;
      }
    }
    size = 0;
    full = false;
  }

  /** Makes the vector zero, and lists every index below a dimension. */
  public void clearAndListAll(int dimension) {
    if (full && size == dimension) {
      Arrays.fill(values, 0, dimension, 0);
      return;
    }
    clear(dimension);
    Arrays.setAll(indices, index -> index);
    size = dimension;
    full = true;
  }

  /** Sets the value at an index that is not listed yet. */
  public void append(int index, double value) {
    values[index] = value;
    indices[size++] = index;
  }

  /**
   * Adds a multiple of some entries of a matrix. An exact cancellation leaves a trace, which keeps
   * the index listed once.
   */
  public void add(int[] where, double[] entries, int from, int to, double factor) {
    double[] sums = values;
    int[] listed = indices;
    int count = size;
    for (int e = from; e < to; e++) {
      int index = where[e];
      double old = sums[index];
      double sum = old + factor * entries[e];
      listed[count] = index;
      count += 1 - oneIfNonzero(old);
      sums[index] = sum == 0 ? TRACE : sum;
    }
    size = count;
  }

  /** Lists the nonzeros below an index, none of which are listed yet. */
  public void listNonzeros(int end) {
    double[] all = values;
    int[] listed = indices;
    int count = size;
    for (int index = 0; index < end; index++) {
      listed[count] = index;
      count += oneIfNonzero(all[index]);
    }
    size = count;
  }

  /** Zeros are as good as random, so a branch on them would be mispredicted. */
  private static int oneIfNonzero(double value) {
    return (int) (-(Double.doubleToRawLongBits(value) & Long.MAX_VALUE) >>> 63);
  }

  /** Adds factor · this to a full array. */
  public void addTo(double[] target, double factor) {
    double[] source = values;
    int count = size;
    if (full) {
      for (int index = 0; index < count; index++) {
        target[index] += factor * source[index];
      }
      return;
    }
    for (int s = 0; s < count; s++) {
      int index = indices[s];
      target[index] += factor * source[index];
    }
  }
}
