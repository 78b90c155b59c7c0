package org.cleave.dc.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.reform.internal.fit.FitBound;
import org.cleave.reform.internal.fit.SumOfSquares;
import org.cleave.reform.internal.range.Box;

/**
 * Bounds boxes of a fit's parameters with a {@link FitBound}, which starts from its parent's
 * solution.
 */
final class FitRelaxator implements Relaxator {
  private static final Passes PASSES = new Passes(8, 4, 0.3);

  /** The share of the allowed gap that a solve may leave. */
  private static final double ACCURACY = 0.05;

  /** The share of the scores that goes by width alone, so that every range shrinks in the end. */
  private static final double BY_WIDTH = 0.02;

  /** A range whose ends differ by this factor is split at their geometric mean. */
  private static final double WIDE_RATIO = 8;

  /** An end counts as at least this share of the other in that mean. */
  private static final double LEAST_RATIO = 1e-3;

  private final SumOfSquares fit;
  private final FitBound bound;
  private final Node node;
  private final Domain domain;
  private final Box root;
  private final BitSet nonlinear = new BitSet();
  private final double[] solution;
  private Box box;

  FitRelaxator(SumOfSquares fit, Box root, Node node) {
    this.fit = fit;
    this.node = node;
    this.root = root;
    domain = node.domain();
    bound = new FitBound(fit, node.work());
    Arrays.stream(fit.nonlinearParameters()).forEach(nonlinear::set);
    solution = new double[root.size()];
    box = root;
  }

  @Override
  public void load(WarmStart start) {
    double[] position = start.position();
    Arrays.setAll(
        solution,
        j -> position.length == 0 ? domain.lower(j) / 2 + domain.upper(j) / 2 : position[j]);
  }

  @Override
  public void enter() {
    box = domain.axes();
  }

  @Override
  public void solve() {
    double cutoff = node.cutoff();
    double tolerance = ACCURACY * node.search().tolerance(Double.isFinite(cutoff) ? cutoff : 1);
    node.raise(bound.bound(box, cutoff, tolerance, solution));
  }

  @Override
  public boolean copyPoint(double[] variables) {
    System.arraycopy(solution, 0, variables, 0, solution.length);
    return true;
  }

  @Override
  public void narrow() {
    domain.narrowAxes(box);
  }

  @Override
  public double score(double[] scores) {
    bound.score(scores, box, node.rangeCutoff());
    double total = Vectors.size(scores, scores.length);
    for (int j = 0; j < scores.length; j++) {
      double share = total > 0 && Double.isFinite(total) ? scores[j] / total : 0;
      double byWidth = nonlinear.get(j) ? BY_WIDTH : BY_WIDTH * BY_WIDTH;
      scores[j] = Split.isPossible(box, j) ? share + byWidth * box.width(j) / root.width(j) : 0;
    }
    return Double.isFinite(total) ? total : 0;
  }

  @Override
  public Split split(int axis) {
    double lower = domain.lower(axis);
    double upper = domain.upper(axis);
    double near = Math.min(Math.abs(lower), Math.abs(upper));
    double far = Math.max(Math.abs(lower), Math.abs(upper));
    if (lower < 0 && upper > 0) {
      return Split.at(
          axis, nonlinear.get(axis) && far > WIDE_RATIO * near ? (lower + upper) / 2 : 0);
    }
    double mean = Math.copySign(Math.sqrt(far * Math.max(near, LEAST_RATIO * far)), lower + upper);
    return Split.at(axis, near > 0 && far > WIDE_RATIO * near ? mean : (lower + upper) / 2);
  }

  @Override
  public WarmStart save() {
    return new WarmStart(solution.clone(), new byte[0], List.of());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Heuristic> heuristics() {
    LocalSearch local = new LocalSearch(node, () -> false);
    Heuristic search = new FitSearch(fit, root, node, local);
    boolean suffices = fit.isPlain() && node.preparation().allows(Part.FIT_DESCENT);
    return suffices ? List.of(search) : List.of(local.fromStart(), search, local);
  }
}
