package org.cleave.general.internal.smooth;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cleave.general.internal.axis.Sides;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Variable;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Estimator;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.NormShape;
import org.cleave.reform.internal.term.Term;

/**
 * The terms that a {@link SmoothRelaxation} keeps exact: those without corners that are convex on
 * each side that matters. Every other column is a variable, and each of these is an expression of
 * those variables. It is immutable.
 */
public final class SmoothTerms {
  /** With fewer nonlinear terms than this, cuts and the simplex's warm starts are faster. */
  private static final int LEAST_COUNT = 200;

  /** The other terms still need rounds of cuts, so there must be this many times fewer of them. */
  private static final int LEAST_MAJORITY = 10;

  /** The columns that stay variables, and those variables. */
  final int[] columns;

  final List<Variable> variables = new ArrayList<>();
  private final BitSet members;
  private final List<Expression> expressions;

  private SmoothTerms(Lifting lifting, BitSet members) {
    this.members = members;
    columns = IntStream.range(0, lifting.columnCount()).filter(j -> !members.get(j)).toArray();
    Map<Integer, Variable> standIns = new HashMap<>();
    for (int j : columns) {
      variables.add(Variable.free("column" + j));
      standIns.put(j, variables.get(variables.size() - 1));
    }
    expressions = lifting.expressionsOver(standIns);
  }

  /** Returns the smooth terms if there are enough of them to be worth keeping exact. */
  public static Optional<SmoothTerms> of(Lifting lifting, List<Term> terms, Sides sides, Box box) {
    if (terms.size() < LEAST_COUNT || box.isEmpty()) {
      return Optional.empty();
    }
    BitSet members = new BitSet();
    int smooth = 0;
    int others = 0;
    for (Term term : terms) {
      boolean counts = sides.mayTighten(term, 1) || sides.mayTighten(term, -1);
      if (!counts || (isSmooth(term, 1, sides, box) && isSmooth(term, -1, sides, box))) {
        members.set(term.column());
        smooth += counts ? 1 : 0;
      } else {
        others++;
      }
    }
    for (Term term : terms) {
      releaseBoundedArguments(term, terms, sides, members);
    }
    if (smooth < Math.max(LEAST_COUNT, LEAST_MAJORITY * others)) {
      return Optional.empty();
    }
    SmoothTerms found = new SmoothTerms(lifting, members);
    return found.expressions.isEmpty() ? Optional.empty() : Optional.of(found);
  }

  private static boolean isSmooth(Term term, int side, Sides sides, Box box) {
    Estimator estimator = sides.estimator(term, side);
    boolean hasCorners =
        estimator instanceof NormShape norm
            ? norm.hasApex()
            : estimator.equals(term) && term.hasCorners();
    return !sides.matters(term.column(), side) || (estimator.isConvex(side, box) && !hasCorners);
  }

  /** A form stays a variable where its bounds count: under a cut, or at the edge of a domain. */
  private static void releaseBoundedArguments(
      Term term, List<Term> terms, Sides sides, BitSet members) {
    boolean hasEdge =
        !term.domain().equals(Interval.ALL)
            && sides.estimator(term, 1).equals(term)
            && sides.estimator(term, -1).equals(term);
    boolean needsBounds = !(term instanceof LinearTerm) && (hasEdge || !members.get(term.column()));
    int first = terms.get(0).column();
    for (int i = 0; needsBounds && i < term.argumentCount(); i++) {
      int argument = term.argument(i);
      if (argument >= first
          && terms.get(argument - first) instanceof LinearTerm form
          && form.argument(form.argumentCount() - 1) < first) {
        members.clear(argument);
      }
    }
  }

  public boolean contains(int column) {
    return members.get(column);
  }

  Expression expression(int column) {
    return expressions.get(column);
  }
}
