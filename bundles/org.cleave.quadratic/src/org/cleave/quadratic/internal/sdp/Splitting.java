package org.cleave.quadratic.internal.sdp;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.UnitProblem;

/**
 * Douglas and Rachford's splitting (ADMM) for the relaxation: minimize cost • Y over the matrices
 * that are positive semidefinite on the face, have a diagonal of at most 1, and meet the triangles
 * and the quadratic rows.
 *
 * <p>A step projects on the linear conditions, roughly, by a few sweeps from the last multipliers,
 * and then on the cone. The multipliers always have the right signs, so every step yields a bound.
 * A step costs one partial eigendecomposition and allocates nothing. All matrices are packed.
 */
final class Splitting {
  private static final double RELAXATION = 1.8;
  private static final int SWEEPS = 2;
  private static final int CAPACITY_PER_COORDINATE = 100;

  final UnitProblem problem;
  final Work work;
  final Face face;
  final Triangles triangles;
  final QuadraticRows rows;

  /** The cost without its constant. */
  final double[] cost;

  /** The semidefinite iterate, and the rows whose squares add up to it. */
  final double[] cone;

  final double[][] factor;
  int rank;

  /** The iterate that meets the linear conditions. */
  final double[] linear;

  /** The multipliers of the diagonal's conditions, over the penalty. */
  final double[] diagonalWeights;

  double penalty;

  /** The point whose projection is {@link #cone}: that, less the dual matrix over the penalty. */
  private final double[] center;

  private final int order;
  private final double[][] restricted;
  private final double[] row;
  private final double[] column;
  private final PositivePart positivePart;

  Splitting(UnitProblem problem, Work work) {
    this.work = work;
    this.problem = problem;
    order = problem.order();
    face = new Face(problem, work);
    triangles = new Triangles(order, CAPACITY_PER_COORDINATE * order);
    rows = new QuadraticRows(problem);
    cost = Packed.of(problem.cost(), order);
    cost[cost.length - 1] = 0;
    cone = new double[cost.length];
    linear = new double[cost.length];
    center = new double[cost.length];
    diagonalWeights = new double[order];
    factor = new double[order][order];
    restricted = new double[face.dimension()][face.dimension()];
    row = new double[order];
    column = new double[order];
    positivePart = new PositivePart(face.dimension(), work);
  }

  /** Starts from the factor, the weights and the penalty as they have been set. */
  void start() {
    multiplyOut();
    lagrangian(center);
    toMovement(center, order);
    Vectors.scale(center, -1, center.length);
    Vectors.add(center, 1, cone, center.length);
    projectOnCone();
  }

  void step() {
    projectOnLinear();
    Vectors.add(center, RELAXATION, linear, -RELAXATION, cone, center.length);
    projectOnCone();
  }

  private void projectOnLinear() {
    int length = linear.length;
    Arrays.fill(linear, 0);
    Vectors.add(linear, -1 / penalty, cost, length);
    triangles.addTo(linear, 1);
    rows.addTo(linear, -1);
    toMovement(linear, order);
    Vectors.add(linear, 2, cone, -1, center, length);
    for (int i = 0; i < order - 1; i++) {
      linear[Packed.at(i, i)] -= diagonalWeights[i];
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      triangles.sweep(linear);
      rows.sweep(linear);
      sweepDiagonal();
    }
    work.add((long) SWEEPS * rows.size() * length);
    // No other condition has the constant coordinate's square.
    diagonalWeights[order - 1] =
        (linear[length - 1] - 1) / (Triangles.LAST_ROW_MOBILITY * Triangles.LAST_ROW_MOBILITY);
    linear[length - 1] = 1;
  }

  private void sweepDiagonal() {
    for (int i = 0; i < order - 1; i++) {
      double free = linear[Packed.at(i, i)] + diagonalWeights[i];
      diagonalWeights[i] = problem.isBinary(i) ? free - 1 : Math.max(0, free - 1);
      linear[Packed.at(i, i)] = free - diagonalWeights[i];
    }
  }

  /** Turns a gradient into the movement that it causes in the stretched metric. */
  static void toMovement(double[] matrix, int order) {
    for (int entry = Packed.length(order - 1); entry < matrix.length; entry++) {
      matrix[entry] *= Triangles.LAST_ROW_MOBILITY;
    }
    matrix[matrix.length - 1] *= Triangles.LAST_ROW_MOBILITY;
  }

  private void projectOnCone() {
    face.restrictProducts(center, restricted);
    rank = positivePart.factor(restricted, factor);
    for (int r = 0; r < rank; r++) {
      face.extend(factor[r]);
    }
    multiplyOut();
  }

  private void multiplyOut() {
    for (int i = 0; i < order; i++) {
      multiplyOutRow(i);
    }
  }

  private void multiplyOutRow(int i) {
    for (int r = 0; r < rank; r++) {
      column[r] = factor[r][i];
    }
    Vectors.combine(row, column, factor, rank, i + 1);
    System.arraycopy(row, 0, cone, Packed.length(i), i + 1);
  }

  /** Writes the quadratic part of the Lagrangian, over the penalty. */
  void lagrangian(double[] matrix) {
    Arrays.fill(matrix, 0);
    Vectors.add(matrix, 1 / penalty, cost, matrix.length);
    triangles.addTo(matrix, -1);
    rows.addTo(matrix, 1);
    for (int i = 0; i < order; i++) {
      matrix[Packed.at(i, i)] += diagonalWeights[i];
    }
  }

  /** Returns the iterate's distances from the conditions' sides, weighted by their multipliers. */
  double misfit() {
    double total = 2 * triangles.misfit(cone) + rows.misfit(cone);
    for (int i = 0; i < order; i++) {
      total += Math.abs(diagonalWeights[i] * (1 - cone[Packed.at(i, i)]));
    }
    return penalty * total;
  }

  /** Changes the penalty, and keeps the iterate and the multipliers. */
  void setPenalty(double changed) {
    double ratio = penalty / changed;
    Vectors.scale(center, ratio, center.length);
    Vectors.add(center, 1 - ratio, cone, center.length);
    Vectors.scale(diagonalWeights, ratio, order);
    triangles.scaleWeights(ratio);
    rows.scaleWeights(ratio);
    penalty = changed;
  }
}
