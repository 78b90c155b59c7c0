package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.sparse.IndexedVector;
import org.cleave.numerics.internal.sparse.SparseLu;
import org.cleave.numerics.internal.sparse.SparseMatrix;

/**
 * A simplex basis, held as sparse LU factors of the basic columns of [A, −I].
 *
 * <p>The factors are of the matrix scaled by the variables' units, rounded to powers of two, so
 * that one threshold for pivots and one for noise fit every row. An exchange costs the nonzeros of
 * its row and column of the tableau, and memory grows with the nonzeros of the factors.
 */
final class SparseBasis implements Basis {
  /** Up to this size the dense inverse is as fast on any matrix. */
  private static final int LARGEST_ALWAYS_DENSE = 40;

  /** A sparse entry costs about as much as this many dense ones, which run on vector units. */
  private static final int SPARSE_ENTRY_COST = 12;

  /** A rebuild costs about as much as reading each row and each entry so many times. */
  private static final int REBUILD_PASSES = 30;

  /** Adding an entry into a sparse vector costs as much as so many in a dot product. */
  private static final int SCATTER_COST = 3;

  private final int columnCount;
  private final SparseLu lu;
  private final SparseMatrix columns = new SparseMatrix();
  private final SparseMatrix scratch = new SparseMatrix();
  private final IndexedVector solution = new IndexedVector();

  /** The row of the scaled inverse for {@link #inverseRowOwner}, by the rows' positions. */
  private final IndexedVector inverseRow = new IndexedVector();

  private int inverseRowOwner = -1;
  private Row[] rows = {};
  private int rowCount;
  private double[] scale = {};
  private double[] inverseScale = {};

  /** The position of each basic variable in the factors, else −1. */
  private int[] position = {};

  private int[] variableAt = {};
  private int[] rowAt = {};
  private double[] multipliers = {};
  private long movableEntries;
  private boolean isFactored;
  private boolean hasColumns;

  /** The entries that solves have read because of updates, which a rebuild would save. */
  private double updateWork;

  /** For each update, the variable that left, and that count before it. */
  private final int[] departed = new int[SparseLu.MAX_UPDATES];

  private final double[] earlierWork = new double[SparseLu.MAX_UPDATES];

  SparseBasis(int columnCount, Work work) {
    this.columnCount = columnCount;
    lu = new SparseLu(Tolerances.SINGULAR, work);
  }

  /** Returns whether sparse factors should be faster on a program than a dense inverse. */
  static boolean suits(LinearProgram program) {
    long kernel = Math.min(program.columnCount(), program.rowCount());
    if (kernel <= LARGEST_ALWAYS_DENSE) {
      return false;
    }
    long entries = 0;
    for (int i = 0; i < program.rowCount(); i++) {
      entries += program.row(i).size();
    }
    return SPARSE_ENTRY_COST * entries < kernel * program.columnCount();
  }

  @Override
  public boolean isBasic(int variable) {
    return isFactored ? position[variable] >= 0 : variable >= columnCount;
  }

  @Override
  public int updates() {
    return lu.updates();
  }

  @Override
  public boolean isStale(int exchanges) {
    double rebuildWork = REBUILD_PASSES * (double) (rowCount + lu.factorEntries());
    return !isFactored
        || lu.updates() + exchanges >= SparseLu.MAX_UPDATES
        || updateWork + exchanges * (double) (rowCount + lu.factorEntries()) > rebuildWork;
  }

  @Override
  public void adopt(LinearProgram program) {
    boolean same = rowCount == program.rowCount();
    rowCount = program.rowCount();
    if (rows.length < rowCount) {
      rows = Arrays.copyOf(rows, rowCount + rowCount / 2);
    }
    for (int i = 0; i < rowCount; i++) {
      same = same && program.row(i).equals(rows[i]);
      rows[i] = program.row(i);
    }
    hasColumns &= same;
    isFactored &= same;
  }

  @Override
  public void renumber(int from, int to) {
    // Any change of the rows makes the next adopt drop the factors.
  }

  @Override
  public void rebuild(byte[] places, double[] units) {
    int count = columnCount + rowCount;
    if (!hasColumns) {
      storeColumns();
    }
    for (int v = 0; v < count; v++) {
      scale[v] = Math.scalb(1.0, Math.getExponent(units[v]));
      inverseScale[v] = 1 / scale[v];
    }
    isFactored = false;
    scratch.clear();
    // Rows go first, so that they are kept where the places ask for too many.
    for (int v = count - 1; v >= 0; v--) {
      position[v] = places[v] == Tableau.BASIC ? addScaledColumn(v) : -1;
    }
    int rank = lu.factor(scratch, rowCount);
    for (int v = 0; v < count; v++) {
      position[v] = position[v] < 0 ? -1 : lu.positionOfColumn(position[v]);
      if (v >= columnCount) {
        int p = lu.positionOfRow(v - columnCount);
        rowAt[p] = v - columnCount;
        position[v] = p >= rank ? p : position[v];
      }
      if (position[v] >= 0) {
        variableAt[position[v]] = v;
      }
    }
    isFactored = true;
    inverseRowOwner = -1;
    updateWork = 0;
  }

  private void storeColumns() {
    scratch.clear();
    for (int i = 0; i < rowCount; i++) {
      for (int k = 0; k < rows[i].size(); k++) {
        if (rows[i].value(k) != 0) {
          scratch.add(rows[i].column(k), rows[i].value(k));
        }
      }
      scratch.endLine();
    }
    columns.transpose(scratch, columnCount);
    for (int i = 0; i < rowCount; i++) {
      columns.add(i, -1);
      columns.endLine();
    }
    if (scale.length < columnCount + rows.length) {
      scale = new double[columnCount + rows.length];
      inverseScale = new double[scale.length];
      position = new int[scale.length];
    }
    if (variableAt.length < rows.length + SparseLu.MAX_UPDATES) {
      variableAt = new int[rows.length + SparseLu.MAX_UPDATES];
      rowAt = new int[rows.length];
      multipliers = new double[rows.length];
    }
    hasColumns = true;
  }

  private int addScaledColumn(int variable) {
    for (int e = columns.starts[variable]; e < columns.starts[variable + 1]; e++) {
      int i = columns.indices[e];
      scratch.add(i, columns.values[e] * scale[variable] * inverseScale[columnCount + i]);
    }
    scratch.endLine();
    return scratch.lineCount() - 1;
  }

  @Override
  public void computeColumn(int entering, IndexedVector step) {
    addToRightSide(entering, scale[entering]);
    lu.solve(Tolerances.SOLVE_NOISE, true, solution);
    step.clear(columnCount + rowCount);
    step.append(entering, 1);
    appendSolution(-inverseScale[entering], step);
    double density = (double) solution.size / rowCount;
    updateWork += lu.updates() + lu.transformationEntries() + density * lu.spikeEntries();
  }

  @Override
  public void completeMove(IndexedVector move) {
    for (int s = 0; s < move.size; s++) {
      addToRightSide(move.indices[s], move.values[move.indices[s]]);
    }
    lu.solve(Tolerances.SOLVE_NOISE, false, solution);
    appendSolution(-1, move);
  }

  private void addToRightSide(int variable, double factor) {
    for (int e = columns.starts[variable]; e < columns.starts[variable + 1]; e++) {
      int i = columns.indices[e];
      lu.add(lu.positionOfRow(i), factor * columns.values[e] * inverseScale[columnCount + i]);
    }
  }

  private void appendSolution(double factor, IndexedVector target) {
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      int v = variableAt[p];
      target.append(v, factor * solution.values[p] * scale[v]);
    }
  }

  @Override
  public void complete(double[] point) {
    for (int i = 0; i < rowCount; i++) {
      int v = columnCount + i;
      if (position[v] < 0) {
        lu.add(lu.positionOfRow(i), (point[v] - rows[i].dot(point)) * inverseScale[v]);
      }
    }
    lu.solve(0, false, solution);
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      point[variableAt[p]] += solution.values[p] * scale[variableAt[p]];
    }
    for (int i = 0; i < rowCount; i++) {
      if (position[columnCount + i] >= 0) {
        point[columnCount + i] = rows[i].dot(point);
      }
    }
  }

  @Override
  public void prepareExchange(int leaving) {
    if (inverseRowOwner != leaving) {
      lu.add(position[leaving], 1);
      lu.solveTransposed(Tolerances.SOLVE_NOISE, true, inverseRow);
      inverseRowOwner = leaving;
    }
  }

  @Override
  public void computeRow(int leaving, IndexedVector slopes) {
    prepareExchange(leaving);
    slopes.clear(columnCount + rowCount);
    if (leaving < columnCount) {
      slopes.add(leaving, 1);
    } else {
      addRow(rows[leaving - columnCount], 1, slopes);
    }
    for (int s = 0; s < inverseRow.size; s++) {
      int p = inverseRow.indices[s];
      int v = columnCount + rowAt[p];
      if (position[v] < 0) {
        double multiplier = inverseRow.values[p] * scale[leaving] * inverseScale[v];
        slopes.append(v, multiplier);
        addRow(rows[rowAt[p]], -multiplier, slopes);
      }
    }
  }

  /**
   * Does the same for the variables that can enter, which have a range. Where the row of the
   * inverse is dense, that is cheaper column by column.
   */
  void computeRowOfMovable(int leaving, IndexedVector slopes, double[] lower, double[] upper) {
    prepareExchange(leaving);
    long entries = 0;
    for (int s = 0; s < inverseRow.size; s++) {
      entries += rows[rowAt[inverseRow.indices[s]]].size();
    }
    if (SCATTER_COST * entries < columnCount + movableEntries) {
      computeRow(leaving, slopes);
      return;
    }
    slopes.clear(columnCount + rowCount);
    Arrays.fill(multipliers, 0, rowCount, 0);
    if (leaving >= columnCount) {
      multipliers[leaving - columnCount] = -1;
    }
    for (int s = 0; s < inverseRow.size; s++) {
      int p = inverseRow.indices[s];
      int v = columnCount + rowAt[p];
      if (position[v] < 0) {
        multipliers[rowAt[p]] = inverseRow.values[p] * scale[leaving] * inverseScale[v];
        slopes.append(v, multipliers[rowAt[p]]);
      }
    }
    for (int j = 0; j < columnCount; j++) {
      double slope = position[j] < 0 && lower[j] < upper[j] ? -columns.dot(j, multipliers) : 0;
      if (slope != 0) {
        slopes.append(j, slope);
      }
    }
  }

  /** Counts the entries of the columns that can enter, for the choice above. */
  void countMovable(double[] lower, double[] upper) {
    movableEntries = 0;
    for (int j = 0; j < columnCount; j++) {
      movableEntries += position[j] < 0 && lower[j] < upper[j] ? columns.length(j) : 0;
    }
  }

  private static void addRow(Row row, double factor, IndexedVector target) {
    for (int k = 0; k < row.size(); k++) {
      target.add(row.column(k), factor * row.value(k));
    }
  }

  @Override
  public void eliminate(double[] function) {
    for (int i = 0; i < rowCount; i++) {
      if (function[columnCount + i] != 0 && position[columnCount + i] >= 0) {
        rows[i].addTo(function, function[columnCount + i]);
        function[columnCount + i] = 0;
      }
    }
    for (int j = 0; j < columnCount; j++) {
      if (position[j] >= 0 && function[j] != 0) {
        lu.add(position[j], function[j] * scale[j]);
      }
    }
    lu.solveTransposed(0, false, solution);
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      int v = columnCount + rowAt[p];
      if (position[v] < 0) {
        double multiplier = solution.values[p] * inverseScale[v];
        function[v] += multiplier;
        rows[rowAt[p]].addTo(function, -multiplier);
      }
    }
  }

  @Override
  public void exchange(int entering, int leaving, IndexedVector step) {
    double pivot = -step.values[leaving] * scale[entering] * inverseScale[leaving];
    departed[lu.updates()] = leaving;
    earlierWork[lu.updates()] = updateWork;
    position[entering] = lu.update(position[leaving], pivot);
    variableAt[position[entering]] = entering;
    position[leaving] = -1;
    inverseRowOwner = -1;
  }

  /**
   * Takes back the latest exchanges, as far as that comes nearer to some places: after a trial, or
   * for a sibling node.
   */
  void rewindTowards(byte[] places) {
    int kept = lu.updates();
    for (int u = kept - 1, gained = 0, most = 0; isFactored && u >= 0; u--) {
      gained +=
          (places[departed[u]] == Tableau.BASIC ? 1 : 0)
              - (places[variableAt[rowCount + u]] == Tableau.BASIC ? 1 : 0);
      kept = gained >= most ? u : kept;
      most = Math.max(most, gained);
    }
    for (int u = lu.updates() - 1; u >= kept; u--) {
      position[variableAt[rowCount + u]] = -1;
      position[departed[u]] = lu.undoUpdate();
      updateWork = earlierWork[u];
      inverseRowOwner = -1;
    }
  }

  boolean isFactored() {
    return isFactored;
  }

  /** Returns the reciprocal of the unit in which the factors measure a variable. */
  double inverseScale(int variable) {
    return inverseScale[variable];
  }

  /** Returns the squared length of a basic variable's row of the scaled inverse. */
  double edgeWeight(int basic) {
    prepareExchange(basic);
    double squares = 0;
    for (int s = 0; s < inverseRow.size; s++) {
      double entry = inverseRow.values[inverseRow.indices[s]];
      squares += entry * entry;
    }
    return squares;
  }

  /**
   * Computes the products of that row with the other rows of the inverse, and counts those that are
   * not zero.
   */
  int multiplyEdges() {
    for (int s = 0; s < inverseRow.size; s++) {
      lu.add(inverseRow.indices[s], inverseRow.values[inverseRow.indices[s]]);
    }
    lu.solve(Tolerances.SOLVE_NOISE, false, solution);
    return solution.size;
  }

  /** Returns one of those products, until the next solve. */
  double edgeProduct(int basic) {
    return solution.values[position[basic]];
  }
}
