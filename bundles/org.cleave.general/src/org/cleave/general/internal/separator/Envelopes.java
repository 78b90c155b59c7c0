package org.cleave.general.internal.separator;

import java.util.List;
import java.util.function.IntPredicate;
import org.cleave.engine.internal.node.Separator;
import org.cleave.engine.internal.part.Part;
import org.cleave.general.internal.axis.Sides;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.Estimator;
import org.cleave.reform.internal.term.Term;

/** Separates each term by its own estimators, on the sides that the problem leans on. */
public final class Envelopes implements Separator {
  private static final long WORK_PER_SIDE = 400;

  private final List<Term> terms;
  private final Sides sides;
  private final IntPredicate isExact;
  private final Work work;

  /** Takes a test of whether a column's term is kept exact, and so needs no cuts. */
  public Envelopes(List<Term> terms, Sides sides, IntPredicate isExact, Work work) {
    this.terms = terms;
    this.sides = sides;
    this.isExact = isExact;
    this.work = work;
  }

  @Override
  public Part part() {
    return Part.ENVELOPES;
  }

  @Override
  public void separate(double[] point, Box box, Cuts cuts) {
    for (Term term : terms) {
      for (int side : Sides.BOTH) {
        Estimator estimator = sides.estimator(term, side);
        if (sides.mayTighten(term, side)
            && !isExact.test(term.column())
            && (cuts.keepsAll() || estimator.mayCutOff(side, point))) {
          work.add(WORK_PER_SIDE);
          estimator.separate(side, point, box, cuts);
        }
      }
    }
  }
}
