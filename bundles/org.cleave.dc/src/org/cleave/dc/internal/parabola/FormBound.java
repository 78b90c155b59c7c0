package org.cleave.dc.internal.parabola;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.parabola.estimator.QuadraticModel.Mode;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Bounds c·x + f(y) over a polytope, on a box of a few linear forms y = Dx.
 *
 * <p>This is the paper's bound with a tilt. For any prices s, the objective is (c − Dᵀs)·x plus
 * f(y) + s·y. The first part is bounded over the polytope by the multipliers of its rows, and the
 * second over the box by parabolas, whatever the terms of f are. A nonlinear row joins f with its
 * multiplier. A {@link PiecewiseProgram} finds the prices, in one solve if the relaxation is
 * separable.
 */
final class FormBound extends BoxBound {
  private static final int MAX_ROUNDS = 12;

  /** Another round must promise this share of what the bound lacks. */
  private static final double WORTHWHILE_GAIN = 0.5;

  /** The first spacing of the breakpoints, in scaled coordinates. */
  private static final double FIRST_SPACING = 0.1;

  /** A probe's reward over the room to the end, as a multiple of what the bound lacks. */
  private static final double REWARD = 2.5;

  /** An end is probed if this share of the range lies between it and the solution. */
  private static final double ROOM = 0.4;

  /** Probing pays where the bound lacks so many times what one split can add to it. */
  private static final double PROBING_DEPTH = 2;

  /** A probe stops once a pivot moves the end by less than the room over this. */
  private static final double PROBE_STALL_LIMIT = 30;

  /** A range whose gap is under this share of the largest is not worth a probe. */
  private static final double NEGLIGIBLE = 0.01;

  private final LinearSide polytope;
  private final PiecewiseProgram pieces;
  private final Node node;

  /** The scaled point around which the program's costs follow the model. */
  private final double[] around;

  private final double[] contact;
  private final double[] spacing;
  private double bound;

  FormBound(LinearSide polytope, Node node) {
    super(polytope.space, node.work());
    this.node = node;
    this.polytope = polytope;
    pieces = new PiecewiseProgram(polytope, operations, node.work());
    around = new double[n];
    contact = new double[n];
    spacing = new double[n];
  }

  @Override
  double bound(Box box, double cutoff, double accuracy) {
    bound = Double.NEGATIVE_INFINITY;
    if (!enter(box)) {
      return Double.POSITIVE_INFINITY;
    }
    pieces.setRows();
    if (node.domain().hasColumns()) {
      pieces.restrict(node.domain().box());
    }
    scale(solution, around);
    System.arraycopy(around, 0, contact, 0, n);
    Arrays.fill(spacing, FIRST_SPACING);
    double least = Double.POSITIVE_INFINITY;
    boolean hasModel = loadObjective(contact);
    for (int round = 0; round < MAX_ROUNDS && hasModel; round++) {
      double offset = setCosts();
      if (!pieces.solve(cutoff - offset + accuracy, Double.POSITIVE_INFINITY)) {
        return Double.POSITIVE_INFINITY;
      }
      if (pieces.isCutOff()) {
        if (prove(cutoff, accuracy) >= cutoff) {
          return cutoff;
        } else if ((rowWeights.length > 0 && !loadObjective(contact)) || !pieces.solve()) {
          return pieces.isInfeasible() ? Double.POSITIVE_INFINITY : bound;
        }
      }
      followSolution();
      double proved = prove(cutoff, accuracy);
      if (proved < cutoff) {
        program.narrow(box, cutoff);
        scoreUnpricedRows(Double.isFinite(cutoff) ? cutoff - proved : 1 + Math.abs(proved));
        noteSolution(around);
      }
      bound = Math.max(bound, proved);
      if (bound >= cutoff || box.isEmpty() || !pieces.isSolved()) {
        break;
      }
      hasModel = (rowWeights.length == 0 && model.contacts() == 0) || loadObjective(around);
      least = Math.min(least, program.valueAt(around) + polytope.cost(pieces.values));
      double lacking = Double.isFinite(cutoff) ? cutoff - bound : Math.abs(bound);
      if (!(least - bound > Math.max(accuracy, WORTHWHILE_GAIN * lacking))) {
        break;
      }
      if (model.contacts() > 0) {
        // A tangent that follows the solution all the way sends the next one to the other side.
        for (int k = 0; k < n; k++) {
          contact[k] += (around[k] - contact[k]) / (2 + round / 2.0);
        }
        hasModel = loadObjective(contact);
      }
    }
    return bound;
  }

  /** A row whose enclosure is too wide to bind has no multiplier, yet may be all that is wrong. */
  private void scoreUnpricedRows(double lacking) {
    if (rowWeights.length == 0) {
      return;
    }
    operations.evaluate(unscale(around, solution));
    for (int i = 0; i < rowWeights.length; i++) {
      Row row = polytope.row(polytope.firstNonlinear + i);
      double body = row.dot(pieces.values) + operations.rows[i].value;
      if (rowWeights[i] == 0 && !(body >= row.lower() && body <= row.upper())) {
        model.score(lacking / rowWeights.length, operations.rows[i]);
      }
    }
  }

  /** Models the objective alone, for the program's costs. */
  private boolean loadObjective(double[] touching) {
    System.arraycopy(touching, 0, model.contact, 0, n);
    Arrays.fill(rowWeights, 0);
    buildModel(Mode.RELAXED);
    return program.load();
  }

  /**
   * The convex quadratic, which couples the coordinates, enters by its tangent and its diagonal.
   * Returns what the costs lack of the model.
   */
  private double setCosts() {
    double offset = program.valueAt(around);
    for (int k = 0; k < n; k++) {
      offset -= pieces.setCost(k, around[k], program.gradient(k), program.coupling(k), spacing[k]);
    }
    return offset;
  }

  private void followSolution() {
    for (int k = 0; k < n; k++) {
      double next = Math.max(-1, Math.min(1, axes[k].coordinate.scaled(pieces.coordinate(k))));
      if (Double.isFinite(next)) {
        spacing[k] = Math.max(spacing[k], Math.abs(next - around[k])) / 3;
        around[k] = next;
      }
    }
  }

  /** Returns the Lagrangian bound for the multipliers of the last solve. */
  private double prove(double cutoff, double accuracy) {
    boolean hasRows = false;
    for (int i = 0; i < rowWeights.length; i++) {
      rowWeights[i] = pieces.rowWeight(i);
      hasRows |= rowWeights[i] != 0;
    }
    if (hasRows) {
      buildModel(Mode.RELAXED);
      if (!program.load()) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    System.arraycopy(around, 0, program.point, 0, n);
    price();
    return program.solve(cutoff, accuracy);
  }

  private void price() {
    program.startTilt(pieces.variablesBound());
    for (int k = 0; k < n; k++) {
      program.tilt(k, pieces.price(k));
    }
  }

  /** Returns whether the last bound lacks much more than one split can add to it. */
  boolean isWorthProbing(double cutoff) {
    return Double.isFinite(cutoff - bound)
        && cutoff - bound > PROBING_DEPTH * largestGap()
        && pieces.isSolved();
  }

  private double largestGap() {
    double most = 0;
    for (int k = 0; k < n; k++) {
      most = Math.max(most, Math.max(scores[k], axes[k].gapAt(0)));
    }
    return most;
  }

  /**
   * Solves again with a reward for going towards one end of one range. That is the Lagrangian form
   * of optimizing the range under the cutoff: the new multipliers make the bound steep along it.
   */
  void probe(Box box, double cutoff) {
    double most = largestGap();
    double lacking = cutoff - bound;
    if (model.contacts() > 0) {
      // Tangents that touch where the objective reaches the cutoff cut off the most.
      model.rise = lacking / model.contacts();
      if (loadObjective(around)) {
        setCosts();
        pieces.solve();
        lacking = cutoff - proveAndNarrow(box, cutoff);
      }
    }
    double level = pieces.objective() + lacking;
    byte[] basis = pieces.saveBasis();
    for (int end = 0; end < 2 * n && !box.isEmpty() && Double.isFinite(lacking); end++) {
      int k = end / 2;
      double room = (end % 2 == 0 ? box.lower(k) : box.upper(k)) - solution[k];
      boolean isNonconvex = scores[k] + axes[k].gapAt(0) > NEGLIGIBLE * most;
      if (isNonconvex
          && Math.abs(room) > ROOM * (axes[k].coordinate.upper - axes[k].coordinate.lower)) {
        double reward = REWARD * lacking / room;
        pieces.addCost(k, -reward);
        pieces.solve(level - reward * solution[k], PROBE_STALL_LIMIT);
        pieces.addCost(k, reward);
        proveAndNarrow(box, cutoff);
        pieces.loadBasis(basis);
      }
    }
    model.rise = 0;
  }

  private double proveAndNarrow(Box box, double cutoff) {
    boolean hasRows = false;
    for (int i = 0; i < rowWeights.length; i++) {
      hasRows |= rowWeights[i] != pieces.rowWeight(i);
      rowWeights[i] = pieces.rowWeight(i);
    }
    if (hasRows) {
      buildModel(Mode.RELAXED);
      if (!program.load()) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    System.arraycopy(around, 0, program.point, 0, n);
    price();
    double proved = program.prove();
    if (proved < cutoff) {
      program.narrow(box, cutoff);
    } else {
      box.markEmpty();
    }
    return proved;
  }

  @Override
  boolean copyPoint(double[] variables) {
    System.arraycopy(pieces.values, 0, variables, 0, variables.length);
    return pieces.isSolved();
  }

  @Override
  List<Heuristic> heuristics() {
    return List.of(new LocalSearch(node, this::isPromising));
  }

  /** Checking a point on the operations costs far less than the engine's check. */
  private boolean isPromising() {
    double[] variables = node.point();
    boolean promising =
        operations.evaluate(solution) + polytope.cost(variables) < node.search().bestValue();
    for (int i = 0; promising && i < rowWeights.length; i++) {
      Row row = polytope.row(polytope.firstNonlinear + i);
      promising =
          nearlyHolds(row.dot(variables) + operations.rows[i].value, row.lower(), row.upper());
    }
    return promising;
  }

  /** The coordinates are bounded, so a ray leaves them as they are. */
  @Override
  boolean isUnbounded() {
    return pieces.isUnbounded() && rowWeights.length == 0;
  }

  @Override
  byte[] saveStart() {
    return pieces.saveBasis();
  }

  @Override
  void loadStart(byte[] saved) {
    pieces.loadBasis(saved);
  }
}
