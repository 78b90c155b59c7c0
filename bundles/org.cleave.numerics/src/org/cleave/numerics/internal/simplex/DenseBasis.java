package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.RowSum;
import org.cleave.numerics.internal.sparse.IndexedVector;
import org.jspecify.annotations.Nullable;

/**
 * A simplex basis, held as the explicit inverse of its kernel.
 *
 * <p>The kernel is the square matrix of the basic columns in the tight (nonbasic) rows. Slack rows
 * are outside it, so a cut that does not bind costs one dot product, and adding or dropping it
 * costs nothing. Every exchange is a rank-one update that may grow or shrink the kernel: O(k²) time
 * for k basic columns, on vector units, and O(k²) memory.
 */
final class DenseBasis implements Basis {
  private static final int LEAST_UPDATES_BEFORE_REBUILD = 150;

  private final Work work;
  private final IndexedVector scratch = new IndexedVector();
  private final int[] allColumns;
  private final int[] movedColumns;
  private final int columnCount;
  private final int[] basicColumns;
  private final int[] tightRows;
  private final double[] kernelVector;
  private final int[] support;
  private final double[] columnStep;

  /** The row of the inverse that {@link #computeRow} last used, by kernel position. */
  private final double[] rho;

  private final RowSum rowSum = new RowSum(new double[0]);
  private double[][] inverse = new double[0][];
  private Row[] rows = new Row[0];
  private int rowCount;
  private int size;
  private int updates;

  /** The kernel position of a basic column or a tight row, else −1. */
  private int[] position;

  DenseBasis(int columnCount, Work work) {
    this.work = work;
    allColumns = new int[columnCount];
    Arrays.setAll(allColumns, j -> j);
    movedColumns = new int[columnCount];
    this.columnCount = columnCount;
    basicColumns = new int[columnCount];
    tightRows = new int[columnCount];
    kernelVector = new double[columnCount];
    support = new int[columnCount + 1];
    columnStep = new double[columnCount];
    rho = new double[columnCount];
    position = new int[columnCount];
    Arrays.fill(position, -1);
  }

  int size() {
    return size;
  }

  @Override
  public int updates() {
    return updates;
  }

  @Override
  public boolean isStale(int exchanges) {
    return exchanges > size || updates + exchanges > LEAST_UPDATES_BEFORE_REBUILD + size;
  }

  int basicColumn(int kernelPosition) {
    return basicColumns[kernelPosition];
  }

  @Override
  public boolean isBasic(int variable) {
    return (position[variable] >= 0) == (variable < columnCount);
  }

  @Override
  public void adopt(LinearProgram program) {
    int count = program.rowCount();
    for (int q = 0; q < size; q++) {
      int i = tightRows[q];
      if (i >= count || !rows[i].equals(program.row(i))) {
        reset();
      }
    }
    if (count > rows.length) {
      int known = position.length;
      rows = Arrays.copyOf(rows, 2 * count);
      position = Arrays.copyOf(position, columnCount + 2 * count);
      Arrays.fill(position, known, position.length, -1);
    }
    for (int i = 0; i < count; i++) {
      rows[i] = program.row(i);
    }
    rowCount = count;
  }

  @Override
  public void renumber(int from, int to) {
    int q = position[columnCount + from];
    position[columnCount + from] = -1;
    position[columnCount + to] = q;
    rows[to] = rows[from];
    if (q >= 0) {
      tightRows[q] = to;
    }
  }

  /** Makes every row slack and every column nonbasic. */
  private void reset() {
    Arrays.fill(position, -1);
    size = 0;
    updates = 0;
  }

  @Override
  public void rebuild(byte[] places, double[] units) {
    reset();
    for (int v = 0; v < columnCount + rowCount; v++) {
      if (places[v] == Tableau.BASIC && !isBasic(v)) {
        work.add(10L * (columnCount + rowCount));
        bringIn(v, places, units, scratch);
      }
    }
    updates = 0;
  }

  @Override
  public void computeColumn(int entering, IndexedVector column) {
    computeColumn(entering, null, column);
  }

  @Override
  public void computePivots(int entering, byte[] places, IndexedVector column) {
    computeColumn(entering, places, column);
  }

  /** Given places, it leaves out the slack rows that are basic there too. */
  private void computeColumn(int entering, byte @Nullable [] places, IndexedVector column) {
    column.clear(columnCount + rowCount);
    column.append(entering, 1);
    double[] step = column.values;
    int count = 0;
    if (entering < columnCount) {
      for (int q = 0; q < size; q++) {
        double entry = rows[tightRows[q]].coefficient(entering);
        if (entry != 0) {
          kernelVector[count] = -entry;
          support[count++] = q;
        }
      }
    } else {
      kernelVector[count] = 1;
      support[count++] = position[entering];
    }
    applyInverse(count, step);
    System.arraycopy(basicColumns, 0, support, 0, size);
    count = size;
    if (entering < columnCount) {
      support[count++] = entering;
    }
    listBasicColumns(column);
    for (int v = columnCount; v < columnCount + rowCount; v++) {
      if (position[v] < 0 && (places == null || places[v] != Tableau.BASIC)) {
        column.append(v, rows[v - columnCount].dot(step, support, count));
      }
    }
  }

  private void listBasicColumns(IndexedVector vector) {
    System.arraycopy(basicColumns, 0, vector.indices, vector.size, size);
    vector.size += size;
  }

  @Override
  public void complete(double[] point) {
    complete(point, allColumns, columnCount, columnCount);
  }

  @Override
  public void completeMove(IndexedVector move) {
    int moved = 0;
    for (int s = 0; s < move.size; s++) {
      if (move.indices[s] < columnCount) {
        movedColumns[moved++] = move.indices[s];
      }
    }
    System.arraycopy(basicColumns, 0, movedColumns, moved, size);
    complete(move.values, movedColumns, moved, moved + size);
    listBasicColumns(move);
    for (int v = columnCount; v < columnCount + rowCount; v++) {
      if (position[v] < 0) {
        move.indices[move.size++] = v;
      }
    }
  }

  /**
   * Of the listed columns, the first {@code moved} are not zero before, and {@code count} after.
   */
  private void complete(double[] x, int[] columns, int moved, int count) {
    int used = 0;
    for (int q = 0; q < size; q++) {
      double residual = x[columnCount + tightRows[q]] - rows[tightRows[q]].dot(x, columns, moved);
      if (residual != 0) {
        kernelVector[used] = residual;
        support[used++] = q;
      }
    }
    applyInverse(used, x);
    for (int i = 0; i < rowCount; i++) {
      if (position[columnCount + i] < 0) {
        x[columnCount + i] = rows[i].dot(x, columns, count);
      }
    }
  }

  private void applyInverse(int count, double[] target) {
    if (count == size) {
      for (int p = 0; p < size; p++) {
        target[basicColumns[p]] += Vectors.dot(inverse[p], kernelVector, size);
      }
      return;
    }
    for (int p = 0; p < size; p++) {
      double[] line = inverse[p];
      double even = 0;
      double odd = 0;
      int s = 0;
      for (; s + 1 < count; s += 2) {
        even += line[support[s]] * kernelVector[s];
        odd += line[support[s + 1]] * kernelVector[s + 1];
      }
      target[basicColumns[p]] += even + odd + (s < count ? line[support[s]] * kernelVector[s] : 0);
    }
  }

  @Override
  public void computeRow(int leaving, IndexedVector row) {
    row.clearAndListAll(columnCount + rowCount);
    double[] slopes = row.values;
    if (leaving < columnCount) {
      slopes[leaving] = 1;
    } else {
      rows[leaving - columnCount].addTo(slopes, 1);
    }
    eliminateColumns(slopes);
  }

  @Override
  public void eliminate(double[] function) {
    for (int i = 0; i < rowCount; i++) {
      if (function[columnCount + i] != 0 && position[columnCount + i] < 0) {
        rows[i].addTo(function, function[columnCount + i]);
        function[columnCount + i] = 0;
      }
    }
    eliminateColumns(function);
  }

  private void eliminateColumns(double[] function) {
    computeRho(function);
    rowSum.redirect(function);
    for (int q = 0; q < size; q++) {
      if (rho[q] != 0) {
        rowSum.add(rows[tightRows[q]], -rho[q]);
        function[columnCount + tightRows[q]] += rho[q];
      }
    }
    rowSum.flush();
  }

  private void computeRho(double[] function) {
    Arrays.fill(rho, 0, size, 0);
    for (int p = 0; p < size; p++) {
      double weight = function[basicColumns[p]];
      if (weight != 0) {
        addMultiple(rho, inverse[p], weight, size);
      }
    }
  }

  /** Returns the length of a basic variable's row of the inverse, in the rows' units. */
  double edgeLength(int basic, double[] unit) {
    prepareExchange(basic);
    double squares = basic < columnCount ? 0 : unit[basic] * unit[basic];
    for (int q = 0; q < size; q++) {
      double entry = rho[q] * unit[columnCount + tightRows[q]];
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  }

  @Override
  public void prepareExchange(int leaving) {
    if (leaving < columnCount) {
      System.arraycopy(inverse[position[leaving]], 0, rho, 0, size);
      return;
    }
    Row row = rows[leaving - columnCount];
    for (int p = 0; p < size; p++) {
      columnStep[basicColumns[p]] = row.coefficient(basicColumns[p]);
    }
    computeRho(columnStep);
  }

  @Override
  public void exchange(int entering, int leaving, IndexedVector column) {
    double[] step = column.values;
    double pivot = step[leaving];
    int k = size;
    for (int p = 0; p < k; p++) {
      double factor = step[basicColumns[p]] / pivot;
      kernelVector[p] = factor;
      if (factor != 0) {
        addMultiple(inverse[p], rho, -factor, k);
      }
    }
    boolean grows = entering < columnCount && leaving >= columnCount;
    if (grows) {
      grow();
    }
    int p = grows ? k : position[leaving];
    int q = grows ? k : position[entering];
    if (leaving >= columnCount) {
      placeRow(leaving - columnCount, q, k);
    }
    if (entering < columnCount) {
      placeColumn(entering, p, k, pivot);
    }
    if (leaving < columnCount && entering >= columnCount) {
      shrink(p, q);
    }
    if (entering >= columnCount) {
      position[entering] = -1;
    }
    if (leaving < columnCount) {
      position[leaving] = -1;
    }
    updates++;
  }

  private void placeRow(int row, int q, int oldSize) {
    for (int p = 0; p < oldSize; p++) {
      inverse[p][q] = kernelVector[p];
    }
    tightRows[q] = row;
    position[columnCount + row] = q;
  }

  private void placeColumn(int column, int p, int oldSize, double pivot) {
    double[] line = inverse[p];
    for (int q = 0; q < oldSize; q++) {
      line[q] = -rho[q] / pivot;
    }
    if (size > oldSize) {
      line[oldSize] = 1 / pivot;
    }
    basicColumns[p] = column;
    position[column] = p;
  }

  private void grow() {
    if (size == inverse.length) {
      int capacity = Math.min(columnCount, size + size / 2 + 8);
      inverse = Arrays.copyOf(inverse, capacity);
      for (int p = 0; p < capacity; p++) {
        inverse[p] = p < size ? Arrays.copyOf(inverse[p], capacity) : new double[capacity];
      }
    }
    size++;
  }

  private void shrink(int p, int q) {
    int last = --size;
    double[] spare = inverse[p];
    inverse[p] = inverse[last];
    inverse[last] = spare;
    for (int s = 0; s < last; s++) {
      inverse[s][q] = inverse[s][last];
    }
    basicColumns[p] = basicColumns[last];
    position[basicColumns[p]] = p;
    tightRows[q] = tightRows[last];
    position[columnCount + tightRows[q]] = q;
  }

  private static void addMultiple(double[] target, double[] source, double factor, int length) {
    for (int t = 0; t < length; t++) {
      target[t] += factor * source[t];
    }
  }
}
