package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.sparse.IndexedVector;

/** Chooses the variable that leaves the basis in the dual simplex method. */
interface DualPricing {
  /** Starts a run of the method. */
  void start();

  /** Notes that any value may have changed. */
  void valuesRecomputed();

  /** Notes that the listed variables' values, or their bounds, have changed. */
  void valuesMoved(IndexedVector move);

  /** Returns a basic variable that breaks its bounds, or −1 if none does. */
  int chooseLeaving();

  /** Updates the weights for an exchange whose row and column the tableau holds. */
  void updateWeights(int entering, int leaving);
}
