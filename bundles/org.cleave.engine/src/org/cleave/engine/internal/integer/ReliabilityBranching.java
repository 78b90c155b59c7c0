package org.cleave.engine.internal.integer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.Trials;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the fractional variable to branch on (Achterberg, Koch and Martin, 2005). A variable's
 * score is the product of its two gains. They come from pseudocosts once those rest on enough
 * trials, and until then from solving both sides. A side that a trial closes is cut off the domain.
 */
final class ReliabilityBranching {
  /** The best variable, or −1, with the geometric mean of its gains. */
  record Choice(int variable, double gain, double estimate) {}

  /** A variable's pseudocosts are trusted after so many trials of each side. */
  private static final int RELIABLE = 4;

  /** The trials end after so many variables in a row that are no better. */
  private static final int LOOKAHEAD = 8;

  private static final int MOST_TRIALS = 60;
  private static final int TRIAL_PIVOTS = 100;

  /** Trials may take this much work, and this share of all other work. Beyond it they are rare. */
  private static final long FREE_WORK = 20_000;

  private static final double WORK_SHARE = 0.5;

  /** A gain counts as at least this share of the gap, so that the other side still matters. */
  private static final double LEAST_GAIN = 1e-5;

  /** The share of the gap that counts for a side that was always closed before. */
  private static final double CLOSING_WEIGHT = 0.1;

  private final IntegerProblem problem;
  private final Pseudocosts pseudocosts;
  private final Domain domain;
  private final Search search;
  private final @Nullable Trials trials;
  private final double[] scores;
  private Runnable rewind = () -> {};
  private long work;
  private double bound;
  private double gap;

  ReliabilityBranching(
      IntegerProblem problem, Domain domain, @Nullable Trials trials, Search search) {
    this.problem = problem;
    this.domain = domain;
    this.trials = trials;
    this.search = search;
    pseudocosts = problem.pseudocosts;
    scores = new double[domain.point().length];
  }

  /** Chooses at the domain's point, whose relaxation has a bound. Trials may empty the domain. */
  Choice choose(double relaxedBound, boolean mayTry) {
    bound = relaxedBound;
    double room = Double.isFinite(search.target()) ? search.target() - bound : Math.abs(bound);
    gap = Double.isFinite(room) && room > 0 ? room : 1;
    double[] point = domain.point();
    List<Integer> candidates = new ArrayList<>();
    double estimate = 0;
    for (int j : problem.integers) {
      if (isCandidate(j)) {
        double down = expectedGain(j, false);
        double up = expectedGain(j, true);
        candidates.add(j);
        scores[j] = score(down, up);
        estimate +=
            Math.min(pseudocosts.gain(j, point[j], false), pseudocosts.gain(j, point[j], true));
      }
    }
    if (mayTry && trials != null && Double.isFinite(bound) && !candidates.isEmpty()) {
      candidates.sort(Comparator.comparingDouble(j -> -scores[j]));
      tryUnreliable(candidates, trials);
    }
    int best = -1;
    for (int j : candidates) {
      best = isCandidate(j) && (best < 0 || scores[j] > scores[best]) ? j : best;
    }
    return new Choice(best, best < 0 ? 0 : scores[best], estimate);
  }

  private boolean isCandidate(int j) {
    double value = domain.point()[j];
    return WholeNumbers.isFractional(value)
        && value > domain.box().lower(j)
        && value < domain.box().upper(j);
  }

  /** A side that often closed may well close again. */
  private double expectedGain(int j, boolean up) {
    double gain = Math.min(gap, pseudocosts.gain(j, domain.point()[j], up));
    return gain + CLOSING_WEIGHT * pseudocosts.closingShare(j, up) * (gap - gain);
  }

  private double score(double down, double up) {
    return Math.sqrt(Math.max(down, LEAST_GAIN * gap) * Math.max(up, LEAST_GAIN * gap));
  }

  private void tryUnreliable(List<Integer> candidates, Trials relaxation) {
    long start = relaxation.work();
    double allowed = FREE_WORK + WORK_SHARE * (start - work) - work;
    int reliable = allowed > 0 ? RELIABLE : 1;
    double best = 0;
    int idle = 0;
    int tried = 0;
    for (int j : candidates) {
      if (idle >= LOOKAHEAD || tried >= MOST_TRIALS || domain.box().isEmpty()) {
        break;
      }
      if (pseudocosts.trials(j) < reliable && isCandidate(j)) {
        if (tried++ == 0) {
          rewind = relaxation.mark();
        }
        tryBothSides(j, relaxation);
      }
      idle = scores[j] > best ? 0 : idle + 1;
      best = Math.max(best, scores[j]);
    }
    work += relaxation.work() - start;
  }

  private void tryBothSides(int j, Trials relaxation) {
    double down = trial(j, false, relaxation);
    double up = down == Double.POSITIVE_INFINITY ? 0 : trial(j, true, relaxation);
    if (Math.max(down, up) == Double.POSITIVE_INFINITY) {
      domain.branch(j, domain.point()[j], down == Double.POSITIVE_INFINITY);
      domain.propagate(search.cutoff());
      scores[j] = 0;
    } else {
      scores[j] = score(down, up);
    }
  }

  /** Returns the gain of one side: +∞ if it is proved to be closed. */
  private double trial(int j, boolean up, Trials relaxation) {
    double cutoff = search.cutoff();
    double value = domain.point()[j];
    int mark = domain.mark();
    domain.branch(j, value, up);
    double gain = Double.POSITIVE_INFINITY;
    if (domain.propagate(cutoff)) {
      double reached = relaxation.solve(domain.box(), cutoff, TRIAL_PIVOTS);
      gain = reached > bound ? reached - bound : 0;
      rewind.run();
    }
    domain.undo(mark);
    pseudocosts.learn(j, value, up, gain);
    return gain;
  }
}
