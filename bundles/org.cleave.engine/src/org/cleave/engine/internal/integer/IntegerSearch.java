package org.cleave.engine.internal.integer;

import java.util.Arrays;
import org.cleave.engine.internal.core.Branch;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.internal.core.Subproblem;
import org.cleave.engine.internal.core.Trials;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Bounds subproblems for one thread: it propagates their domains, asks the method for a bound
 * within them, and decides between a branch on an integer and the method's own split.
 */
public final class IntegerSearch {
  /** A node is bounded again at most so often, when trials have cut its relaxed point off. */
  private static final int MOST_REPEATS = 8;

  /** The method's split must promise this many times the gain, as a branch is sure to end. */
  private static final double SPLIT_HANDICAP = 10;

  /** Beyond this, a whole number has no neighbour to branch towards. */
  private static final double LARGEST_LEVEL = 1e15;

  /** The root starts again once it has fixed this share of the integers, up to so many rounds. */
  private static final double RESTART_SHARE = 0.1;

  private static final int MOST_ROOT_ROUNDS = 5;

  /** A value farther from whole than this may hide behind a big M. */
  private static final double NOISE = 1e-13;

  /**
   * The method's split comes before a doubtful integer only if it explains this share of the gap.
   */
  private static final double EXPLAINED = 0.1;

  private final IntegerProblem problem;
  private final Domain domain;
  private final IntegerBounder bounder;
  private final Search search;
  private final ReliabilityBranching branching;
  private final @Nullable Heuristics heuristics;

  public IntegerSearch(
      IntegerProblem problem, Domain domain, IntegerBounder bounder, Search search) {
    this.problem = problem;
    this.domain = domain;
    this.bounder = bounder;
    this.search = search;
    Trials trials = bounder.trials().orElse(null);
    branching = new ReliabilityBranching(problem, domain, trials, search);
    heuristics = trials == null ? null : new Heuristics(problem, domain, bounder, trials, search);
  }

  /**
   * Bounds the whole problem. It starts again, with probing and cuts, for as long as a round finds
   * a better point or fixes many integers.
   */
  public Subproblem boundRoot(Subproblem whole) {
    Subproblem root = whole;
    boolean open = domain.load(root.changes(), search.cutoff());
    for (int round = 1; open && domain.probing().run(search.cutoff()); round++) {
      long unfixed = unfixedCount();
      root = settle(relax(root.region(), Domain.Origin.ROOT));

      if (!isOpen(root.region())) {
        return root;
      }
      problem.preparation.share(domain.box());
      problem.root = root.region();
      boolean again = seekPoints(root) || unfixedCount() < (1 - RESTART_SHARE) * unfixed;
      if (!again || round == MOST_ROOT_ROUNDS) {
        return root;
      }
      open = domain.propagate(search.cutoff());
    }
    return closed(root.region());
  }

  private long unfixedCount() {
    return Arrays.stream(problem.integers).filter(j -> !domain.box().isFixed(j)).count();
  }

  private boolean seekPoints(Subproblem bounded) {
    return heuristics != null
        && isOpen(bounded.region())
        && domain.hasPoint()
        && !problem.preparation.isWhole(domain.point())
        && heuristics.visit(bounded.region());
  }

  /** Bounds one of the parts of a parent; of an integer branch, part 1 is the upper. */
  public Subproblem bound(Subproblem part, int index, Subproblem parent) {
    Branch branch = parent.branch();
    double cutoff = search.cutoff();
    Region region = part.region().withBound(cutoff);
    if (domain.load(part.changes(), cutoff)) {
      region =
          relax(part.region(), branch.isInteger() ? Domain.Origin.BRANCH : Domain.Origin.SPLIT);
    }
    double gain =
        isOpen(region) ? region.bound() - parent.region().bound() : Double.POSITIVE_INFINITY;
    if (branch.isInteger()) {
      problem.pseudocosts.learn(branch.variable(), branch.value(), index == 1, gain);
    } else {
      problem.pseudocosts.learnSplit(branch.value(), gain);
    }
    Subproblem bounded = settle(region);
    seekPoints(bounded);
    return bounded;
  }

  private Region relax(Region region, Domain.Origin origin) {
    domain.begin(origin);
    return bounder.bound(region, domain).withBound(region.bound());
  }

  private boolean isOpen(Region region) {
    return region.bound() < search.target() && !domain.box().isEmpty();
  }

  /**
   * Chooses the branch of a region that was just bounded, and bounds it again while that narrows
   * it.
   */
  private Subproblem settle(Region bounded) {
    Region region = bounded;

    for (int repeat = 0; isOpen(region) && domain.propagate(search.cutoff()); repeat++) {
      ReliabilityBranching.Choice choice =
          domain.hasPoint()
              ? branching.choose(region.bound(), repeat < MOST_REPEATS)
              : new ReliabilityBranching.Choice(-1, 0, 0);
      if (domain.box().isEmpty() || isRefuted(region)) {
        break;
      } else if (repeat >= MOST_REPEATS || !isPointCutOff()) {
        return new Subproblem(region, domain.changes(), decide(choice, region));
      }
      region = relax(region, Domain.Origin.BRANCH);
    }
    return closed(region);
  }

  /**
   * The last branch on an integer, or a region that cannot be split, is worth a pass over the
   * model.
   */
  private boolean isRefuted(Region region) {
    return problem.preparation.areFixedIn(domain.box())
        && (domain.origin() != Domain.Origin.SPLIT || !canSplit(region))
        && problem.refutation.refutes(domain.box());
  }

  /** Returns a region that its bound has closed, or that holds no point under the cutoff. */
  private Subproblem closed(Region region) {
    double bound = region.bound() >= search.target() ? region.bound() : search.cutoff();
    return Subproblem.of(region.withBound(problem.grid().raise(bound)));
  }

  private boolean isPointCutOff() {
    double[] point = domain.point();
    for (int k = 0; domain.hasPoint() && k < problem.integers.length; k++) {
      int j = problem.integers[k];
      if (Math.abs(domain.box().clamp(j, point[j]) - point[j]) > WholeNumbers.TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  private Branch decide(ReliabilityBranching.Choice choice, Region region) {
    double error = domain.spatialError();
    Branch spatial = new Branch(-1, error, choice.estimate());
    double gap = Math.min(search.target() - region.bound(), 1 + Math.abs(region.bound()));
    boolean explained = error >= EXPLAINED * gap;
    if (choice.variable() >= 0) {
      boolean splits =
          problem.pseudocosts.splitGain(error) > SPLIT_HANDICAP * choice.gain()
              && explained
              && canSplit(region);
      return splits
          ? spatial
          : new Branch(choice.variable(), domain.point()[choice.variable()], choice.estimate());
    }
    int variable = binaryOfWorstImplication();
    if (variable < 0) {
      // Behind a big M, a value that passes for whole can still be what keeps the bound low.
      boolean splits = canSplit(region);
      int nearlyWhole = leastWhole(!splits);
      boolean suspect = nearlyWhole >= 0 && missOf(nearlyWhole) > NOISE && !explained;
      variable = splits && error > 0 && !suspect ? -1 : nearlyWhole;
    }
    return variable < 0 ? spatial : new Branch(variable, levelOf(variable), 0);
  }

  private boolean canSplit(Region region) {
    return !bounder.split(region).isEmpty();
  }

  private int binaryOfWorstImplication() {
    int binary = -1;
    double worst = 0;
    for (Implication implication : problem.preparation.implications()) {
      double violation = domain.hasPoint() ? implication.violation(domain.point()) : 1;
      if (violation > worst && !domain.box().isFixed(implication.binary())) {
        worst = violation;
        binary = implication.binary();
      }
    }
    return binary;
  }

  private double missOf(int j) {
    return domain.hasPoint() ? WholeNumbers.distance(domain.box().clamp(j, domain.point()[j])) : 0;
  }

  /** Returns the unfixed integer that is farthest from whole, the narrowest of equals, or −1. */
  private int leastWhole(boolean evenUnbounded) {
    Box box = domain.box();
    int best = -1;
    double bestScore = 0;
    for (int j : problem.integers) {
      double miss = missOf(j);
      double score = miss > 0 ? miss : -box.width(j);
      if (!box.isFixed(j)
          && (evenUnbounded || Double.isFinite(score))
          && Math.abs(levelOf(j)) < LARGEST_LEVEL
          && (best < 0 || score > bestScore)) {
        best = j;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * Returns a level near the relaxed value that leaves values of an unfixed integer on both sides.
   */
  private double levelOf(int j) {
    Box box = domain.box();
    double value =
        domain.hasPoint() ? domain.point()[j] : Intervals.middle(box.lower(j), box.upper(j));
    return Math.max(box.lower(j), Math.min(box.upper(j) - 1, Math.floor(value)));
  }
}
