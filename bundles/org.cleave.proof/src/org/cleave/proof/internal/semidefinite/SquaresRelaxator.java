package org.cleave.proof.internal.semidefinite;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Improves the solver's semidefinite relaxation of a box until it closes that, or a split is
 * better.
 */
public final class SquaresRelaxator implements Relaxator {
  private static final Passes PASSES = new Passes(1, 1, 0);

  /** A solve ends once so many rounds have gained less than a share of the remaining gap. */
  private static final int WINDOW = 6;

  private static final double STALL = 0.2;

  /** A split keeps this many radii away from the ends of the range. */
  private static final double MARGIN = 0.5;

  /** Every product counts as this wrong, so that wide ranges win where the iterate is a point. */
  private static final double LEAST_ERROR = 1e-4;

  /** A box with its relaxation. */
  private record Relaxed(UnitProblem unit, SemidefiniteRelaxation relaxation) {}

  private final ProofLog log;
  private final ProvedQuadratic quadratic;
  private final DenseProgram program;
  private final Node node;
  private byte[] saved = {};
  private @Nullable Relaxed relaxed;

  public SquaresRelaxator(ProofLog log, ProvedQuadratic quadratic, Node node) {
    this.log = log;
    this.quadratic = quadratic;
    this.node = node;
    program = quadratic.program();
  }

  @Override
  public void load(WarmStart start) {
    saved = start.bytes();
    if (node.depth() > 0) {
      quadratic.narrowByRows();
    }
    for (int j = 0; j < node.domain().axisCount(); j++) {
      log.copyRange(j, node.domain().box());
    }
  }

  @Override
  public void enter() {
    UnitProblem unit = new UnitProblem(program, quadratic.box());
    relaxed = new Relaxed(unit, new SemidefiniteRelaxation(unit, saved, node.work()));
  }

  private Relaxed relaxed() {
    return Objects.requireNonNull(relaxed);
  }

  @Override
  public void solve() {
    SemidefiniteRelaxation relaxation = relaxed().relaxation();
    double[] history = new double[WINDOW];
    Arrays.fill(history, Double.NEGATIVE_INFINITY);
    double best = Double.NEGATIVE_INFINITY;
    for (int round = 0; ; round++) {
      double estimate = relaxation.improve();
      if (estimate > Math.max(0, best)
          && new SumOfSquares(log, quadratic, relaxed().unit())
              .close(relaxation.dualSolution(), estimate / 2)) {
        node.domain().box().markEmpty();
        return;
      }
      best = Math.max(best, estimate);
      double gain = best - history[round % WINDOW];
      history[round % WINDOW] = best;
      if (!(gain > STALL * Math.abs(best))) {
        node.raise(Math.min(best, -Double.MIN_NORMAL));
        return;
      }
    }
  }

  @Override
  public boolean copyPoint(double[] variables) {
    return false;
  }

  @Override
  public void narrow() {}

  /** A variable scores by how wrong the relaxation gets its products. */
  @Override
  public double score(double[] scores) {
    UnitProblem unit = relaxed().unit();
    Arrays.fill(scores, 0);
    for (int j = 0; j < quadratic.variableCount(); j++) {
      int a = unit.coordinate(j);
      for (int b = 0; a >= 0 && b < unit.one(); b++) {
        double weight = unit.cost()[a][b];
        scores[j] +=
            Math.abs(weight) * LEAST_ERROR - weight * relaxed().relaxation().covariance(a, b);
      }
      scores[j] = a >= 0 && !(scores[j] > 0) ? Double.MIN_NORMAL : scores[j];
    }
    return -node.bound();
  }

  @Override
  public Split split(int axis) {
    Box box = relaxed().unit().box();
    double mean = relaxed().relaxation().mean(relaxed().unit().coordinate(axis));
    double offset = Double.isNaN(mean) ? 0 : Math.max(MARGIN - 1, Math.min(1 - MARGIN, mean));
    return Split.at(axis, box.center(axis) + offset * box.radius(axis));
  }

  @Override
  public WarmStart save() {
    return WarmStart.of(relaxed().relaxation().save());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Heuristic> heuristics() {
    return List.of();
  }
}
