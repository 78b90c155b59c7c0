package org.cleave.dc.internal.vertex;

/** Bounds cells, on one thread. */
interface CellBound {
  /** Raises a cell's bound and narrows it, starting from the prices of its parent, or none. */
  Relaxed bound(Cell cell, double[] prices);
}
