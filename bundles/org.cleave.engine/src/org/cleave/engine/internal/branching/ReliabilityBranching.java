package org.cleave.engine.internal.branching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.GainHistory;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.part.WorkBudget;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Chooses the fractional variable to branch on (Achterberg, Koch and Martin, 2005). A variable's
 * score is the product of its two gains. They come from pseudocosts once those rest on enough
 * trials, and until then from solving both sides. Where the bound hardly moves, the bounds that a
 * side implies decide (Achterberg and Berthold, 2009). A side that a trial closes is cut off the
 * domain, and a whole solution is offered.
 */
final class ReliabilityBranching {
  /** The best variable, or −1, with the geometric mean of its gains. */
  record Choice(int variable, double gain, double estimate) {}

  /** A variable's pseudocosts are trusted after so many trials of each side. */
  private static final int RELIABLE = 4;

  /** The trials end after so many variables in a row that are no better. */
  private static final int LOOKAHEAD = 8;

  private static final int MOST_TRIALS = 60;
  private static final int LEAST_TRIALS = 2;
  private static final int TRIAL_PIVOTS = 100;

  /**
   * Trials may take so many pivots beside their share of the other work. Beyond that they are rare.
   */
  private static final long FREE_PIVOTS = 20_000;

  private static final double MOST_FREE_WORK = 2e8;

  /** The share of the gap that counts for a side with the mean number of inferences. */
  private static final double INFERENCE_WEIGHT = 1e-3;

  /** The share of the gap that counts for a side that was always closed before. */
  private static final double CLOSING_WEIGHT = 0.1;

  private final Node node;
  private final int[] integers;
  private final GainHistory pseudocosts;
  private final Domain domain;
  private final Search search;
  private final Trials trials;
  private final double[] scores;
  private final double[] trialPoint;
  private final WorkBudget budget;
  private Runnable rewind = () -> {};

  private double bound;
  private double gap;

  ReliabilityBranching(Node node, Trials trials) {
    this.node = node;
    this.trials = trials;
    integers = node.preparation().integers();
    domain = node.domain();
    search = node.search();
    pseudocosts = node.shared().gains();
    scores = new double[node.point().length];
    trialPoint = new double[scores.length];
    budget = new WorkBudget(node.work());
  }

  /** Chooses at the node's point, whose relaxation has a bound. Trials may empty the domain. */
  Choice choose(double relaxedBound, boolean mayTry) {
    bound = relaxedBound;
    double room = Double.isFinite(search.target()) ? search.target() - bound : Math.abs(bound);
    gap = Double.isFinite(room) && room > 0 ? room : 1;
    double[] point = node.point();
    List<Integer> candidates = new ArrayList<>();
    double estimate = 0;
    for (int j : integers) {
      if (isCandidate(j)) {
        double down = expectedGain(j, false);
        double up = expectedGain(j, true);
        candidates.add(j);
        scores[j] = score(j, down, up);
        estimate +=
            Math.min(pseudocosts.gain(j, point[j], false), pseudocosts.gain(j, point[j], true));
      }
    }
    int highest = candidates.stream().mapToInt(node.preparation()::priority).max().orElse(0);
    candidates.removeIf(j -> node.preparation().priority(j) < highest);
    if (mayTry && Double.isFinite(bound) && !candidates.isEmpty()) {
      candidates.sort(Comparator.comparingDouble(j -> -scores[j]));
      tryUnreliable(candidates);
    }
    int best = -1;
    for (int j : candidates) {
      best = isCandidate(j) && (best < 0 || scores[j] > scores[best]) ? j : best;
    }
    return new Choice(best, best < 0 ? 0 : scores[best], estimate);
  }

  private boolean isCandidate(int j) {
    double value = node.point()[j];
    return WholeNumbers.isFractional(value)
        && value > domain.box().lower(j)
        && value < domain.box().upper(j);
  }

  /** A side that often closed may well close again. */
  private double expectedGain(int j, boolean up) {
    double gain = Math.min(gap, pseudocosts.gain(j, node.point()[j], up));
    return gain + CLOSING_WEIGHT * pseudocosts.closingShare(j, up) * (gap - gain);
  }

  private double score(int j, double down, double up) {
    double bonus = INFERENCE_WEIGHT * gap;
    return Math.sqrt(
        (down + bonus * pseudocosts.inferenceRatio(j, false))
            * (up + bonus * pseudocosts.inferenceRatio(j, true)));
  }

  private void tryUnreliable(List<Integer> candidates) {
    double free = Math.min(MOST_FREE_WORK, (double) FREE_PIVOTS * trials.pivotWork());
    double allowed = budget.left(free, Part.INTEGER_BRANCHING.share());
    long limit = node.work().total() + (long) allowed;
    budget.open();
    int reliable = allowed > 0 ? RELIABLE : 1;
    double best = 0;
    int idle = 0;
    int tried = 0;
    for (int j : candidates) {
      boolean isOverdrawn = node.work().total() > limit;
      if (idle >= LOOKAHEAD
          || tried >= (isOverdrawn ? LEAST_TRIALS : MOST_TRIALS)
          || domain.box().isEmpty()) {
        break;
      }
      if (pseudocosts.trials(j) < reliable && isCandidate(j)) {
        if (tried++ == 0) {
          rewind = trials.mark();
        }
        tryBothSides(j);
      }
      idle = scores[j] > best ? 0 : idle + 1;
      best = Math.max(best, scores[j]);
    }
    budget.close();
  }

  private void tryBothSides(int j) {
    double down = trial(j, false);
    double up = down == Double.POSITIVE_INFINITY ? 0 : trial(j, true);
    if (Math.max(down, up) == Double.POSITIVE_INFINITY) {
      domain.branch(j, node.point()[j], down == Double.POSITIVE_INFINITY);
      domain.propagate(search.cutoff());
      scores[j] = 0;
    } else {
      scores[j] = score(j, down, up);
    }
  }

  /** Returns the gain of one side: +∞ if it is proved to be closed. */
  private double trial(int j, boolean up) {
    double cutoff = search.cutoff();
    double value = node.point()[j];
    int mark = domain.mark();
    domain.branch(j, value, up);
    double gain = Double.POSITIVE_INFINITY;
    if (domain.propagate(cutoff)) {
      pseudocosts.learnInferences(j, up, domain.integerChangesSince(mark + 1));
      double reached = trials.solve(cutoff, TRIAL_PIVOTS);
      if (reached < search.target()
          && trials.copyPoint(trialPoint)
          && node.preparation().isWhole(trialPoint)) {
        search.offer(trialPoint);
      }
      gain = reached > bound ? reached - bound : 0;
      rewind.run();
    }
    domain.undo(mark);
    pseudocosts.learn(j, value, up, gain);
    return gain;
  }
}
