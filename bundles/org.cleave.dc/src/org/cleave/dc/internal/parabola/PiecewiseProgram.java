package org.cleave.dc.internal.parabola;

import java.util.Arrays;
import org.cleave.dc.internal.parabola.estimator.Axis;
import org.cleave.dc.internal.parabola.estimator.Coordinate;
import org.cleave.dc.internal.parabola.estimator.Operation;
import org.cleave.dc.internal.parabola.estimator.Operations;
import org.cleave.dc.internal.parabola.estimator.WeightedSum;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.Box;

/**
 * The linear program that finds a {@link FormBound}'s multipliers. Each coordinate is a sum of
 * pieces whose costs follow a convex function, most closely near a given point. Only costs, bounds
 * and the nonlinear rows change, so the dual simplex starts warm.
 *
 * <p>Its costs need not be minorants, as only its multipliers enter a bound. Its rows hold at every
 * feasible point of the box, so its infeasibility is a proof.
 */
final class PiecewiseProgram {
  /** The breakpoints lie at these multiples of a spacing from the point. */
  private static final double[] OFFSETS = {-8, -3, -1, 1, 3, 8};

  private static final int PIECES = OFFSETS.length + 1;

  /** The variables and the pieces at the last solution. */
  final double[] values;

  private final LinearSide polytope;
  private final Axis[] axes;
  private final WeightedSum[] bodies;
  private final LinearProgram program;
  private final Simplex simplex;
  private final LinearProgram onVariables;
  private final SafeBound variablesBound;
  private final double[] multipliers;
  private LpStatus status = LpStatus.STALLED;

  PiecewiseProgram(LinearSide polytope, Operations operations, Work work) {
    this.polytope = polytope;
    axes = operations.axes;
    bodies = operations.rows;
    program = polytope.newProgram(PIECES);
    simplex = new Simplex(program, work);
    simplex.preferDual();
    onVariables = polytope.newProgram(0);
    variablesBound = new SafeBound(onVariables);
    values = new double[program.columnCount()];
    multipliers = new double[polytope.rowCount()];
  }

  /** Gives the variables the ranges of a box. */
  void restrict(Box box) {
    for (int j = 0; j < polytope.variableCount; j++) {
      program.setBounds(j, box.lower(j), box.upper(j));
      onVariables.setBounds(j, box.lower(j), box.upper(j));
    }
  }

  /** Writes each nonlinear row as its affine enclosure on the box. */
  void setRows() {
    double[] added = new double[bodies.length == 0 ? 0 : PIECES * axes.length];
    for (int i = 0; i < bodies.length; i++) {
      WeightedSum body = bodies[i];
      double constant = body.centre;
      double size = Math.abs(constant) + body.error;
      for (int k = 0; k < axes.length; k++) {
        Coordinate coordinate = axes[k].coordinate;
        double slope = body.gradient[k] / coordinate.radius;
        Arrays.fill(added, k * PIECES, (k + 1) * PIECES, slope);
        constant -= slope * coordinate.centre;
        size += Math.abs(slope) * coordinate.magnitude();
      }
      double error = body.error + Operation.ROUNDING * (axes.length + 1) * size;
      int index = polytope.firstNonlinear + i;
      Row row = polytope.row(index);
      double lower = Operation.below(Operation.below(row.lower()) - constant) - error;
      double upper = Operation.above(Operation.above(row.upper()) - constant) + error;
      program.setRow(index, polytope.extended(index, polytope.variableCount, added, lower, upper));
    }
  }

  /**
   * Gives a coordinate the cost envelope(u) + slope·(u − at) + ½ stiffness·(u − at)², for its
   * scaled value u, up to a constant. Returns that cost at the point.
   */
  double setCost(int k, double at, double slope, double stiffness, double spacing) {
    Axis axis = axes[k];
    Coordinate coordinate = axis.coordinate;
    int column = polytope.variableCount + k * PIECES;
    boolean isStraight = stiffness == 0 && axis.isStraight();
    // The first piece carries the lower end, so it takes the first breakpoint inside the range.
    int skipped = 0;
    while (skipped < OFFSETS.length && at + OFFSETS[skipped] * spacing <= -1) {
      skipped++;
    }
    double from = -1;
    double height = axis.envelopeAt(from);
    double cost = 0;
    for (int piece = 0; piece < PIECES; piece++) {
      boolean isLast = isStraight || piece + skipped >= OFFSETS.length;
      double to = isLast ? 1 : Math.max(-1, Math.min(1, at + OFFSETS[piece + skipped] * spacing));
      double next = to > from ? axis.envelopeAt(to) : height;
      if (to > from) {
        double rate = (next - height) / (to - from) + slope + stiffness * ((from + to) / 2 - at);
        cost = coordinate.upper > coordinate.lower ? rate / coordinate.radius : 0;
      }
      double end = coordinate.unscaled(to);
      if (piece == 0) {
        program.setBounds(column, coordinate.lower, end);
      } else {
        program.setBounds(column + piece, 0, Operation.above(end - coordinate.unscaled(from)));
      }
      program.setCost(column + piece, cost);
      from = to;
      height = next;
    }
    double rise =
        axis.envelopeAt(at) - axis.envelopeAt(-1) + (slope - stiffness * (at + 1) / 2) * (at + 1);
    return program.cost(column) * coordinate.lower + rise;
  }

  /** Adds to the cost of a unit of a coordinate. */
  void addCost(int k, double cost) {
    int first = polytope.variableCount + k * PIECES;
    for (int column = first; column < first + PIECES; column++) {
      program.setCost(column, program.cost(column) + cost);
    }
  }

  /** Solves, and returns false if the box is proved to hold no feasible point. */
  boolean solve() {
    return solve(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** May stop once the cost passes a level, or that looks more than some pivots away. */
  boolean solve(double level, double allowedPivots) {

    status = simplex.solve(level, allowedPivots);
    simplex.values(values);
    for (int i = 0; i < multipliers.length; i++) {
      double multiplier = simplex.multiplier(i);
      Row row = polytope.row(i);
      boolean hasSide = Double.isFinite(multiplier > 0 ? row.lower() : row.upper());
      multipliers[i] = hasSide && Double.isFinite(multiplier) ? multiplier : 0;
    }
    return status != LpStatus.INFEASIBLE;
  }

  double objective() {
    return simplex.objective();
  }

  boolean isCutOff() {
    return status == LpStatus.CUTOFF;
  }

  boolean isUnbounded() {
    return status == LpStatus.UNBOUNDED;
  }

  boolean isInfeasible() {
    return status == LpStatus.INFEASIBLE;
  }

  boolean isSolved() {
    return status == LpStatus.OPTIMAL;
  }

  double coordinate(int k) {
    double sum = 0;
    for (int piece = 0; piece < PIECES; piece++) {
      sum += values[polytope.variableCount + k * PIECES + piece];
    }
    return sum;
  }

  /** Returns the multiplier of a coordinate's link: the price that the coordinate pays. */
  double price(int k) {
    return multipliers[polytope.firstLink + k];
  }

  /** Returns the factor of a nonlinear row's body in the Lagrangian. */
  double rowWeight(int i) {
    return -multipliers[polytope.firstNonlinear + i];
  }

  /**
   * Returns a proved lower bound of the Lagrangian's terms that do not depend on the coordinates.
   */
  double variablesBound() {
    return variablesBound.evaluate(multipliers);
  }

  byte[] saveBasis() {
    return simplex.saveBasis();
  }

  void loadBasis(byte[] basis) {
    simplex.loadBasis(basis);
  }
}
