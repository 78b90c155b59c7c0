package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;
import org.cleave.reform.internal.term.Term;

/**
 * A problem's lifting with the ranges that its rows imply, which the engine and the methods share.
 * The problem is lifted twice, since the signs and bounds that the first lifting proves allow more
 * rewriting. It is immutable.
 */
public final class LiftedGraph {
  private final Lifting lifting;
  private final List<Term> terms;
  private final Box rootBox;

  /**
   * Lifts a minimization.
   *
   * @throws OverflowException if a coefficient overflows
   */
  public LiftedGraph(Problem problem, Work work) {
    this(problem, true, work);
  }

  /** The same, with or without the rewrites that find convexity in logarithms. */
  public LiftedGraph(Problem problem, boolean usesLogarithms, Work work) {
    List<Interval> ranges = new ArrayList<>();
    for (Variable variable : problem.variables()) {
      Interval range = Interval.of(variable.lower(), variable.upper());
      ranges.add(variable.isInteger() ? WholeNumbers.within(range) : range);
    }
    Lifting first = new Lifting(problem, ranges, usesLogarithms, work);
    List<Term> firstTerms = first.newTerms(work);
    Box implied = propagated(first, firstTerms, work);
    boolean again =
        first.columnCount() > ranges.size() && !implied.isEmpty() && adopt(implied, ranges);
    lifting = again ? new Lifting(problem, ranges, usesLogarithms, work) : first;
    terms = again ? lifting.newTerms(work) : firstTerms;
    rootBox = again ? propagated(lifting, terms, work) : implied;
  }

  private static Box propagated(Lifting lifting, List<Term> terms, Work work) {
    Box box = lifting.newBox();
    GraphPropagator.narrow(lifting, terms, box, Double.POSITIVE_INFINITY, work);
    return box.copy();
  }

  private static boolean adopt(Box box, List<Interval> ranges) {
    boolean changed = false;
    for (int j = 0; j < ranges.size(); j++) {
      changed |= !ranges.set(j, box.range(j)).equals(box.range(j));
    }
    return changed;
  }

  public Lifting lifting() {
    return lifting;
  }

  /** Returns terms for planning. They hold workspace, so a search thread makes its own. */
  public List<Term> terms() {
    return terms;
  }

  /** Returns whether the ranges alone show that no point is feasible. */
  public boolean isInfeasible() {
    return rootBox.isEmpty();
  }

  /** Returns a copy of the ranges that hold at every feasible point. */
  public Box newRootBox() {
    return rootBox.copy();
  }

  /** Returns the value of every column at a point of the problem. */
  public synchronized double[] columnsAt(double[] point) {
    double[] columns = Arrays.copyOf(point, lifting.columnCount());
    for (Term term : terms) {
      columns[term.column()] = term.value(columns);
    }
    return columns;
  }
}
