package org.cleave.proof.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.engine.internal.node.Split;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.proof.internal.lift.Link;
import org.cleave.proof.internal.lift.NeededSides;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;
import org.jspecify.annotations.Nullable;

/** Weighs what each term's error at a solution costs the bound, and lays it on columns to split. */
final class Violations {
  /** A term without a price still counts for this share of the gap, by its relative error. */
  private static final double UNPRICED_SHARE = 1e-3;

  /** A range that is this many times as wide as it is far from zero is split by magnitude. */
  private static final double WIDE = 1e4;

  /** A split keeps this share of the width away from the ends. */
  private static final double MARGIN = 0.2;

  /** A convex term needs no split, but keeps this share as the last resort. */
  private static final double CONVEX_SHARE = 1e-6;

  private static final double ROUNDING = 1e-12;

  /** A range without a bound counts as this many root ranges, and is split by this factor. */
  private static final double OPEN_FACTOR = 10;

  private final ProofLog log;
  private final ProvedLifting lifting;
  private final ProvedProgram relaxation;
  private final Box box;
  private final double[] prices;
  private final double[] scores;
  private final double[] rootWidths;
  private final double[] solution;
  private final int[] linkOf;
  private @Nullable NeededSides sides;
  private @Nullable SplitColumns splitColumns;
  private boolean isSolved;
  private double convexError;
  private double otherError;

  Violations(ProofLog log, ProvedLifting lifting, ProvedProgram relaxation, Box box) {
    this.log = log;
    this.lifting = lifting;
    this.relaxation = relaxation;
    this.box = box;
    prices = new double[lifting.columnCount()];
    scores = new double[prices.length];
    rootWidths = new double[prices.length];
    solution = new double[prices.length];
    linkOf = new int[prices.length];
    Arrays.fill(linkOf, -1);
    Arrays.fill(rootWidths, Double.POSITIVE_INFINITY);
    for (int t = 0; t < lifting.links().size(); t++) {
      linkOf[lifting.links().get(t).term().column()] = t;
    }
  }

  /** Returns whether a side of a term can matter. The root's first ranges decide that. */
  boolean needs(Link link, int side) {
    if (sides == null) {
      sides = new NeededSides(lifting, box);
    }
    return sides.has(link.term().column(), side);
  }

  /** Weighs the terms at the last solution. */
  void assess(double gap, boolean atRoot) {
    for (int j = 0; j < prices.length; j++) {
      solution[j] = box.clamp(j, relaxation.point[j]);
      rootWidths[j] = atRoot || Double.isInfinite(rootWidths[j]) ? box.width(j) : rootWidths[j];
    }
    isSolved = relaxation.status() == LpStatus.OPTIMAL;
    Arrays.fill(scores, 0);
    convexError = 0;
    otherError = 0;
    if (lifting.links().isEmpty()) {
      return;
    }
    price();
    for (Link link : lifting.links()) {
      Term term = link.term();
      int w = term.column();
      if (lifting.links().get(linkOf[w]).equals(link)) {
        double miss = link.miss(solution);
        double size = Math.abs(miss);
        double error =
            Double.isFinite(miss)
                ? size * prices[w] + UNPRICED_SHARE * gap * size / (size + relaxation.units[w])
                : gap;
        if (Double.isFinite(miss)
            && (size <= ROUNDING * Math.abs(solution[w]) || !needs(link, miss > 0 ? 1 : -1))) {
          continue;
        }
        if (Double.isFinite(miss) && link.isConvex(miss > 0 ? 1 : -1, box)) {
          convexError += error;
          blame(term, CONVEX_SHARE * error);
        } else {
          otherError += error;
          blame(term, error);
        }
      }
    }
  }

  /** A column's price is what the rows and the cuts of later terms would pay to move it. */
  private void price() {

    Arrays.setAll(prices, j -> isSolved ? Math.abs(relaxation.simplex.reducedCost(j)) : 0);
    for (int i = relaxation.firstCut(); isSolved && i < relaxation.program.rowCount(); i++) {
      Row cut = relaxation.program.row(i);
      int last = cut.size() - 1;
      if (last >= 0) {
        prices[cut.column(last)] += Math.abs(relaxation.simplex.multiplier(i) * cut.value(last));
      }
    }
  }

  /** Shares an error among a term's arguments, by how much of their first ranges is left. */
  private void blame(Term term, double error) {
    double most = 0;
    Set<Integer> axes = axesOf(term);
    for (int axis : axes) {
      most = Math.max(most, shareLeft(axis));
    }
    for (int axis : axes) {
      scores[axis] += most > 0 ? error * shareLeft(axis) / most : 0;
    }
  }

  private Set<Integer> axesOf(Term term) {
    if (splitColumns == null) {
      splitColumns =
          new SplitColumns(
              log, lifting, lifting.links().stream().filter(this::isNonconvex).toList(), box);
    }
    return splitColumns.of(term);
  }

  private boolean isNonconvex(Link link) {
    return (needs(link, 1) && !link.isConvex(1, box))
        || (needs(link, -1) && !link.isConvex(-1, box));
  }

  private double shareLeft(int j) {
    if (!Split.isPossible(box, j)) {
      return 0;
    }
    return Double.isFinite(box.width(j)) ? Math.min(1, box.width(j) / rootWidths[j]) : OPEN_FACTOR;
  }

  /** Returns whether a column has a share in the last errors. */
  boolean isSplit(int column) {
    return scores[column] > 0;
  }

  /** Returns whether more cuts promise more than a split. */
  boolean favourCuts() {
    return convexError > otherError;
  }

  /** Writes each column's score, or without a solution its width. Returns the error explained. */
  double score(double[] target) {
    System.arraycopy(scores, 0, target, 0, scores.length);
    boolean isLost = !isSolved || Arrays.stream(scores).noneMatch(score -> score > 0);
    for (int t = 0; isLost && t < lifting.links().size(); t++) {
      Term term = lifting.links().get(t).term();
      for (int axis : axesOf(term)) {
        target[axis] = shareLeft(axis) * (Double.isFinite(box.width(term.column())) ? 1 : WIDE);
      }
    }
    return otherError;
  }

  /** Returns the columns that are worth a probe: those of nonconvex terms, the worst first. */
  List<Integer> probeOrder(boolean atRoot) {
    Set<Integer> columns = new TreeSet<>();
    for (Link link : lifting.links()) {
      if (isNonconvex(link)) {
        columns.addAll(axesOf(link.term()));
      }
    }
    double least = atRoot ? -1 : UNPRICED_SHARE * otherError;
    columns.removeIf(
        j ->
            Double.isFinite(box.width(j))
                && (scores[j] <= least || !Split.isPossible(box, j) || box.isBinary(j)));
    for (int j = 0; atRoot && j < scores.length; j++) {
      if (Double.isInfinite(box.lower(j)) && Double.isInfinite(box.upper(j))) {
        columns.add(j);
      }
    }
    return columns.stream()
        .sorted(
            Comparator.comparingDouble(
                j -> Double.isFinite(box.width(j)) ? -scores[j] : Double.NEGATIVE_INFINITY))
        .toList();
  }

  /** Returns where to split a column: at a corner, by magnitude, or near the solution. */
  double levelOf(int j) {
    double lower = box.lower(j);
    double upper = box.upper(j);
    for (Link link : lifting.links()) {
      double corner = link.term().argument(0) == j ? link.term().breakpoint(box) : Double.NaN;
      if (corner > lower && corner < upper) {
        return corner;
      }
    }
    double near = box.leastMagnitude(j);
    if (box.width(j) > WIDE * Math.max(1, near)) {
      double step = Math.max(1, near) * Math.min(OPEN_FACTOR, Math.sqrt(box.width(j)));
      return lower < -1 && upper > 1 ? 0 : upper > -lower ? near + step : -near - step;
    }
    double margin = MARGIN * (upper - lower);
    double level = isSolved ? solution[j] : box.center(j);
    return Math.max(lower + margin, Math.min(upper - margin, level));
  }
}
