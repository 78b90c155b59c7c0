package org.cleave.quadratic.internal;

import org.cleave.model.internal.algebra.Rounding;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.reform.internal.range.Box;

/**
 * Narrows the variables that are in no row. At an optimum each of them minimizes the objective over
 * its whole range with the others held, which ties it to the range of its slope. A pass is O(n²).
 */
final class OptimalityConditions {
  private static final int MAX_PASSES = 8;

  /** Another pass follows one that cut this share off a range. */
  private static final double WORTHWHILE = 0.1;

  private final DenseProgram program;
  private final Box whole;

  OptimalityConditions(DenseProgram program, Box whole) {
    this.program = program;
    this.whole = whole;
  }

  /** Narrows a box. Returns false if it holds no optimum. */
  boolean narrow(Box box) {
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES && !box.isEmpty(); pass++) {
      changed = false;
      for (int j = 0; j < program.variableCount(); j++) {
        if (program.isLoose(j) && (program.isBinary(j) || !program.isInteger(j))) {
          double before = box.radius(j);
          narrow(box, j);
          changed |= box.radius(j) < (1 - WORTHWHILE) * before;
        }
      }
    }
    return !box.isEmpty();
  }

  /** The objective is bend · x² + 2 · slope · x in this variable. */
  private void narrow(Box box, int j) {
    int n = program.variableCount();
    double[] row = program.form()[j];
    double bend = row[j];
    double slope = row[n];
    double spread = 0;
    double size = Math.abs(slope) + Math.abs(bend) * whole.magnitude(j);
    for (int k = 0; k < n; k++) {
      if (k != j) {
        slope += row[k] * box.center(k);
        spread += Math.abs(row[k] * box.radius(k));
        size += Math.abs(row[k]) * box.magnitude(k);
      }
    }
    spread += (2 * n + 8) * Rounding.EPSILON * size + QuadraticTolerances.UNDERFLOW;
    if (!program.isBinary(j)) {
      double from = Math.min(whole.upper(j), (-slope - spread) / bend);
      double to = Math.max(whole.lower(j), (-slope + spread) / bend);
      box.narrow(j, from, to);
    } else if (bend * whole.center(j) + slope > spread) {
      box.narrow(j, whole.lower(j), whole.lower(j));
    } else if (bend * whole.center(j) + slope < -spread) {
      box.narrow(j, whole.upper(j), whole.upper(j));
    }
  }
}
