package org.cleave.numerics.internal.lp;

import org.cleave.numerics.internal.simplex.Simplex;

/** How a simplex run ended. Only {@link Simplex#safeBound} and INFEASIBLE are proofs. */
public enum LpStatus {
  OPTIMAL,
  /** A checked ray, or crossed bounds, show that no point is feasible. */
  INFEASIBLE,
  /** The point is feasible, and the cost falls without limit along {@link Simplex#ray}. */
  UNBOUNDED,
  /** It stopped before a feasible point: past the cutoff, or out of {@link StallLimit} for it. */
  CUTOFF,
  /** The iterations ran out, or rounding stopped progress. */
  STALLED
}
