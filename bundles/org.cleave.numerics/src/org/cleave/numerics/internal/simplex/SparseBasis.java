package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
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

  private int[] variableAt = {};
  private int[] rowAt = {};
  private boolean isFactored;
  private double[] activities = {};

  /** The entries that solves have read because of updates, which a rebuild would save. */
  private double updateWork;

  SparseBasis(int columnCount, Work work) {
    this.columnCount = columnCount;
    matrix = new ConstraintMatrix(columnCount);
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
    isFactored &= matrix.adopt(program) == rowCount && rowCount == program.rowCount();
    rowCount = program.rowCount();
  }

  @Override
  public void renumber(int from, int to) {
    // Any change of the rows makes the next adopt drop the factors.
  }

  @Override
  public void rebuild(byte[] places, double[] units) {
    int count = columnCount + rowCount;
    reserve();
    for (int v = 0; v < count; v++) {
      scale[v] =
          Double.longBitsToDouble(
              Double.doubleToRawLongBits(Math.max(units[v], Double.MIN_NORMAL)) & EXPONENT_BITS);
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

  private void reserve() {
    if (rowAt.length <= rowCount) {
      rowAt = new int[rowCount + rowCount / 2 + 1];
      activities = new double[rowAt.length];
      variableAt = new int[rowAt.length + SparseLu.MAX_UPDATES];
      scale = new double[columnCount + rowAt.length];
      inverseScale = new double[scale.length];
      position = new int[scale.length];
    }
  }

  @Override
  public void retreatTowards(byte[] places) {
    int updates = isFactored ? lu.updates() : 0;
    int nearest = updates;
    for (int t = updates - 1, gain = 0, most = 0; t >= 0; t--) {
      gain += places[variableAt[lu.retiredBy(t)]] == Tableau.BASIC ? 1 : 0;
      gain -= places[variableAt[rowCount + t]] == Tableau.BASIC ? 1 : 0;
      if (gain >= most) {
        most = gain;
        nearest = t;
      }
    }
    for (int t = updates - 1; t >= nearest; t--) {
      position[variableAt[rowCount + t]] = -1;
      position[variableAt[lu.retiredBy(t)]] = lu.retiredBy(t);
      lu.undoUpdate();
      inverseRowOwner = -1;
      updateWork *= t / (t + 1.0);
    }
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
    if (variable >= columnCount) {
      lu.add(lu.positionOfRow(variable - columnCount), -factor * inverseScale[variable]);
      return;
    }
    for (int e = matrix.columnStarts[variable]; e < matrix.columnEnds[variable]; e++) {
      int i = matrix.entryRows[e];
      lu.add(lu.positionOfRow(i), factor * matrix.columnValues[e] * inverseScale[columnCount + i]);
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
        lu.add(lu.positionOfRow(i), (point[v] - activities[i]) * inverseScale[v]);
      }
    }
    lu.solve(0, false, solution);
    for (int s = 0; s < solution.size; s++) {
      int p = solution.indices[s];
      point[variableAt[p]] += solution.values[p] * scale[variableAt[p]];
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
      if (position[v] < 0) {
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
      if (position[v] < 0) {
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
    position[leaving] = -1;
    inverseRowOwner = -1;
  }

  /** Returns about how many entries a solve with so many nonzeros reads. */
  double solveEntries(int nonzeros) {
    return (lu.factorEntries() + (double) lu.spikeEntries()) * nonzeros / rowCount
        + lu.transformationEntries();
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
