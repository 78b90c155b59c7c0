package org.cleave.engine.internal.branching;

import org.cleave.engine.internal.node.Branch;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.part.Part;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;
import org.cleave.reform.internal.range.WholeNumbers;

/** Decides between a branch on an integer variable and the spatial split, at a bounded node. */
public final class IntegerBranching {
  /** The split must promise this many times the gain, as a branch is sure to end. */
  private static final double SPLIT_HANDICAP = 10;

  /** Beyond this, a whole number has no neighbour to branch towards. */
  private static final double LARGEST_LEVEL = 1e15;

  /** A value farther from whole than this may hide behind a big M. */
  private static final double NOISE = 1e-13;

  /** The split comes before a doubtful integer only if it explains this share of the gap. */
  private static final double EXPLAINED = 0.1;

  private static final ReliabilityBranching.Choice NO_CHOICE =
      new ReliabilityBranching.Choice(-1, 0, 0);

  private final Node node;
  private final Box box;
  private final int[] integers;
  private final ReliabilityBranching reliability;

  public IntegerBranching(Node node, Trials trials) {
    this.node = node;
    box = node.domain().box();
    integers = node.preparation().integers();
    reliability = new ReliabilityBranching(node, trials);
  }

  /**
   * Chooses the branch. Trials may narrow the domain, also to nothing.
   *
   * @param error how much of the gap the estimators explain
   */
  public Branch choose(double bound, boolean canSplit, double error, boolean mayTry) {
    Part caller = node.work().enter(Part.INTEGER_BRANCHING);
    ReliabilityBranching.Choice choice =
        node.hasPoint()
            ? reliability.choose(bound, mayTry && node.preparation().allows(Part.INTEGER_BRANCHING))
            : NO_CHOICE;
    Branch branch = decide(choice, bound, canSplit, error);
    node.work().leave(caller, branch.isInteger() ? 1 : 0);
    return branch;
  }

  /** Returns whether the domain has been narrowed past the integers of the node's point. */
  public boolean isPointCutOff() {
    double[] point = node.point();
    for (int k = 0; node.hasPoint() && k < integers.length; k++) {
      int j = integers[k];
      if (Math.abs(box.clamp(j, point[j]) - point[j]) > WholeNumbers.TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  private Branch decide(
      ReliabilityBranching.Choice choice, double bound, boolean canSplit, double error) {
    Branch spatial = new Branch(-1, error, choice.estimate());
    boolean explained =
        error >= EXPLAINED * Math.min(node.search().target() - bound, 1 + Math.abs(bound));
    if (choice.variable() >= 0) {
      boolean splits =
          canSplit
              && explained
              && node.shared().gains().splitGain(error) > SPLIT_HANDICAP * choice.gain();
      return splits
          ? spatial
          : new Branch(choice.variable(), node.point()[choice.variable()], choice.estimate());
    }
    int variable = binaryOfWorstImplication();
    if (variable < 0) {
      // Behind a big M, a value that passes for whole can still be what keeps the bound low.
      int nearlyWhole = leastWhole(!canSplit);
      boolean suspect = nearlyWhole >= 0 && missOf(nearlyWhole) > NOISE && !explained;
      variable = canSplit && error > 0 && !suspect ? -1 : nearlyWhole;
    }
    return variable < 0 ? spatial : new Branch(variable, levelOf(variable), 0);
  }

  private int binaryOfWorstImplication() {
    int binary = -1;
    double worst = 0;
    for (Implication implication : node.preparation().implications()) {
      double violation = node.hasPoint() ? implication.violation(node.point()) : 1;
      if (violation > worst && !box.isFixed(implication.binary())) {
        worst = violation;
        binary = implication.binary();
      }
    }
    return binary;
  }

  private double missOf(int j) {
    return node.hasPoint() ? WholeNumbers.distance(box.clamp(j, node.point()[j])) : 0;
  }

  /** Returns the unfixed integer that is farthest from whole, the narrowest of equals, or −1. */
  private int leastWhole(boolean evenUnbounded) {
    int best = -1;
    double bestScore = 0;
    for (int j : integers) {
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
    double value = node.hasPoint() ? node.point()[j] : Intervals.middle(box.lower(j), box.upper(j));
    return Math.max(box.lower(j), Math.min(box.upper(j) - 1, Math.floor(value)));
  }
}
