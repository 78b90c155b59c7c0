package org.cleave.reform.internal.lift;

import java.util.List;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;
import org.cleave.reform.internal.term.Term;

/**
 * Narrows a box by carrying ranges up through the terms, across the rows and the cutoff, and down
 * again, with outward rounding (Benhamou et al., 1999). No feasible point at or under the cutoff is
 * lost. A sweep visits only what a worthwhile change has touched.
 */
public final class Propagator {
  private static final int MAX_SWEEPS = 12;

  /** Under a cutoff, sweeps go on up to this while they carry finite ranges across a mesh. */
  private static final int MAX_SPREADING_SWEEPS = 200;

  private final List<Lifting.LinearRow> rows;
  private final AffineForm objective;
  private final List<Term> terms;
  private final Runnable interrupt;

  public Propagator(Lifting lifting, List<Term> terms, Runnable interrupt) {
    rows = lifting.allRows();
    this.terms = terms;
    this.interrupt = interrupt;
    objective = lifting.objective();
  }

  /** Returns false if the box holds no feasible point at or under the cutoff. */
  public boolean propagate(Box box, double cutoff) {
    long since = 0;
    int infinite = Integer.MAX_VALUE;
    for (int sweep = 0; since < box.clock() && !box.isEmpty(); sweep++) {
      if (sweep >= MAX_SWEEPS) {
        int before = infinite;
        infinite = Double.isFinite(cutoff) ? countInfinite(box) : 0;
        if (infinite == 0 || infinite == before || sweep >= MAX_SPREADING_SWEEPS) {
          break;
        }
      }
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

  private static int countInfinite(Box box) {
    int count = 0;
    for (int j = 0; j < box.size(); j++) {
      count += Double.isInfinite(box.width(j)) ? 1 : 0;
    }
    return count;
  }

  private void sweepUp(Box box, long since) {
    for (int t = 0; t < terms.size() && !box.isEmpty(); t++) {
      Term term = terms.get(t);
      if (isTouched(term, box, since) || since == 0) {
        interrupt.run();
        box.narrow(term.column(), term.range(box));
      }
    }
  }

  private void sweepDown(Box box, long since) {
    for (int t = terms.size() - 1; t >= 0 && !box.isEmpty(); t--) {
      Term term = terms.get(t);
      if (box.changedSince(term.column(), since) || isTouched(term, box, since)) {
        interrupt.run();
        term.narrowArguments(box);
      }
    }
  }

  private static void narrow(AffineForm form, double lower, double upper, Box box) {
    if (lower > upper
        || (form.size() == 0 && (form.constant() < lower || form.constant() > upper))) {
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
