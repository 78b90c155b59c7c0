package org.cleave.engine.internal.node;

import java.util.List;
import java.util.Optional;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;

/**
 * A relaxation's linear rows, to which the loop may add cuts. Its columns are the first of the
 * domain.
 */
public interface CutProgram {
  /** Returns all rows: first the lifted model's, then the lasting cuts, and then the node's own. */
  List<Row> rows();

  /** Takes other rows, of which so many stay in every node. The model's keep their places. */
  void setRows(List<Row> rows, int lasting);

  /** Adds those of some cuts that have no other columns than its own, and returns their number. */
  int add(List<Row> cuts);

  /** Drops the cuts that are slack at the last solution, but for the lasting ones. */
  void dropSlackCuts();

  /** Returns the last solution, with a value for each column of the domain. */
  double[] point();

  /**
   * Returns the objective at the last solution, which proves nothing, or NaN if the solve reached
   * none.
   */
  double value();

  /** Returns the simplex that holds the last basis, if there is one. */
  default Optional<Simplex> simplex() {
    return Optional.empty();
  }

  /** Returns its estimators, if it bounds terms by rounds of cuts. */
  default Optional<Estimators> estimators() {
    return Optional.empty();
  }

  /** The cuts by which a linear relaxation approaches its nonlinear terms. */
  interface Estimators {
    /** Takes what probing has found, and returns cuts that are worth keeping from the start. */
    List<Row> prepareRoot();

    /**
     * Weighs the terms' errors at the last solution, and returns whether cuts promise more than a
     * split.
     */
    boolean favourCuts(double gap);

    /** Adds the cuts that the last solution violates, and returns them. */
    List<Row> separate();

    /** Adds tangents a little way from the last solution, and returns whether there were any. */
    boolean separateInside();

    /** Returns what some cuts would gain if only their own columns moved, as last weighed. */
    double promiseOf(List<Row> cuts);

    /** Takes back the cuts that were added last. */
    void removeLast(int count);
  }
}
