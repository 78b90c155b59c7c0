package org.cleave.dc.internal.secant;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.spi.Region;
import org.cleave.model.internal.work.Work;

/**
 * Bounds a box by a {@link Decomposition}, and leaves to the secants the nodes that need an exact
 * solve: those where mixing arguments no longer explains the gap. Its warm start is the linking
 * rows' multipliers.
 */
final class DecomposingRelaxator implements Relaxator {
  private static final Passes PASSES = new Passes(2, 1, 0);

  /** The decomposition is used if it closes this share of the secants' gap at the root. */
  private static final double WORTHWHILE = 0.05;

  /** The search for prices stops when the target looks more than so many rounds away. */
  private static final double STALL_LIMIT = 10;

  /** A node is solved exactly if mixing explains less than this share of its gap. */
  private static final double EXPLAINED = 0.25;

  private final LiftedProblem problem;
  private final Node node;
  private final Decomposition decomposition;
  private final VolumeAlgorithm prices;
  private final SecantRelaxator secants;
  private final AxisRanges ranges;
  private final double[] gaps;
  private double[] multipliers = {};
  private boolean isBySecants;

  DecomposingRelaxator(LiftedProblem problem, Node node) {
    this.problem = problem;
    this.node = node;
    decomposition = Decomposition.of(problem).orElseThrow();
    prices = new VolumeAlgorithm(decomposition, node.work());
    secants = new SecantRelaxator(problem, node);
    ranges = secants.ranges;
    gaps = new double[ranges.lower.length];
  }

  /** Returns the root with its multipliers, given its solved relaxation, if decomposing pays. */
  static Optional<Region> rootFor(
      LiftedProblem problem, Region root, SecantRelaxation solved, Work work) {
    Optional<Decomposition> decomposition = Decomposition.of(problem);
    if (decomposition.isEmpty()) {
      return Optional.empty();
    }
    VolumeAlgorithm prices = new VolumeAlgorithm(decomposition.get(), work);
    double[] multipliers = prices.multipliersOf(solved);
    double bound =
        prices.run(
            new AxisRanges(root.lower(), root.upper()),
            multipliers,
            solved.objective(),
            Double.POSITIVE_INFINITY);
    return bound - root.bound() > WORTHWHILE * (solved.objective() - root.bound())
        ? Optional.of(root.withBound(bound).withBytes(VolumeAlgorithm.pack(multipliers)))
        : Optional.empty();
  }

  @Override
  public void load(WarmStart start) {
    multipliers = prices.unpack(start.bytes());
  }

  @Override
  public void enter() {
    secants.enter();
  }

  @Override
  public void solve() {
    double target = node.search().target();
    isBySecants = target == Double.POSITIVE_INFINITY;
    if (!isBySecants) {
      node.raise(prices.run(ranges, multipliers, target, STALL_LIMIT));
      if (node.isClosed()) {
        return;
      }
      ranges.narrow(decomposition, node.cutoff());
      node.domain().narrowAxes(ranges.lower, ranges.upper);
      isBySecants = !explainsGap();
    }
    if (isBySecants) {
      secants.solve();
    }
  }

  /** Returns whether a split of the mixed arguments could close the gap. */
  private boolean explainsGap() {
    double total = 0;
    boolean splits = false;
    for (int k = 0; k < gaps.length; k++) {
      double gap =
          Math.min(prices.gap(k), 2 * termOf(k).midpointGap(ranges.lower[k], ranges.upper[k]));
      total += gap;
      gaps[k] = Double.isNaN(level(k)) ? 0 : gap;
      splits |= gaps[k] > 0;
    }
    return splits && total >= EXPLAINED * (node.search().target() - node.bound());
  }

  private AxisTerm termOf(int axis) {
    return decomposition.groups.get(axis).term();
  }

  private double level(int axis) {
    return termOf(axis)
        .splitPoint(ranges.lower[axis], ranges.upper[axis], prices.meanArguments()[axis]);
  }

  @Override
  public boolean copyPoint(double[] variables) {
    return isBySecants && secants.copyPoint(variables);
  }

  @Override
  public void narrow() {
    if (isBySecants) {
      secants.narrow();
    }
  }

  @Override
  public double score(double[] scores) {
    if (isBySecants) {
      return secants.score(scores);
    }
    System.arraycopy(gaps, 0, scores, 0, gaps.length);
    return Arrays.stream(gaps).sum();
  }

  @Override
  public Split split(int axis) {
    return isBySecants
        ? secants.split(axis)
        : ranges.splitAt(decomposition, axis, level(axis), node.cutoff());
  }

  @Override
  public WarmStart save() {
    return WarmStart.of(VolumeAlgorithm.pack(multipliers));
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Heuristic> heuristics() {
    return List.of(
        new DcAlgorithm(
            problem,
            node,
            secants::relaxation,
            k -> isBySecants ? secants.relaxation().argument(k) : prices.meanArguments()[k]));
  }
}
