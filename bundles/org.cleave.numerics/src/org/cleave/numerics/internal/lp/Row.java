package org.cleave.numerics.internal.lp;

import java.util.Arrays;
import org.cleave.numerics.internal.dense.Vectors;

/** An immutable linear constraint lower ≤ a·x ≤ upper. Either side may be infinite. */
public final class Row {
  /** The id of a row that no search has admitted. */
  public static final long NO_ID = -1;

  private static final double[] SPARSE = {};

  /** A dense pass runs on vector units, so it wins even when most entries are zero. */
  private static final int DENSE_SPEEDUP = 4;

  private static final int SHORT = 8;

  final int[] columns;
  final double[] values;
  final double[] dense;
  private final double lower;
  private final double upper;
  private final long id;
  private final int origin;

  /** Takes over the arrays. The columns must rise, and the values must be finite. */
  public Row(int[] columns, double[] values, double lower, double upper) {
    for (int k = 0; k < columns.length; k++) {
      if (!Double.isFinite(values[k]) || (k > 0 && columns[k] <= columns[k - 1])) {
        throw new IllegalArgumentException("entry " + k + " is out of order or not finite");
      }
    }
    this.columns = columns;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
    id = NO_ID;
    origin = 0;
    int span = columns.length == 0 ? 0 : columns[columns.length - 1] + 1;
    boolean crowded = columns.length > SHORT && columns.length * DENSE_SPEEDUP >= span;
    dense = crowded ? new double[span] : SPARSE;
    for (int k = 0; crowded && k < columns.length; k++) {
      dense[columns[k]] = values[k];
    }
  }

  private Row(Row row, long id, int origin) {
    columns = row.columns;
    values = row.values;
    dense = row.dense;
    lower = row.lower;
    upper = row.upper;
    this.id = id;
    this.origin = origin;
  }

  /** Returns the same row with its id in a search, and the code of the part that made it. */
  public Row identified(long newId, int newOrigin) {
    return new Row(this, newId, newOrigin);
  }

  public long id() {
    return id;
  }

  public int origin() {
    return origin;
  }

  /** Returns the row with one coefficient for each column. */
  public static Row dense(double[] coefficients, double lower, double upper) {
    int[] columns = new int[coefficients.length];
    double[] values = new double[coefficients.length];
    int size = 0;
    for (int j = 0; j < coefficients.length; j++) {
      if (coefficients[j] != 0) {
        columns[size] = j;
        values[size++] = coefficients[j];
      }
    }
    return new Row(Arrays.copyOf(columns, size), Arrays.copyOf(values, size), lower, upper);
  }

  /** Returns the columns of a matrix, as rows whose sides mean nothing. */
  public static Row[] transposed(Row[] rows, int columnCount) {
    int[] sizes = new int[columnCount];
    for (Row row : rows) {
      for (int k = 0; k < row.size(); k++) {
        sizes[row.column(k)]++;
      }
    }
    int[][] indices = new int[columnCount][];
    double[][] values = new double[columnCount][];
    for (int j = 0; j < columnCount; j++) {
      indices[j] = new int[sizes[j]];
      values[j] = new double[sizes[j]];
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      for (int k = 0; k < rows[i].size(); k++) {
        int j = rows[i].column(k);
        indices[j][--sizes[j]] = i;
        values[j][sizes[j]] = rows[i].value(k);
      }
    }
    Row[] columns = new Row[columnCount];
    for (int j = 0; j < columnCount; j++) {
      columns[j] = new Row(indices[j], values[j], 0, 0);
    }
    return columns;
  }

  /** Returns this with factor · other added to its coefficients. */
  public Row plus(double factor, Row other) {
    int[] union = new int[columns.length + other.columns.length];
    double[] sums = new double[union.length];
    int size = 0;
    for (int a = 0, b = 0; a < columns.length || b < other.columns.length; size++) {
      int own = a < columns.length ? columns[a] : Integer.MAX_VALUE;
      int added = b < other.columns.length ? other.columns[b] : Integer.MAX_VALUE;
      union[size] = Math.min(own, added);
      sums[size] =
          (own <= added ? values[a++] : 0) + (added <= own ? factor * other.values[b++] : 0);
    }
    return new Row(Arrays.copyOf(union, size), Arrays.copyOf(sums, size), lower, upper);
  }

  /** Returns the same entries between other sides. */
  public Row withSides(double newLower, double newUpper) {
    return new Row(columns, values, newLower, newUpper);
  }

  /** Returns this with a number added to both sides. */
  public Row shiftedBy(double shift) {
    return new Row(columns, values, lower + shift, upper + shift);
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** Returns whether it has no side. */
  public boolean isFree() {
    return lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY;
  }

  public int size() {
    return columns.length;
  }

  public int column(int entry) {
    return columns[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  public double coefficient(int column) {
    if (dense.length > 0) {
      return column < dense.length ? dense[column] : 0;
    }
    int entry = Arrays.binarySearch(columns, column);
    return entry < 0 ? 0 : values[entry];
  }

  public double dot(double[] x) {
    if (2 * columns.length > dense.length && dense.length > 0) {
      return Vectors.dot(dense, x, dense.length);
    }
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < columns.length; k += 2) {
      even += values[k] * x[columns[k]];
      odd += values[k + 1] * x[columns[k + 1]];
    }
    return k < columns.length ? even + odd + values[k] * x[columns[k]] : even + odd;
  }

  /** Returns a·x for an x that is zero outside the first {@code count} of the listed columns. */
  public double dot(double[] x, int[] support, int count) {
    if (dense.length == 0 || count >= columns.length) {
      return dot(x);
    }
    double sum = 0;
    for (int s = 0; s < count; s++) {
      int j = support[s];
      sum += j < dense.length ? dense[j] * x[j] : 0;
    }
    return sum;
  }

  /** Adds factor · a to a vector. */
  public void addTo(double[] target, double factor) {
    double[] all = dense;
    for (int j = 0; j < all.length; j++) {
      target[j] += factor * all[j];
    }
    for (int k = 0; all.length == 0 && k < columns.length; k++) {
      target[columns[k]] += factor * values[k];
    }
  }

  /** Adds |factor · a| to a vector. */
  public void addSizeTo(double[] target, double factor) {
    double[] all = dense;
    for (int j = 0; j < all.length; j++) {
      target[j] += Math.abs(factor * all[j]);
    }
    for (int k = 0; all.length == 0 && k < columns.length; k++) {
      target[columns[k]] += Math.abs(factor * values[k]);
    }
  }
}
