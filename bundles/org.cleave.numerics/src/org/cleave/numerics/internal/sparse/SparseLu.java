package org.cleave.numerics.internal.sparse;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * The factors B = LU of a sparse square matrix, kept through changes of columns by the update of
 * Forrest and Tomlin (1972).
 *
 * <p>Everything is numbered by position in the pivot order. An update retires the old column's
 * position and opens a new last one, with a row transformation that carries the one to the other.
 * Entries at retired positions stay in U and have no effect, as their inverse pivot is zero. So an
 * update overwrites nothing, and can be taken back.
 *
 * <p>A solve works on one vector inside this object: {@link #add} the right side, solve, and take
 * the result. A bit for each position says where that vector may be nonzero, and a triangular solve
 * visits only those, in order. So it is hypersparse (Hall and McKinnon 2005): it costs the entries
 * that it uses, plus a word for each 64 rows. A solve that turns out dense drops the bits midway.
 */
public final class SparseLu {
  /** The most updates between two factorizations. */
  public static final int MAX_UPDATES = 1000;

  private final Elimination elimination;
  private final SparseMatrix lowerColumns;
  private final SparseMatrix lowerRows = new SparseMatrix();
  private final SparseMatrix upperColumns = new SparseMatrix();
  private final SparseMatrix upperRows;
  private final SparseMatrix transformations = new SparseMatrix();
  private final int[] retired = new int[MAX_UPDATES];
  private final double[] retiredInverses = new double[MAX_UPDATES];

  /** The last column saved, after L and the transformations, and the last row, after U. */
  private final SparseMatrix spike = new SparseMatrix();

  private final SparseMatrix eliminatedRow = new SparseMatrix();

  /** The entries that updates added to U, linked by row through their slots in its columns. */
  private int[] lastAdded = {};

  private int[] addedBefore = {};
  private int[] addedColumn = {};

  private double[] inversePivots = {};
  private double[] x = {};
  private long[] marks = {};
  private int dimension;
  private int updates;
  private int factorEntries;

  /** The first position whose column of L has entries. */
  private int firstLower;

  private int entriesRead;

  /** Takes no pivot up to a least size. The interrupt runs during long factorizations. */
  public SparseLu(double leastPivot, Work work) {
    elimination = new Elimination(leastPivot, work);
    lowerColumns = elimination.lower;
    upperRows = elimination.upper;
  }

  /**
   * Factors as many independent columns as it finds. Each row that is left over gets the column −e
   * of its own, at the row's position. Returns the rank, which is the first such position.
   */
  public int factor(SparseMatrix columns, int rowCount) {
    dimension = rowCount;
    updates = 0;
    if (x.length < rowCount + MAX_UPDATES) {
      x = new double[rowCount + rowCount / 4 + MAX_UPDATES];
      inversePivots = new double[x.length];
      lastAdded = new int[x.length];
      marks = new long[x.length / Long.SIZE + 1];
    }
    elimination.run(columns, rowCount);
    for (int i = 0, next = elimination.rank; i < rowCount; i++) {
      if (elimination.stepOfRow[i] < 0) {
        elimination.pivots[next] = -1;
        elimination.stepOfRow[i] = next++;
        lowerColumns.endLine();
        upperRows.endLine();
      }
    }
    for (int p = 0; p < rowCount; p++) {
      inversePivots[p] = 1 / elimination.pivots[p];
    }
    lowerColumns.renumber(elimination.stepOfRow);
    upperRows.renumber(elimination.stepOfColumn);
    lowerRows.transpose(lowerColumns, rowCount);
    upperColumns.transpose(upperRows, rowCount);
    firstLower = 0;
    while (firstLower < rowCount && lowerColumns.length(firstLower) == 0) {
      firstLower++;
    }
    transformations.clear();
    Arrays.fill(lastAdded, -1);
    factorEntries = lowerColumns.entryCount() + upperRows.entryCount();
    return elimination.rank;
  }

  public int positionOfRow(int row) {
    return elimination.stepOfRow[row];
  }

  /** Returns the position that the factorization gave a column, or −1 if it left it out. */
  public int positionOfColumn(int column) {
    return elimination.stepOfColumn[column];
  }

  public int updates() {
    return updates;
  }

  /** Returns the entries off the diagonal that the factorization made. */
  public int factorEntries() {
    return factorEntries;
  }

  /** Returns the entries that updates added to U. */
  public int spikeEntries() {
    return upperColumns.entryCount() - upperRows.entryCount();
  }

  /** Returns the entries of the row transformations, which every {@link #solve} reads. */
  public int transformationEntries() {
    return transformations.entryCount();
  }

  /** Adds to the right side of the next solve. */
  public void add(int position, double value) {
    x[position] += value;
    marks[position >> 6] |= 1L << position;
  }

  /**
   * Solves Bx = b, from rows' positions to columns'. Values up to {@code noise} are dropped.
   *
   * @param entering whether b is the column that the next {@link #update} brings in
   */
  public void solve(double noise, boolean entering, IndexedVector result) {
    solveLower(noise);
    for (int t = 0; t < updates; t++) {
      double value = x[retired[t]] - transformations.dot(t, x);
      x[retired[t]] = 0;
      if (value != 0) {
        add(dimension + t, value);
      }
    }
    if (entering) {
      save(spike, noise);
    }
    solveDown(upperColumns, true, noise, result);
  }

  /**
   * Solves Bᵀy = c, from columns' positions to rows'. Values up to {@code noise} are dropped.
   *
   * @param leaving whether c is the unit vector of the column that the next update takes out
   */
  public void solveTransposed(double noise, boolean leaving, IndexedVector result) {
    solveUpperTransposed(noise);
    if (leaving) {
      save(eliminatedRow, 0);
    }
    for (int t = updates - 1; t >= 0; t--) {
      double value = x[dimension + t];
      if (value != 0) {
        x[dimension + t] = 0;
        add(retired[t], value);
        subtract(transformations, t, value);
      }
    }
    solveDown(lowerRows, false, noise, result);
  }

  /**
   * Replaces the leaving column by the entering one, and returns the position of the new column.
   *
   * @param pivot the entering column's solution at the leaving one's position
   */
  public int update(int leaving, double pivot) {
    int position = dimension + updates;
    double oldPivot = 1 / inversePivots[leaving];
    for (int e = 0; e < eliminatedRow.entryCount(); e++) {
      if (eliminatedRow.indices[e] != leaving) {
        transformations.add(eliminatedRow.indices[e], -eliminatedRow.values[e] * oldPivot);
      }
    }
    transformations.endLine();
    int added = spikeEntries();
    if (addedBefore.length < added + spike.entryCount()) {
      addedBefore = Arrays.copyOf(addedBefore, 2 * (added + spike.entryCount()));
      addedColumn = Arrays.copyOf(addedColumn, addedBefore.length);
    }
    for (int e = 0; e < spike.entryCount(); e++) {
      int row = spike.indices[e];
      if (row != leaving) {
        upperColumns.add(row, spike.values[e]);
        addedBefore[added] = lastAdded[row];
        addedColumn[added] = position;
        lastAdded[row] = added++;
      }
    }
    endPosition();
    retiredInverses[updates] = inversePivots[leaving];
    inversePivots[leaving] = 0;
    inversePivots[position] = 1 / (oldPivot * pivot);
    retired[updates++] = leaving;
    return position;
  }

  /**
   * Borders the matrix with the row that was added as a right side, by columns' positions, and with
   * a column −e for it. That is an update which retires its own position, and returns it.
   */
  public int appendRow(double noise) {
    solveUpperTransposed(noise);
    save(eliminatedRow, 0);
    for (int e = 0; e < eliminatedRow.entryCount(); e++) {
      transformations.add(eliminatedRow.indices[e], eliminatedRow.values[e]);
      x[eliminatedRow.indices[e]] = 0;
    }
    transformations.endLine();
    Arrays.fill(marks, 0, wordCount(), 0);
    entriesRead = 0;
    endPosition();
    int position = dimension + updates;
    inversePivots[position] = -1;
    retired[updates++] = position;
    return position;
  }

  private void endPosition() {
    upperColumns.endLine();
    lowerColumns.endLine();
    lowerRows.endLine();
  }

  /** Returns the number of rows that were factored. */
  public int dimension() {
    return dimension;
  }

  /** Returns the position that an update retired. It opened the dimension plus its own number. */
  public int retiredBy(int update) {
    return retired[update];
  }

  /** Takes back the last update, exactly. */
  public void undoUpdate() {
    updates--;
    inversePivots[retired[updates]] = retiredInverses[updates];
    int firstAdded = upperRows.entryCount();
    for (int e = upperColumns.starts[dimension + updates]; e < upperColumns.entryCount(); e++) {
      lastAdded[upperColumns.indices[e]] = addedBefore[e - firstAdded];
    }
    upperColumns.removeLastLine();
    lowerColumns.removeLastLine();
    lowerRows.removeLastLine();
    transformations.removeLastLine();
  }

  private void solveLower(double noise) {
    for (int word = firstLower >> 6, words = wordCount(); word < words; word++) {
      if (isDense()) {
        solveLowerDensely(word << 6, noise);
        return;
      }
      for (long bits = marks[word]; bits != 0; ) {
        int p = word << 6 | Long.numberOfTrailingZeros(bits);
        if (Math.abs(x[p]) > noise) {
          subtract(lowerColumns, p, x[p]);
        }
        bits = marks[word] & (-2L << p);
      }
    }
  }

  private void solveLowerDensely(int from, double noise) {
    for (int p = from; p < dimension; p++) {
      if (lowerColumns.length(p) > 0 && Math.abs(x[p]) > noise) {
        lowerColumns.addTo(p, -x[p], x);
      }
    }
  }

  /** Returns whether the running solve has read so many entries that marks no longer pay. */
  private boolean isDense() {
    return 2 * entriesRead > dimension;
  }

  private void solveUpperTransposed(double noise) {
    for (int word = 0, words = wordCount(); word < words; word++) {
      if (isDense()) {
        for (int p = word << 6; p < dimension + updates; p++) {
          if (x[p] != 0) {
            eliminateUpperRow(p, noise, true);
          }
        }
        return;
      }
      for (long bits = marks[word]; bits != 0; ) {
        int p = word << 6 | Long.numberOfTrailingZeros(bits);
        eliminateUpperRow(p, noise, false);
        bits = marks[word] & (-2L << p);
      }
    }
  }

  private void eliminateUpperRow(int p, double noise, boolean dense) {
    double value = Math.abs(x[p]) > noise ? x[p] * inversePivots[p] : 0;
    x[p] = value;
    if (value == 0) {
      return;
    }
    if (p < dimension && dense) {
      upperRows.addTo(p, -value, x);
    } else if (p < dimension) {
      subtract(upperRows, p, value);
    }
    int firstAdded = upperRows.entryCount();
    for (int e = lastAdded[p]; e >= 0; e = addedBefore[e]) {
      add(addedColumn[e], -value * upperColumns.values[firstAdded + e]);
    }
  }

  /** The last stage of either solve. It moves the vector into the result, and leaves it zero. */
  private void solveDown(SparseMatrix lines, boolean divides, double noise, IndexedVector result) {
    result.clear(dimension + MAX_UPDATES);
    for (int word = wordCount() - 1; word >= 0; word--) {
      if (isDense()) {
        solveDownDensely(
            lines, Math.min(dimension + updates, (word + 1) << 6), divides, noise, result);
        Arrays.fill(marks, 0, word + 1, 0);
        break;
      }
      for (long bits = marks[word]; bits != 0; ) {
        int p = word << 6 | (Long.SIZE - 1 - Long.numberOfLeadingZeros(bits));
        double value = divides ? x[p] * inversePivots[p] : x[p];
        x[p] = 0;
        if (Math.abs(value) > noise) {
          result.append(p, value);
          subtract(lines, p, value);
        }
        bits = marks[word] & ((1L << p) - 1);
      }
      marks[word] = 0;
    }
    entriesRead = 0;
  }

  private void solveDownDensely(
      SparseMatrix lines, int end, boolean divides, double noise, IndexedVector result) {
    for (int p = end - 1; p >= 0; p--) {
      double value = divides ? x[p] * inversePivots[p] : x[p];
      x[p] = 0;
      if (Math.abs(value) > noise) {
        result.append(p, value);
        lines.addTo(p, -value, x);
      }
    }
  }

  private void subtract(SparseMatrix lines, int line, double factor) {
    int[] indices = lines.indices;
    double[] values = lines.values;
    entriesRead += lines.length(line);
    for (int e = lines.starts[line], end = lines.starts[line + 1]; e < end; e++) {
      int p = indices[e];
      x[p] -= factor * values[e];
      marks[p >> 6] |= 1L << p;
    }
  }

  private void save(SparseMatrix copy, double noise) {
    copy.clear();
    if (isDense()) {
      for (int p = 0; p < dimension + updates; p++) {
        if (Math.abs(x[p]) > noise) {
          copy.add(p, x[p]);
        }
      }
      return;
    }
    for (int word = 0, words = wordCount(); word < words; word++) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        int p = word << 6 | Long.numberOfTrailingZeros(bits);
        if (Math.abs(x[p]) > noise) {
          copy.add(p, x[p]);
        }
      }
    }
  }

  private int wordCount() {
    return (dimension + updates + Long.SIZE - 1) >> 6;
  }
}
