package org.cleave.quadratic.internal.sdp;

import java.util.Arrays;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.reform.internal.range.Box;

/**
 * A proof that the objective is at least bound + penalty · |Ry|² at every point y that is searched.
 *
 * <p>Subtracting the triangles, the quadratic rows, the diagonal's conditions and multiples of the
 * equalities from the objective leaves a constant plus yᵀKy. If Cholesky's method runs through on K
 * in floating point, then K = RᵀR + Δ with |Δ| ≤ γ·|R|ᵀ|R| (Higham, Accuracy and Stability of
 * Numerical Algorithms, theorem 10.3). As |y| ≤ 1, an error in a matrix costs at most the sum of
 * its entries' sizes, and all such sums come off the bound. Poor multipliers so give a weak bound,
 * never a wrong one.
 */
final class CholeskyCertificate {
  private final UnitProblem problem;
  private final Work work;
  private final int order;
  private final double penalty;
  private final double[][] matrix;

  /** Twice the relative error of a sum of {@link #order} products and a few more operations. */
  private final double errorShare;

  private final double bound;

  /** Checks a splitting's triangle weights together with other weights of the diagonal. */
  CholeskyCertificate(Splitting splitting, double[] diagonalWeights) {
    problem = splitting.problem;
    work = splitting.work;
    order = problem.order();
    penalty = splitting.penalty;
    errorShare = (2 * order + 8) * Rounding.EPSILON;
    matrix = new double[order][order];
    double loss = fillLagrangian(splitting, diagonalWeights) + clearNormals(splitting.face);
    boolean factored = Cholesky.factor(matrix, order, work);
    for (double[] row : matrix) {
      double size = Vectors.size(row, order);
      loss += errorShare * size * size;
    }
    double constant = problem.centerValue();
    double drop = penalty * loss;
    double error = errorShare * (Math.abs(constant) + Math.abs(drop)) + problem.costError();
    double proved = constant - drop - error;
    bound = factored && penalty > 0 && Double.isFinite(proved) ? proved : Double.NEGATIVE_INFINITY;
  }

  /** Returns what the conditions' constant sides and the rounding take from the bound. */
  private double fillLagrangian(Splitting splitting, double[] diagonalWeights) {
    double[] packed = new double[splitting.cost.length];
    Vectors.add(packed, 1 / penalty, splitting.cost, packed.length);
    double size = 2 * Vectors.size(packed, packed.length);
    splitting.triangles.addTo(packed, -1);
    double sides = 2 * splitting.triangles.totalWeight();
    // Every triangle of the pool may add to one entry.
    double share =
        (splitting.triangles.size() + splitting.rows.size() + order + 8) * Rounding.EPSILON;
    size += 4 * sides + 2 * splitting.rows.termSize();
    splitting.rows.addTo(packed, 1);
    sides += splitting.rows.sides();
    for (int i = 0; i < order; i++) {
      double weight = problem.isBinary(i) ? diagonalWeights[i] : Math.max(0, diagonalWeights[i]);
      packed[Packed.at(i, i)] += weight;
      sides += weight;
      size += 2 * Math.abs(weight);
    }
    Packed.unpack(packed, matrix, order);
    return sides + share * size + QuadraticTolerances.UNDERFLOW;
  }

  /**
   * Adds u·hᵀ + h·uᵀ for each normal u, which vanishes where the equalities hold. The vector h
   * makes u an eigenvector with a positive value. Returns what rounding takes from the bound.
   */
  private double clearNormals(Face face) {
    double loss = 0;
    double[] h = new double[order];
    double stiffness = matrixSize() / order + Double.MIN_NORMAL;
    for (int k = 0; k < face.normals().size(); k++) {
      work.step();
      double[] normal = face.normals().get(k);
      Vectors.combine(h, normal, matrix, order, order);
      Vectors.scale(h, -1, order);
      Vectors.add(h, (stiffness - Vectors.dot(h, normal, order)) / 2, normal, order);
      Vectors.addSymmetric(matrix, normal, h, order);
      double reach = face.normalError(k) + 2 * Rounding.EPSILON * Vectors.size(normal, order);
      loss += 2 * reach * Vectors.size(h, order) * (1 + errorShare);
      loss += Rounding.EPSILON * matrixSize();
    }
    return loss;
  }

  private double matrixSize() {
    double size = 0;
    for (double[] row : matrix) {
      size += Vectors.size(row, order);
    }
    return size;
  }

  /** Returns the proved bound, or −∞. */
  double bound() {
    return bound;
  }

  /** Narrows a box to the ellipsoid outside which the objective exceeds a cutoff. */
  void narrow(Box box, double cutoff) {
    if (!(bound > Double.NEGATIVE_INFINITY && cutoff > bound)) {
      return;
    }
    double room = (cutoff - bound) / penalty;
    double[] rowSizes = new double[order];
    for (int k = 0; k < order; k++) {
      rowSizes[k] = Vectors.size(matrix[k], order);
    }
    double[] p = new double[order];
    double[] image = new double[order];
    int one = order - 1;
    for (int i = 0; i < one; i++) {
      work.step();
      // With Rᵀp = eᵢ − center·e_one + residual, |yᵢ − center| ≤ |p|·|Ry| + the residual's size.
      Arrays.fill(p, 0);
      p[i] = 1;
      Cholesky.solveLower(matrix, p, one);
      Vectors.combine(image, p, matrix, one, order);
      image[i] -= 1;
      double center = -image[one];
      double reach = Math.sqrt(room * Vectors.dot(p, p, one)) + Vectors.size(image, one);
      double size = 1 + reach + Math.abs(center);
      for (int k = 0; k < one; k++) {
        size += Math.abs(p[k]) * rowSizes[k];
      }
      reach += errorShare * size;
      problem.narrow(box, i, center - reach, center + reach);
    }
  }
}
