package org.cleave.dc.internal.vertex;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.form.FeasibleSet;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Minimum;
import org.cleave.numerics.internal.cuts.Oracle;

/**
 * Bounds a box on its vertices by a {@link CellBound}. Its warm start is the relaxed point on the
 * axes, and the prices.
 */
final class VertexRelaxator implements Relaxator {
  /** Names the meaning of a region's box, for checkpoints. */
  static final String LAYOUT = "vertex 1";

  private static final Passes PASSES = new Passes(4, 4, 0.3);

  /** How far the cut moves from the middle of an axis towards the relaxed point. */
  private static final double PULL = 0.3;

  /** An axis keeps this score where the relaxed point is at its end, so that all axes shrink. */
  private static final double BASE_SCORE = 0.1;

  private static final long WORK_PER_VERTEX = 2000;

  private final Node node;
  private final Domain domain;
  private final FeasibleSet set;
  private final int[] axes;
  private final AxisRows rows;
  private final CellBound relaxation;
  private final Oracle objective;
  private final double[] rootWidths;
  private Cell cell;
  private double[] prices = {};
  private double[] point = {};

  VertexRelaxator(
      Node node,
      FeasibleSet set,
      int[] axes,
      AxisRows rows,
      CellBound relaxation,
      Oracle objective) {
    this.node = node;
    this.set = set;
    this.axes = axes;
    this.rows = rows;
    this.relaxation = relaxation;
    this.objective = objective;
    domain = node.domain();
    cell =
        new Cell(
            StandardForm.select(set.lower(), axes), StandardForm.select(set.upper(), axes), 0, 0);
    rootWidths = IntStream.range(0, axes.length).mapToDouble(cell::width).toArray();
  }

  @Override
  public void load(WarmStart start) {
    prices = new double[start.bytes().length / Double.BYTES];
    ByteBuffer.wrap(start.bytes()).asDoubleBuffer().get(prices);
  }

  @Override
  public void enter() {
    domain.copyAxes(cell.lower, cell.upper);
    cell = new Cell(cell.lower, cell.upper, node.bound(), node.cutoff());
    point = new double[0];
  }

  @Override
  public void solve() {
    node.work().add(WORK_PER_VERTEX * cell.vertexCount());
    if (node.search().bestValue() == Double.POSITIVE_INFINITY && isEmpty()) {
      domain.box().markEmpty();
      return;
    }
    Relaxed relaxed = relaxation.bound(cell, prices);
    prices = relaxed.prices();
    point = relaxed.point().length > 0 ? relaxed.point() : point;
    node.raise(cell.bound());
  }

  /**
   * Without a best point no bound closes a box, so this tries to prove it empty, and else offers a
   * point of it.
   */
  private boolean isEmpty() {
    point = set.centre();
    if (!set.isBox()) {
      ConvexProgram program = set.newProgram(new BitSet(), node.work());
      set.restrict(program, domain);
      for (int k = 0; k < axes.length; k++) {
        program.setBounds(axes[k], cell.lower[k], cell.upper[k]);
      }
      Minimum any =
          program.minimize(
              FeasibleSet.linearFunction(new double[point.length]),
              point,
              Double.POSITIVE_INFINITY,
              1);
      if (any.bound() == Double.POSITIVE_INFINITY) {
        return true;
      }
      point = any.point();
    }
    if (point.length > 0) {
      node.search().offer(point);
    }
    return false;
  }

  @Override
  public boolean copyPoint(double[] variables) {
    System.arraycopy(point, 0, variables, 0, point.length);
    return point.length > 0;
  }

  @Override
  public void narrow() {
    domain.narrowAxes(cell.keptLower, cell.keptUpper);
  }

  /** The envelope's error along an axis grows as (u − lower)·(upper − u). */
  @Override
  public double score(double[] scores) {
    for (int k = 0; k < scores.length; k++) {
      double relative = domain.width(k) / rootWidths[k];
      boolean isWide =
          domain.width(k)
              > DcTolerances.NARROWEST * (Math.abs(domain.lower(k)) + Math.abs(domain.upper(k)));
      scores[k] = isWide ? relative * relative * (BASE_SCORE + shareOf(k) * (1 - shareOf(k))) : 0;
    }
    double error =
        domain.hasColumns() && point.length > 0
            ? objective.evaluate(point, new double[point.length]) - node.bound()
            : 0;
    return error > 0 && Double.isFinite(error) ? error : 0;
  }

  /** Returns where the relaxed point lies between the ends of an axis, from 0 to 1. */
  private double shareOf(int axis) {
    return point.length == 0 || domain.width(axis) == 0
        ? 0.5
        : Math.max(0, Math.min((point[axes[axis]] - domain.lower(axis)) / domain.width(axis), 1));
  }

  @Override
  public Split split(int axis) {
    return Split.at(
        axis, domain.lower(axis) + domain.width(axis) * (0.5 + PULL * (shareOf(axis) - 0.5)));
  }

  @Override
  public WarmStart save() {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * prices.length);
    bytes.asDoubleBuffer().put(prices);
    return new WarmStart(
        point.length == 0 ? cell.centre() : StandardForm.select(point, axes),
        bytes.array(),
        List.of());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Propagator> propagators() {
    return rows.propagators(domain);
  }

  @Override
  public List<Heuristic> heuristics() {
    QuasiNewtonDescent descent = new QuasiNewtonDescent(objective, set, node);
    return List.of(descent.fromCentre(), descent);
  }

  @Override
  public String advice(int axis) {
    return "a convex subproblem could not be solved to the gap; allow a larger one";
  }
}
