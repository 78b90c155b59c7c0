package org.cleave.general.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.engine.internal.node.Split;
import org.cleave.general.internal.axis.Sides;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/**
 * Scores the axes for a split. Each nonconvex term that the relaxation's solution violates scores
 * its violation times its multiplier. The score passes down to the axes beneath, most to those that
 * are still wide.
 */
final class ViolationScores {

  private static final double LEAST_VIOLATION = 1e-13;
  private static final double UNPRICED_SHARE = 0.05;
  private static final double EXPLAINED_SHARE = 0.5;
  private static final double LEAST_PART = 0.2;

  /** An infinite first range counts as this many times the size of its numbers. */
  private static final double MOST_FIRST_WIDTH = 100;

  /** Past its first width an axis counts by the logarithm, up to this. */
  private static final double MOST_LOG_SHARE = 50;

  private final List<Term> terms;
  private final Sides sides;
  private final int[] axes;
  private final int variableCount;
  private final BitSet isAxis = new BitSet();
  private final double[] prices;
  private final double[] scores;
  private final double[] shares;
  private final double[] inherited;
  private final double[] reach;
  private final double[] looseness;

  private Box reference;
  private BitSet deferred = new BitSet();
  private double convexError;
  private double nonconvexError;

  ViolationScores(EnvelopePlan plan, List<Term> terms) {
    this.terms = terms;
    sides = plan.sides;
    axes = plan.axes;
    variableCount = plan.lifting.variableCount();
    reference = plan.newRootBox();
    Arrays.stream(axes).forEach(isAxis::set);
    prices = new double[reference.size()];
    scores = new double[prices.length];
    shares = new double[prices.length];
    inherited = new double[prices.length];
    reach = new double[prices.length];
    looseness = new double[prices.length];
  }

  /** Takes the ranges against which widths count as wide or narrow. */
  void measureAgainst(Box box) {
    reference = box.copy();
  }

  /** Takes the axes that the next choice leaves alone, unless no other can be split. */
  void defer(BitSet columns) {
    deferred = columns;
  }

  /** Returns whether more cuts promise more than a split, as of the last {@link #assess}. */
  boolean favoursCuts() {
    return convexError > nonconvexError;
  }

  /** Returns the part of the gap that nonconvex terms explain, as of the last {@link #assess}. */
  double nonconvexError() {
    return nonconvexError;
  }

  /** Returns what new cuts would gain if only their own columns moved, at the last prices. */
  double promiseOf(List<Row> cuts, double[] point) {
    double sum = 0;
    for (Row cut : cuts) {
      int last = cut.size() - 1;
      if (last >= 0 && cut.value(last) != 0) {
        sum +=
            prices[cut.column(last)] * (cut.lower() - cut.dot(point)) / Math.abs(cut.value(last));
      }
    }
    return sum;
  }

  /** Scores the terms for the gap at the relaxation's solution. */
  void assess(LinearRelaxation relaxation, Box box, double gap) {
    relaxation.prices(prices);
    Arrays.fill(scores, 0);
    convexError = 0;
    nonconvexError = 0;
    Arrays.fill(shares, 0);
    double totalShare = 0;
    for (Term term : terms) {
      int w = term.column();
      for (int side : Sides.BOTH) {
        double violation =
            sides.mayTighten(term, side) ? violation(term, side, relaxation.point) : 0;
        if (violation > 0
            && sides.estimator(term, side).isConvex(side, box)
            && Double.isFinite(violation)) {
          convexError += prices[w] * violation;
        } else if (violation > 0) {
          double scale = Math.min(reference.width(w), Math.max(1, Math.abs(relaxation.point[w])));
          scores[w] = Double.isFinite(violation) ? prices[w] * violation : 0;
          shares[w] = Math.min(1, violation / scale);
          nonconvexError += scores[w];
          totalShare += shares[w];
        }
      }
    }
    // Priced violations that explain little of the gap must not outrank the large unpriced ones.
    double priced = Math.max(nonconvexError, EXPLAINED_SHARE * gap);
    for (int w = variableCount; totalShare > 0 && w < scores.length; w++) {
      scores[w] = (priced > 0 ? scores[w] / priced : 0) + UNPRICED_SHARE * shares[w] / totalShare;
    }
  }

  private double violation(Term term, int side, double[] point) {
    double value = sides.estimator(term, side).value(point);
    double violation = side * (value - point[term.column()]);
    if (!Double.isFinite(value)) {
      return Double.POSITIVE_INFINITY;
    }
    return violation > LEAST_VIOLATION * Math.abs(value) ? violation : 0;
  }

  /**
   * Writes the axes' scores, once after each {@link #assess}. Returns false if no term is violated,
   * or the relaxation gave no solution, so that they go by width alone.
   */
  boolean score(double[] byAxis, Box box, boolean assessed) {
    if (Arrays.stream(axes).noneMatch(j -> isSplittable(j, box))) {
      deferred.clear();
    }
    measureLooseness(box);
    if (assessed) {
      passScoresDown(box);
    }
    boolean violated =
        assessed && Arrays.stream(axes).anyMatch(j -> isSplittable(j, box) && scores[j] > 0);
    Arrays.setAll(
        byAxis, a -> isSplittable(axes[a], box) ? (violated ? scores : looseness)[axes[a]] : 0);
    return violated;
  }

  private boolean isSplittable(int column, Box box) {
    return !deferred.get(column) && Split.isPossible(box, column);
  }

  /**
   * Finds, for each column, the largest share of its first width that an axis beneath still has.
   */
  private void measureLooseness(Box box) {
    Arrays.fill(looseness, 0);
    for (int j : axes) {
      double size = Math.max(1, box.leastMagnitude(j));
      double first = Math.min(reference.width(j), MOST_FIRST_WIDTH * size);
      double share = box.width(j) / first;
      looseness[j] =
          !isSplittable(j, box)
              ? 0
              : share <= 1
                  ? share
                  : 1 + Math.min(Math.log(share), MOST_LOG_SHARE) / (1 + Math.log(size));
    }
    for (Term term : terms) {
      for (int i = 0; i < term.argumentCount() && !isAxis.get(term.column()); i++) {
        looseness[term.column()] = Math.max(looseness[term.column()], looseness[term.argument(i)]);
      }
    }
  }

  private void passScoresDown(Box box) {
    Arrays.fill(inherited, 0);
    for (int t = terms.size() - 1; t >= 0; t--) {
      Term term = terms.get(t);
      int w = term.column();
      double own = scores[w];
      scores[w] = inherited[w];
      shareEvenly(term, own);
      if (!isAxis.get(w) && inherited[w] > 0) {
        shareByReach(term, inherited[w], box);
      }
    }
    System.arraycopy(inherited, 0, scores, 0, variableCount);
  }

  private void shareEvenly(Term term, double amount) {
    double total = 0;
    for (int i = 0; i < term.argumentCount(); i++) {
      total += looseness[term.argument(i)];
    }
    for (int i = 0; amount > 0 && total > 0 && i < term.argumentCount(); i++) {
      inherited[term.argument(i)] += amount * looseness[term.argument(i)] / total;
    }
  }

  /** Shares the score for a column's width by how far each argument can move it. */
  private void shareByReach(Term term, double amount, Box box) {
    int count = term.argumentCount();
    double total = 0;
    for (int i = 0; count > 1 && i < count; i++) {
      int argument = term.argument(i);
      reach[argument] =
          looseness[argument] == 0 ? 0 : term.slope(i, box).magnitude() * box.width(argument);
      total += reach[argument];
    }
    if (!(total > 0 && total < Double.POSITIVE_INFINITY)) {
      shareEvenly(term, amount);
      return;
    }
    for (int i = 0; i < count; i++) {
      inherited[term.argument(i)] += amount * reach[term.argument(i)] / total;
    }
  }

  /** Returns where to split a column whose relaxed value a violated term depends on. */
  double level(int column, double value, Box box) {
    for (Term term : terms) {
      if (term.argumentCount() == 1 && term.argument(0) == column) {
        double breakpoint = term.breakpoint(box);
        if (Double.isFinite(breakpoint)) {
          return breakpoint;
        }
      }
    }
    double lower = box.lower(column);
    double upper = box.upper(column);
    double middle = Intervals.middle(lower, upper);
    if (Intervals.isVeryWide(lower, upper)) {
      return middle;
    }
    double margin = LEAST_PART * (upper - lower);
    return Math.max(lower + margin, Math.min(upper - margin, (value + middle) / 2));
  }
}
