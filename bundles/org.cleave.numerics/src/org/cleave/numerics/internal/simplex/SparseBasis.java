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
 *
 * <p>The factors outlive changes of the rows. A new row borders them. A dropped row stays in them
 * as a ghost: its own variable is basic, so no other depends on it, and solves pass it over.
 */
final class SparseBasis implements Basis {

  /** A rebuild costs about as much as reading each row and each entry so many times. */
  private static final int REBUILD_PASSES = 30;

  /** A ghost costs a pivot about as much as so many entries. */
  private static final int GHOST_COST = 4;

  private static final long EXPONENT_BITS = 0x7ffL << 52;

  private final int columnCount;
  private final SparseLu lu;
  private final ConstraintMatrix matrix;
  private final SparseMatrix scratch = new SparseMatrix();
  private final IndexedVector solution = new IndexedVector();

  /** The row of the scaled inverse for {@link #inverseRowOwner}, by the rows' positions. */
  private final IndexedVector inverseRow = new IndexedVector();

  private int inverseRowOwner = -1;

  private int rowCount;
  private double[] scale = {};
  private double[] inverseScale = {};

  /** The position of each basic variable in the factors, else −1. */
  private int[] position = {};

  /** The variable and the row at each position, or −1 for a ghost. */
  private int[] variableAt = {};

  private int[] rowAt = {};
  private int[] rowPositions = {};
  private int[] newIndices = {};

  /** The rows from here on are not in the factors yet, and are basic. */
  private int factoredRows;

  private int ghosts;

  /** Whether dropping a tight row has led back to an earlier basis. */
  private boolean hasLostPlaces;

  private boolean isFactored;
  private double[] activities = {};

  /** The entries that solves have read because of updates, which a rebuild would save. */
  private double updateWork;

  SparseBasis(int columnCount, Work work) {
    this.columnCount = columnCount;
    matrix = new ConstraintMatrix(columnCount);
    lu = new SparseLu(Tolerances.SINGULAR, work);
  }

  @Override
  public boolean isBasic(int variable) {
    boolean isKnown = isFactored && variable < columnCount + factoredRows;
    return isKnown ? position[variable] >= 0 : variable >= columnCount;
  }

  @Override
  public int updates() {
    return lu.updates();
  }

  @Override
  public boolean isStale(int exchanges) {
    double pass = (double) rowCount + lu.factorEntries();
    int updates = exchanges + rowCount - factoredRows;
    return !isFactored
        || rowCount > rowPositions.length
        || lu.updates() + updates >= SparseLu.MAX_UPDATES
        || updateWork + updates * pass > REBUILD_PASSES * pass;
  }

  @Override
  public void adopt(LinearProgram program) {
    int same = matrix.sharedRows(program);
    if (isFactored && same < factoredRows) {
      isFactored = dropRows(program, same);
    }
    matrix.adopt(program, same);
    rowCount = program.rowCount();
  }

  /** Keeps the factored rows that the program has next in order. Returns false if it cannot. */
  private boolean dropRows(LinearProgram program, int first) {
    for (int i = first, next = first; i < factoredRows; i++) {
      boolean stays = next < program.rowCount() && program.row(next).equals(matrix.row(i));
      newIndices[i] = stays ? next++ : -1;
    }
    while (dropsTightRow(first)) {
      if (!canUndo(lu.updates() - 1)) {
        return false;
      }
      undo();
      hasLostPlaces = true;
    }
    for (int p = 0; p < lu.dimension() + lu.updates(); p++) {
      int own = variableAt[p] - columnCount;
      if (own >= first) {
        variableAt[p] = newIndices[own] < 0 ? -1 : columnCount + newIndices[own];
      }
      rowAt[p] = rowAt[p] < first ? rowAt[p] : newIndices[rowAt[p]];
    }
    int kept = Math.min(first, factoredRows);
    for (int i = first; i < factoredRows; i++) {
      if (newIndices[i] >= 0) {
        rowPositions[kept] = rowPositions[i];
        position[columnCount + kept] = position[columnCount + i];
        setScale(columnCount + kept++, scale[columnCount + i]);
      }
    }
    ghosts += factoredRows - kept;
    factoredRows = kept;
    inverseRowOwner = -1;
    return true;
  }

  private boolean dropsTightRow(int first) {
    for (int i = first; i < factoredRows; i++) {
      if (newIndices[i] < 0 && position[columnCount + i] < 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void extend(double[] units) {
    hasLostPlaces = false;
    for (; factoredRows < rowCount; factoredRows++) {
      int v = columnCount + factoredRows;
      setScale(v, units[v]);
      Row row = matrix.row(factoredRows);
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        if (position[j] >= 0) {
          lu.add(position[j], row.value(k) * scale[j] * inverseScale[v]);
        }
      }
      int p = lu.appendRow(Tolerances.SOLVE_NOISE);
      position[v] = p;
      variableAt[p] = v;
      rowPositions[factoredRows] = p;
      rowAt[p] = factoredRows;
      inverseRowOwner = -1;
    }
  }

  private void setScale(int variable, double unit) {
    long bits = Double.doubleToRawLongBits(Math.max(unit, Double.MIN_NORMAL));
    scale[variable] = Double.longBitsToDouble(bits & EXPONENT_BITS);
    inverseScale[variable] = 1 / scale[variable];
  }

  @Override
  public void renumber(int from, int to) {
    // The next adopt finds which rows have stayed.
  }

  @Override
  public void rebuild(byte[] places, double[] units) {
    int count = columnCount + rowCount;
    reserve();
    for (int v = 0; v < count; v++) {
      setScale(v, units[v]);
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
        rowPositions[v - columnCount] = p;
        position[v] = p >= rank ? p : position[v];
      }
      if (position[v] >= 0) {
        variableAt[position[v]] = v;
      }
    }
    isFactored = true;
    factoredRows = rowCount;
    ghosts = 0;
    hasLostPlaces = false;
    inverseRowOwner = -1;
    updateWork = 0;
  }

  private void reserve() {
    if (rowPositions.length <= rowCount) {
      int capacity = rowCount + rowCount / 2 + 1;
      rowPositions = new int[capacity];
      newIndices = new int[capacity];
      activities = new double[capacity];
      rowAt = new int[capacity + SparseLu.MAX_UPDATES];
      variableAt = new int[rowAt.length];
      scale = new double[columnCount + capacity];
      inverseScale = new double[scale.length];
      position = new int[scale.length];
    }
  }

  @Override
  public void retreatTowards(byte[] places) {
    int nearest = lu.updates();
    for (int t = nearest - 1, gain = 0, most = 0; isFactored && canUndo(t); t--) {
      if (!isNewRow(t)) {
        gain += places[variableAt[lu.retiredBy(t)]] == Tableau.BASIC ? 1 : 0;
        gain -= places[variableAt[lu.dimension() + t]] == Tableau.BASIC ? 1 : 0;
        nearest = gain >= most ? t : nearest;
        most = Math.max(most, gain);
      } else if (variableAt[lu.dimension() + t] >= 0) {
        // The row would have to border the factors again.
        gain--;
      }
    }
    while (lu.updates() > nearest) {
      undo();
    }
  }

  private boolean isNewRow(int update) {
    return lu.retiredBy(update) == lu.dimension() + update;
  }

  /** A ghost must stay basic. */
  private boolean canUndo(int update) {
    return update >= 0 && (isNewRow(update) || variableAt[lu.dimension() + update] >= 0);
  }

  private void undo() {
    int t = lu.updates() - 1;
    int entered = variableAt[lu.dimension() + t];
    if (!isNewRow(t)) {
      position[entered] = -1;
      position[variableAt[lu.retiredBy(t)]] = lu.retiredBy(t);
    } else if (entered >= 0) {
      factoredRows--;
    } else {
      ghosts--;
    }
    lu.undoUpdate();
    inverseRowOwner = -1;
    updateWork *= t / (t + 1.0);
  }

  @Override
  public void setPriced(int column, boolean priced) {
    matrix.setPriced(column, priced);
  }

  private int addScaledColumn(int variable) {
    if (variable >= columnCount) {
      scratch.add(variable - columnCount, -1);
    } else {
      for (int e = matrix.columnStarts[variable]; e < matrix.columnEnds[variable]; e++) {
        int i = matrix.entryRows[e];
        if (matrix.columnValues[e] != 0) {
          scratch.add(i, matrix.columnValues[e] * scale[variable] * inverseScale[columnCount + i]);
        }
      }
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
    updateWork +=
        lu.updates()
            + GHOST_COST * ghosts
            + lu.transformationEntries()
            + density * lu.spikeEntries();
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
    if (variable >= columnCount) {
      lu.add(rowPositions[variable - columnCount], -factor * inverseScale[variable]);
      return;
    }
    for (int e = matrix.columnStarts[variable]; e < matrix.columnEnds[variable]; e++) {
      int i = matrix.entryRows[e];
      lu.add(rowPositions[i], factor * matrix.columnValues[e] * inverseScale[columnCount + i]);
    }
  }

  private void appendSolution(double factor, IndexedVector target) {
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      int v = variableAt[p];
      if (v >= 0) {
        target.append(v, factor * solution.values[p] * scale[v]);
      }
    }
  }

  @Override
  public void complete(double[] point) {
    Arrays.fill(activities, 0, rowCount, 0);
    for (int j = 0; j < columnCount; j++) {
      if (point[j] != 0) {
        matrix.addColumn(j, point[j], activities);
      }
    }
    for (int i = 0; i < rowCount; i++) {
      int v = columnCount + i;
      if (position[v] >= 0) {
        point[v] = activities[i];
      } else if (point[v] != activities[i]) {
        lu.add(rowPositions[i], (point[v] - activities[i]) * inverseScale[v]);
      }
    }
    lu.solve(0, false, solution);
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      if (variableAt[p] >= 0) {
        point[variableAt[p]] += solution.values[p] * scale[variableAt[p]];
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
    for (int s = 0; s < inverseRow.size; s++) {
      int p = inverseRow.indices[s];
      int v = columnCount + rowAt[p];
      if (rowAt[p] >= 0 && position[v] < 0) {
        slopes.append(v, inverseRow.values[p] * scale[leaving] * inverseScale[v]);
      }
    }
    if (leaving >= columnCount) {
      slopes.append(leaving, -1);
    }
    matrix.subtractPriced(slopes);
    slopes.values[leaving] = 0;
  }

  @Override
  public void eliminate(double[] function) {
    substitute(function, true);
  }

  @Override
  public void price(double[] costs) {
    substitute(costs, false);
  }

  private void substitute(double[] function, boolean whole) {
    for (int i = 0; i < rowCount; i++) {
      if (function[columnCount + i] != 0 && position[columnCount + i] >= 0) {
        matrix.addRow(i, function[columnCount + i], function);
        function[columnCount + i] = 0;
      }
    }
    for (int j = 0; j < columnCount; j++) {
      if (position[j] >= 0 && function[j] != 0) {
        lu.add(position[j], function[j] * scale[j]);
        function[j] = whole ? function[j] : 0;
      }
    }
    lu.solveTransposed(0, false, solution);
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      int v = columnCount + rowAt[p];
      if (rowAt[p] >= 0 && position[v] < 0) {
        double multiplier = solution.values[p] * inverseScale[v];
        function[v] += multiplier;
        if (whole) {
          matrix.addRow(rowAt[p], -multiplier, function);
        } else {
          matrix.addPriced(rowAt[p], -multiplier, function);
        }
      }
    }
  }

  @Override
  public void exchange(int entering, int leaving, IndexedVector step) {
    double pivot = -step.values[leaving] * scale[entering] * inverseScale[leaving];
    position[entering] = lu.update(position[leaving], pivot);
    variableAt[position[entering]] = entering;
    rowAt[position[entering]] = -1;
    position[leaving] = -1;
    inverseRowOwner = -1;
  }

  /** Returns about how many entries a solve with so many nonzeros reads. */
  double solveEntries(int nonzeros) {
    return (lu.factorEntries() + (double) lu.spikeEntries()) * nonzeros / rowCount
        + lu.transformationEntries();
  }

  boolean isFactored() {
    return isFactored && factoredRows == rowCount && !hasLostPlaces;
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
