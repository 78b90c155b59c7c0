package org.cleave.dc.internal.parabola;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import org.cleave.dc.internal.parabola.estimator.QuadraticModel.Mode;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.lift.Lifting.LinearRow;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;

/**
 * Bounds the objective on a box of the variables, with no linear program.
 *
 * <p>Each curve first gets the parabola that is highest on average. The error is then of third
 * order in the box, and the curvatures of different terms cancel in the sum. Where convex curves
 * cause most of the gap, Newton steps find the minimum of the relaxation in which they are exact,
 * and their tangents there give a second bound. A pass costs terms × variables².
 */
final class VariableBound extends BoxBound {
  private static final int NEWTON_STEPS = 12;
  private static final int MULTIPLIER_STEPS = 4;

  /** Tangents are tried once convex curves cause this share of the minorants' gaps. */
  private static final double CONVEX_SHARE = 0.6;

  /** A Newton step must promise this share of what the bound lacks. */
  private static final double WORTHWHILE_GAIN = 1e-3;

  private final Search search;
  private final Node node;
  private final List<LinearRow> sides;
  private final LinearizedRows rows;
  private final int[] nonlinearRows;

  /** The best multipliers of the nonlinear rows so far, which pass to the parts of a box. */
  private final double[] inherited;

  private final boolean needsFits;

  private final double[] previous;
  private final double[] contact;

  private double bound;
  private double target;
  private double accuracy;

  VariableBound(Space space, Node node) {
    super(space, node.work());
    this.node = node;
    search = node.search();
    sides = space.graph.lifting().rows();
    rows = new LinearizedRows(operations.rows, sides, n);
    program.constrain(rows);
    BitSet nonlinear = new BitSet();
    for (int i = 0; i < sides.size(); i++) {
      nonlinear.set(i, !operations.rows[i].isAffine());
    }
    nonlinearRows = Space.indices(nonlinear);
    inherited = new double[sides.size()];
    needsFits = operations.needsFits();

    previous = new double[n];
    contact = new double[n];
  }

  @Override
  double bound(Box box, double cutoff, double newAccuracy) {
    target = cutoff;
    accuracy = newAccuracy;
    bound = Double.NEGATIVE_INFINITY;
    if (!narrowByLinearRows(box) || !enter(box) || !rows.load()) {
      return Double.POSITIVE_INFINITY;
    }
    double floor = needsFits ? operations.floor() : Double.NEGATIVE_INFINITY;
    if (floor >= target) {
      return floor;
    }
    startAtBestPoint(box);
    scale(solution, program.point);
    System.arraycopy(program.point, 0, previous, 0, n);
    System.arraycopy(inherited, 0, rowWeights, 0, rowWeights.length);
    double length = 1;
    for (int step = 0; step < MULTIPLIER_STEPS; step++) {
      double before = bound;
      if (needsFits) {
        prove(Mode.FITTED, box);
      }
      if (bound < target && (!needsFits || model.convexShare() > CONVEX_SHARE)) {
        touch(box);
      }
      if (bound > before) {
        System.arraycopy(rowWeights, 0, inherited, 0, rowWeights.length);
      } else {
        length /= 3;
      }
      if (bound >= target || box.isEmpty() || !moveMultipliers(length)) {
        break;
      }
    }
    return Math.max(bound, floor);
  }

  /**
   * Moves the multipliers of the nonlinear rows from the best so far along their violations at the
   * solution, by a share of Polyak's step. Returns false if there is nothing to gain.
   */
  private boolean moveMultipliers(double length) {
    if (nonlinearRows.length == 0 || !Double.isFinite(target - bound)) {
      return false;
    }
    operations.evaluate(solution);
    double squares = 0;
    for (int i : nonlinearRows) {
      squares += violation(i) * violation(i);
    }
    boolean moved = false;
    for (int i : nonlinearRows) {
      double next = inherited[i] + length * (target - bound) * violation(i) / squares / scaleOf(i);
      next = next * inherited[i] >= 0 && Double.isFinite(next * side(i, next)) ? next : 0;
      moved |= next != rowWeights[i];
      rowWeights[i] = next;
    }
    return moved && squares > 0;
  }

  /**
   * Returns how far a row lies beyond the side that matters, as a share of its range on the box.
   */
  private double violation(int i) {
    double value = operations.rows[i].value;
    double nearest = Math.max(sides.get(i).lower(), Math.min(sides.get(i).upper(), value));
    return (value - (inherited[i] == 0 ? nearest : side(i, inherited[i]))) / scaleOf(i);
  }

  private double scaleOf(int i) {
    return operations.rows[i].reach() + Double.MIN_NORMAL;
  }

  private double side(int i, double multiplier) {
    return multiplier > 0 ? sides.get(i).upper() : sides.get(i).lower();
  }

  /** Models the Lagrangian of the nonlinear rows. */
  private void buildLagrangian(Mode mode) {
    buildModel(mode);
    for (int i : nonlinearRows) {
      model.add(rowWeights[i] == 0 ? 0 : -rowWeights[i] * side(i, rowWeights[i]));
    }
  }

  @Override
  byte[] saveStart() {
    ByteBuffer saved = ByteBuffer.allocate(Double.BYTES * nonlinearRows.length);
    for (int i : nonlinearRows) {
      saved.putDouble(inherited[i]);
    }
    return saved.array();
  }

  @Override
  void loadStart(byte[] saved) {
    ByteBuffer numbers = ByteBuffer.wrap(saved);
    for (int i : nonlinearRows) {
      inherited[i] = numbers.remaining() >= Double.BYTES ? numbers.getDouble() : 0;
    }
  }

  private boolean narrowByLinearRows(Box box) {
    for (LinearRow row : sides) {
      AffineForm form = row.form();
      if (form.size() > 0 && form.index(form.size() - 1) < n && !box.isEmpty()) {
        LinearRanges.narrow(form, row.lower(), row.upper(), box);
      }
    }
    return !box.isEmpty();
  }

  /** Tangents at an optimum can close its box at once. */
  private void startAtBestPoint(Box box) {
    double[] best = search.bestPoint().orElse(solution);
    for (int j = 0; j < n; j++) {
      if (box.clamp(j, best[j]) != best[j]) {
        return;
      }
    }
    System.arraycopy(best, 0, solution, 0, n);
  }

  private void touch(Box box) {
    System.arraycopy(previous, 0, program.point, 0, n);
    if (prove(Mode.TANGENT, box) && bound < target && model.hasCurvedTerm()) {
      System.arraycopy(previous, 0, program.point, 0, n);
      descend();
      prove(Mode.TANGENT, box);
    }
  }

  /** Takes Newton steps on the relaxation, and halves those that go uphill. */
  private void descend() {
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      operations.evaluate(unscale(program.point, contact));
      buildLagrangian(Mode.NEWTON);
      double value = program.value();
      if (!(value <= last)) {
        for (int j = 0; j < n; j++) {
          program.point[j] = (program.point[j] + previous[j]) / 2;
        }
        continue;
      }
      System.arraycopy(program.point, 0, previous, 0, n);
      double lacking = Double.isFinite(target) ? Math.abs(target - value) : 0;
      double wanted = Math.max(accuracy, WORTHWHILE_GAIN * lacking);
      last = rows.isEmpty() || step > 0 ? value + wanted : Double.POSITIVE_INFINITY;
      program.solve(Double.POSITIVE_INFINITY, wanted);
      if (Math.abs(value - program.value()) < wanted) {
        return;
      }
    }
  }

  /** Proves one bound and narrows the box by it. Returns false if there is none. */
  private boolean prove(Mode mode, Box box) {
    if (mode != Mode.FITTED) {
      operations.evaluate(unscale(program.point, contact));
    }
    buildLagrangian(mode);
    if (!program.load()) {
      return false;
    }
    if (model.hasCurvedTerm()) {
      // The tangents may leave a flat minimum, along which the descent would drift from this point.
      adopt(program.prove(), box);
    }
    if (bound < target) {
      adopt(program.solve(target, accuracy), box);
    }
    return true;
  }

  private void adopt(double proved, Box box) {
    if (proved < target) {
      program.narrow(box, target);
      if (proved > bound) {
        rows.score(model);
        noteSolution(program.point);
      }
    }
    bound = Math.max(bound, proved);
  }

  @Override
  boolean copyPoint(double[] variables) {
    System.arraycopy(solution, 0, variables, 0, n);
    return true;
  }

  /** Checking a point on the operations costs far less than the engine's check. */
  @Override
  List<Heuristic> heuristics() {
    LocalSearch local =
        new LocalSearch(
            node, () -> operations.evaluate(solution) < search.bestValue() && isFeasible());
    return List.of(local.fromStart(), local);
  }

  private boolean isFeasible() {
    for (int i = 0; i < sides.size(); i++) {
      if (!nearlyHolds(operations.rows[i].value, sides.get(i).lower(), sides.get(i).upper())) {
        return false;
      }
    }
    return true;
  }
}
