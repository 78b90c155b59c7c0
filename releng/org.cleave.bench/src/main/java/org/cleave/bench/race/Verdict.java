package org.cleave.bench.race;

/** How one solver did on one model. */
enum Verdict {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** It met a limit, or was not sure. */
  OPEN,
  /** It gave no answer, or called a point optimal that is not feasible. */
  FAILED,
  /** The other solver's point disproves its claim. */
  WRONG;

  boolean isSolved() {
    return this == OPTIMAL || this == INFEASIBLE || this == UNBOUNDED;
  }
}
