package org.cleave.dc.internal.secant;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a box of the terms' arguments by one convex program, in which a secant stands for each
 * concave term (Falk and Soland, 1969). An axis scores the gap of its estimator.
 *
 * <p>Far from the optimum only one thing matters, whether the bound reaches the cutoff. So a solve
 * gives up when that looks out of reach, and is finished only where a split would not help, or
 * where the engine branches on integers at its solution.
 */
final class SecantRelaxator implements Relaxator {
  private static final Passes PASSES = new Passes(2, 2, 0);

  /**
   * A solve gives up when the cutoff looks more than so many steps away. A large program's steps
   * are too short to tell.
   */
  private static final double STALL_LIMIT = 10;

  /**
   * An unfinished solve has a noisy solution, so this much of an axis's midpoint gap adds to its
   * gap there.
   */
  private static final double MIDPOINT_GAP_WEIGHT = 0.5;

  final AxisRanges ranges;

  private final LiftedProblem problem;
  private final List<AxisTerm> terms;
  private final Node node;
  private final Search search;
  private final double stallLimit;
  private final @Nullable SecantCuts cuts;
  private SecantRelaxation relaxation;
  private boolean isProved;

  SecantRelaxator(LiftedProblem problem, Node node) {
    this.problem = problem;
    this.node = node;
    search = node.search();
    terms = problem.terms();
    ranges = new AxisRanges(problem.lower(), problem.upper());
    boolean hasIntegers = node.preparation().hasIntegers();
    stallLimit = problem.isLarge() || hasIntegers ? Double.POSITIVE_INFINITY : STALL_LIMIT;
    relaxation = new SecantRelaxation(problem, node.work());
    cuts = hasIntegers ? new SecantCuts(this, node) : null;
  }

  SecantRelaxation relaxation() {
    return relaxation;
  }

  /** The convex solvers take no change of rows, so other cuts need a new one. */
  void useCuts(List<Row> rows) {
    byte[] basis = relaxation.saveBasis();
    relaxation = new SecantRelaxation(problem, rows, node.work());
    relaxation.loadBasis(basis);
  }

  @Override
  public void load(WarmStart start) {
    if (cuts != null) {
      cuts.adoptLasting();
    }
    relaxation.loadBasis(start.bytes());
  }

  @Override
  public void enter() {
    node.domain().copyAxes(ranges.lower, ranges.upper);
  }

  @Override
  public void solve() {
    if (node.domain().hasColumns() && !relaxation.restrict(node.domain().box())) {
      node.domain().box().markEmpty();
      return;
    }
    double target = search.target();
    double proved =
        relaxation.solve(
            ranges, target, Double.isFinite(target) ? stallLimit : Double.POSITIVE_INFINITY);
    node.raise(proved);
    if (node.bound() < target
        && !relaxation.isSolved()
        && Double.isFinite(stallLimit)
        && !(relaxation.totalGap() > target - node.bound())) {
      proved = relaxation.solve(ranges, target, Double.POSITIVE_INFINITY);
      node.raise(proved);
    }
    isProved = Double.isFinite(proved);
  }

  @Override
  public boolean copyPoint(double[] variables) {
    relaxation.copyPoint(variables);
    return relaxation.isSolved();
  }

  @Override
  public void narrow() {
    if (!isProved) {
      return;
    }
    double cutoff = node.cutoff();
    ranges.narrow(relaxation, cutoff);
    node.domain().narrowAxes(ranges.lower, ranges.upper);
    Box box = node.domain().box();
    for (int j : node.preparation().integers()) {
      for (int value = 0; value < 2 && box.isBinary(j); value++) {
        if (relaxation.boundAtColumn(j, value) >= cutoff) {
          box.narrow(j, 1 - value, 1 - value);
        }
      }
    }
  }

  @Override
  public double score(double[] scores) {
    enter();
    double total = 0;
    for (int k = 0; k < scores.length; k++) {
      double score =
          relaxation.gap(k)
              + MIDPOINT_GAP_WEIGHT * terms.get(k).midpointGap(ranges.lower[k], ranges.upper[k]);
      total += Math.max(0, score);
      scores[k] = Double.isNaN(level(k)) ? 0 : score;
    }
    double size = Double.isFinite(node.bound()) ? Math.abs(node.bound()) : 0;
    if (!(total
        > DcTolerances.PROGRESS * search.tolerance(size) + DcTolerances.VALUE_NOISE * size)) {
      Arrays.fill(scores, 0);
    }
    return node.domain().hasColumns() ? Math.max(0, relaxation.totalGap()) : total;
  }

  private double level(int axis) {
    return terms
        .get(axis)
        .splitPoint(ranges.lower[axis], ranges.upper[axis], relaxation.argument(axis));
  }

  @Override
  public Split split(int axis) {
    return isProved
        ? ranges.splitAt(relaxation, axis, level(axis), node.cutoff())
        : Split.at(axis, level(axis));
  }

  @Override
  public WarmStart save() {
    return WarmStart.of(relaxation.saveBasis());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Propagator> propagators() {
    return problem.isLarge() || cuts != null
        ? List.of()
        : List.of(new TiltedProbes(problem, this, node));
  }

  @Override
  public List<Heuristic> heuristics() {
    return List.of(new DcAlgorithm(problem, node, () -> relaxation, k -> relaxation.argument(k)));
  }

  @Override
  public Optional<CutProgram> cutProgram() {
    return Optional.ofNullable(cuts);
  }
}
