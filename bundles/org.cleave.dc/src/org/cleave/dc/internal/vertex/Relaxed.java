package org.cleave.dc.internal.vertex;

/**
 * Where a relaxation has its minimum, which guides the search and proves nothing.
 *
 * @param point a point of the whole problem, which may be infeasible
 * @param prices the multipliers with which to start on a part of the cell
 */
record Relaxed(double[] point, double[] prices) {}
