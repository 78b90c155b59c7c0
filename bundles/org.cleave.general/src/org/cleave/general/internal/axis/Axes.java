package org.cleave.general.internal.axis;

import java.util.BitSet;
import java.util.List;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/**
 * Chooses the space to branch in. The arguments of the nonconvex terms span one candidate, and the
 * variables beneath them another; the smaller wins. The argument of a corner is always an axis,
 * since one split there removes the corner.
 */
public final class Axes {
  private Axes() {}

  public static int[] choose(List<Term> terms, Sides sides, Box box) {
    if (box.isEmpty()) {
      return new int[0];
    }
    BitSet arguments = new BitSet();
    BitSet corners = new BitSet();
    for (Term term : terms) {
      for (int side : Sides.BOTH) {
        if (sides.matters(term.column(), side)
            && !sides.estimator(term, side).isConvex(side, box)) {
          addArguments(term, arguments);
          if (term.hasCorners()) {
            addArguments(term, corners);
          }
        }
      }
    }
    BitSet forms = descend(arguments, terms, false);
    BitSet variables = descend(arguments, terms, true);
    BitSet axes = forms.cardinality() < variables.cardinality() ? forms : variables;
    axes.or(corners);
    return axes.stream().toArray();
  }

  /** Replaces each function of one column by that column, or else every term by its arguments. */
  private static BitSet descend(BitSet columns, List<Term> terms, boolean toVariables) {
    BitSet reached = (BitSet) columns.clone();
    for (int t = terms.size() - 1; t >= 0; t--) {
      Term term = terms.get(t);
      if (reached.get(term.column()) && (toVariables || term.argumentCount() <= 1)) {
        reached.clear(term.column());
        addArguments(term, reached);
      }
    }
    return reached;
  }

  private static void addArguments(Term term, BitSet columns) {
    for (int i = 0; i < term.argumentCount(); i++) {
      columns.set(term.argument(i));
    }
  }
}
