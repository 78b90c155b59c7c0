package org.cleave.engine.internal.legacy.lift;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.term.Box;
import org.cleave.engine.internal.legacy.term.LinearRanges;
import org.cleave.engine.internal.legacy.term.Term;
import org.cleave.engine.spi.Budget;

/**
 * Narrows a box by carrying ranges up through the terms, across the rows and the cutoff, and down
 * again, with outward rounding (Benhamou et al., 1999). No feasible point at or under the cutoff is
 * lost. A sweep visits only what a worthwhile change has touched.
 */
final class Propagator {
  private static final int MAX_SWEEPS = 12;

  private final List<Lifting.LinearRow> rows = new ArrayList<>();
  private final AffineForm objective;
  private final List<Term> terms;
  private final Budget budget;

  Propagator(Lifting lifting, List<Term> terms, Budget budget) {
    this.terms = terms;
    this.budget = budget;
    objective = lifting.objective();
    rows.addAll(lifting.rows());
    rows.addAll(lifting.identities());
  }

  /** Returns false if the box holds no feasible point at or under the cutoff. */
  boolean propagate(Box box, double cutoff) {
    long since = 0;
    for (int sweep = 0; sweep < MAX_SWEEPS && since < box.clock() && !box.isEmpty(); sweep++) {
      long start = box.clock();
      sweepUp(box, since);
      for (Lifting.LinearRow row : rows) {
        if (!box.isEmpty() && isTouched(row.form(), box, since)) {
          narrow(row.form(), row.lower(), row.upper(), box);
        }
      }
      narrow(objective, Double.NEGATIVE_INFINITY, cutoff, box);
      sweepDown(box, since);
      since = start;
    }
    return !box.isEmpty();
  }

  private void sweepUp(Box box, long since) {
    for (int t = 0; t < terms.size() && !box.isEmpty(); t++) {
      Term term = terms.get(t);
      if (isTouched(term, box, since) || since == 0) {
        budget.check();
        box.narrow(term.column(), term.range(box));
      }
    }
  }

  private void sweepDown(Box box, long since) {
    for (int t = terms.size() - 1; t >= 0 && !box.isEmpty(); t--) {
      Term term = terms.get(t);
      if (box.changedSince(term.column(), since) || isTouched(term, box, since)) {
        budget.check();
        term.narrowArguments(box);
      }
    }
  }

  private static void narrow(AffineForm form, double lower, double upper, Box box) {
    if (form.size() == 0 && (form.constant() < lower || form.constant() > upper)) {
      box.markEmpty();
    }
    LinearRanges.narrow(form, lower, upper, box);
  }

  private static boolean isTouched(Term term, Box box, long since) {
    for (int i = 0; i < term.argumentCount(); i++) {
      if (box.changedSince(term.argument(i), since)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTouched(AffineForm form, Box box, long since) {
    for (int k = 0; k < form.size(); k++) {
      if (box.changedSince(form.index(k), since)) {
        return true;
      }
    }
    return since == 0;
  }
}
