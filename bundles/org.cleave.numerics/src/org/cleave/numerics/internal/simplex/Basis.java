package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.sparse.IndexedVector;

/**
 * A simplex basis, with the means to solve with it. Variable j &lt; n is column j, and variable n +
 * i is the activity of row i. Every vector has an entry for each variable.
 */
sealed interface Basis permits DenseBasis, SparseBasis {
  boolean isBasic(int variable);

  /** Returns the number of exchanges since the basis was last built anew. */
  int updates();

  /** Returns whether to build anew, for speed or accuracy, rather than make some more exchanges. */
  boolean isStale(int exchanges);

  /** Takes the program's rows. If that spoils the basis, all rows become basic. */
  void adopt(LinearProgram program);

  /** Gives a row a lower index, whose own row must be basic. */
  void renumber(int from, int to);

  /**
   * Builds anew the basis that the places ask for. A variable that would make it singular is left
   * out, and rows fill the gaps.
   */
  void rebuild(byte[] places, double[] units);

  /** Takes in the rows that were adopted last, unless the basis is stale. */
  default void extend(double[] units) {}

  /** Takes back the latest exchanges, as far as that leads towards the basis of the places. */
  default void retreatTowards(byte[] places) {}

  /** Says whether a column may enter. Rows of the tableau need not hold the other columns. */
  default void setPriced(int column, boolean priced) {}

  /** Writes how each variable moves when a nonbasic one rises by one. */
  void computeColumn(int entering, IndexedVector step);

  /** Does as much of {@link #computeColumn} as an exchange needs that leads towards the places. */
  default void computePivots(int entering, byte[] places, IndexedVector step) {
    computeColumn(entering, step);
  }

  /** Writes how a basic variable moves when each nonbasic one rises by one. */
  void computeRow(int leaving, IndexedVector slopes);

  /** Does as much of {@link #computeRow} as {@link #exchange} needs. */
  void prepareExchange(int leaving);

  /** Exchanges two variables, after the entering one's column and the leaving one's row. */
  void exchange(int entering, int leaving, IndexedVector step);

  /** Corrects the basic entries of a point so that every row's activity matches its columns. */
  void complete(double[] point);

  /** Adds to a move of nonbasic variables the move of the basic ones that goes with it. */
  void completeMove(IndexedVector move);

  /**
   * Rewrites a linear function of all variables in terms of the nonbasic ones. The basic columns
   * keep the rounding residual, so a second call refines the first.
   */
  void eliminate(double[] function);

  /** Does as much of {@link #eliminate} as the rows and the priced columns need. */
  default void price(double[] costs) {
    eliminate(costs);
  }

  /** Exchanges a variable for the unwanted one with the largest pivot, if there is any. */
  default void bringIn(int entering, byte[] places, double[] units, IndexedVector step) {
    computePivots(entering, places, step);
    int leaving = -1;
    double best = Tolerances.SINGULAR / units[entering];
    for (int s = 0; s < step.size; s++) {
      int v = step.indices[s];
      if (places[v] != Tableau.BASIC && Math.abs(step.values[v]) > best * units[v]) {
        best = Math.abs(step.values[v]) / units[v];
        leaving = v;
      }
    }
    if (leaving >= 0) {
      prepareExchange(leaving);
      exchange(entering, leaving, step);
    }
  }
}
