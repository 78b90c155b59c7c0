package org.cleave.engine.internal.heuristic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * A depth-first search below a node, for points alone. It branches by a {@link DiveRule},
 * propagates, and solves the relaxation again. Once all integers are whole it fixes them and calls
 * the node loop, whose cuts and local solve settle the continuous rest.
 */
final class Dive {
  private static final int STEP_PIVOTS = 2000;

  /** Diving never ends on its own where an integer has no bounds. */
  private static final int MOST_DEPTH = 2000;

  private static final long SORTING_WORK = 100;

  private final Node node;
  private final int[] integers;
  private final Locks locks;
  private final Domain domain;
  private final Completion loop;
  private final Trials trials;
  private final Search search;
  private final double[] point;
  private DiveRule rule = DiveRule.UPWARDS;
  private double[] incumbent = {};
  private int backtracks;
  private long workLimit;

  Dive(Node node, Trials trials, Completion loop) {
    this.node = node;
    this.trials = trials;
    this.loop = loop;
    domain = node.domain();
    search = node.search();
    integers = node.preparation().integers();
    locks = new Locks(node.preparation().graph());
    point = new double[node.point().length];
  }

  /**
   * Searches the present domain within a region, and leaves the domain as it was. Returns whether
   * it searched all of it.
   *
   * @param allowedBacktracks how often it may turn back from a dead end more than one level down
   */
  boolean run(Subproblem region, DiveRule newRule, int allowedBacktracks, long allowedWork) {
    rule = newRule;
    incumbent = search.bestPoint().orElse(new double[0]);
    backtracks = allowedBacktracks;
    workLimit = node.work().total() + allowedWork;
    int mark = domain.mark();
    descend(region, 0);
    domain.undo(mark);
    return node.work().total() < workLimit && backtracks >= 0;
  }

  /** Returns false if the domain was closed at once. */
  private boolean descend(Subproblem region, int depth) {
    if (!domain.propagate(search.target()) || !solve() || (trials.refine() && !solve())) {
      return false;
    }
    int move = bestMove();
    if (move < 0) {
      complete(region, point);
    } else if (depth < MOST_DEPTH) {
      int variable = move / 2;
      double value = point[variable];
      Runnable rewind = trials.mark();
      boolean wentDeeper = follow(region, depth, variable, value, move % 2 == 1);
      if (node.work().total() < workLimit && (!wentDeeper || backtracks-- > 0)) {
        rewind.run();
        follow(region, depth, variable, value, move % 2 == 0);
      }
    }
    return true;
  }

  private boolean follow(Subproblem region, int depth, int variable, double value, boolean up) {
    int mark = domain.mark();
    domain.branch(variable, value, up);
    boolean open = node.work().total() >= workLimit || descend(region, depth + 1);
    domain.undo(mark);
    return open;
  }

  private boolean solve() {
    return trials.solve(search.target(), STEP_PIVOTS) < search.target() && trials.copyPoint(point);
  }

  /** Returns twice the variable, plus one for a move up; or −1 if all are whole. */
  private int bestMove() {
    int best = -1;
    double bestMerit = Double.NEGATIVE_INFINITY;
    for (int j : integers) {
      double value = domain.box().clamp(j, point[j]);
      for (int side = 0; side < 2 && WholeNumbers.isFractional(value); side++) {
        double merit = rule.merit(node.shared().gains(), locks, j, value, side == 1, incumbent);
        if (merit > bestMerit) {
          bestMerit = merit;
          best = 2 * j + side;
        }
      }
    }
    return best;
  }

  /**
   * Rounds a point's integers, each within what propagation has left of its range. If that
   * succeeds, the node loop solves the rest. The domain stays as it was.
   */
  void complete(Subproblem region, double[] from) {
    int mark = domain.mark();
    if (inOrderOfRounding(from).stream().allMatch(j -> fixNear(j, from[j]))) {
      loop.solve(region);
    }
    domain.undo(mark);
  }

  /** Returns such a rounding, which goes on past the integers that propagation leaves no value. */
  double[] rounded(double[] from) {
    int mark = domain.mark();
    double[] whole = new double[point.length];
    for (int j : inOrderOfRounding(from)) {
      fixNear(j, from[j]);
      whole[j] = domain.box().clamp(j, Math.rint(from[j])) + 0.0;
    }
    domain.undo(mark);
    return whole;
  }

  /** The nearest to whole come first, but zeros last: choosing settles more than ruling out. */
  private List<Integer> inOrderOfRounding(double[] from) {
    node.work().add(SORTING_WORK * integers.length);
    List<Integer> order = new ArrayList<>(Arrays.stream(integers).boxed().toList());
    order.sort(
        Comparator.comparingDouble(
            j -> Math.abs(from[j]) < 0.5 ? 1 + Math.abs(from[j]) : WholeNumbers.distance(from[j])));
    return order;
  }

  private boolean fixNear(int j, double value) {
    double nearest = domain.box().clamp(j, Math.rint(value));
    return domain.box().isFixed(j)
        || domain.tryToFix(j, nearest, search.target())
        || domain.tryToFix(j, domain.box().clamp(j, nearest + 1), search.target())
        || domain.tryToFix(j, nearest - 1, search.target());
  }
}
