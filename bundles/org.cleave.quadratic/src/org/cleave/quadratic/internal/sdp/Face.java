package org.cleave.quadratic.internal.sdp;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.quadratic.internal.program.UnitProblem;

/**
 * The subspace on which a problem's equalities hold. To keep the relaxation's matrix within it is
 * to multiply each equality by every coordinate, and it makes the eigenproblems smaller.
 *
 * <p>Only the last vector of its basis has a part along the constant coordinate. The basis is
 * orthonormal once that coordinate is stretched.
 */
final class Face {
  /**
   * The length of the constant coordinate in the splitting's metric. Its row of the matrix is the
   * point itself, which most conditions involve, and it converges far sooner if it weighs more.
   */
  static final double STRETCH = 3;

  private final Work work;
  private final int order;
  private final List<double[]> normals = new ArrayList<>();
  private final double[] normalErrors;
  private final int dimension;
  private final double[][] basis;
  private final double[][] transposed;
  private final double[][] square;
  private final double[] row;

  Face(UnitProblem problem, Work work) {
    this.work = work;
    order = problem.order();
    normalErrors = new double[problem.equalities().length];
    row = new double[order];
    orthonormalize(problem);
    dimension = order - normals.size();
    int stored = normals.isEmpty() ? 0 : order;
    square = new double[stored][order];
    basis = new double[Math.min(stored, dimension)][order];
    transposed = new double[stored][dimension];
    if (stored > 0) {
      complete();
    }
  }

  /** Gram and Schmidt's method finds the weights; each normal is then one sum of equalities. */
  private void orthonormalize(UnitProblem problem) {
    double[][] equalities = problem.equalities();
    List<double[]> recipes = new ArrayList<>();
    for (int i = 0; i < equalities.length && normals.size() < order - 1; i++) {
      work.step();
      double[] normal = equalities[i].clone();
      double[] recipe = new double[equalities.length];
      recipe[i] = 1;
      for (int pass = 0; pass < 2 * normals.size(); pass++) {
        int k = pass % normals.size();
        double overlap = Vectors.dot(normal, normals.get(k), order);
        Vectors.add(normal, -overlap, normals.get(k), order);
        Vectors.add(recipe, -overlap, recipes.get(k), i);
      }
      double length = Math.sqrt(Vectors.dot(normal, normal, order));
      Vectors.scale(recipe, 1 / length, i + 1);
      double error = errorOf(recipe, problem);
      if (error < QuadraticTolerances.DEPENDENT) {
        Vectors.combine(normal, recipe, equalities, i + 1, order);
        normalErrors[normals.size()] = error;
        normals.add(normal);
        recipes.add(recipe);
      }
    }
  }

  private double errorOf(double[] recipe, UnitProblem problem) {
    double share = (recipe.length + 2) * Rounding.EPSILON;
    double error = 0;
    for (int i = 0; i < recipe.length; i++) {
      double size = Vectors.size(problem.equalities()[i], order);
      error += Math.abs(recipe[i]) * (problem.equalityError(i) + share * size);
    }
    return error * (1 + share);
  }

  /** The rows of a pivoted Cholesky factor of a projector are a basis of its range. */
  private void complete() {
    for (int i = 0; i < order; i++) {
      square[i][i] = 1;
    }
    for (double[] normal : normals) {
      subtractSquare(normal);
    }
    int pivot = order - 1;
    for (int k = dimension - 1; k >= 0; k--) {
      double length = Math.sqrt(Math.max(square[pivot][pivot], Rounding.EPSILON));
      Vectors.add(basis[k], 1 / length, square[pivot], order);
      subtractSquare(basis[k]);
      for (int i = 0; i < order; i++) {
        pivot = square[i][i] > square[pivot][pivot] ? i : pivot;
      }
    }
    double[] last = basis[dimension - 1];
    last[order - 1] *= STRETCH;
    Vectors.scale(last, 1 / Math.sqrt(Vectors.dot(last, last, order)), order);
    for (int k = 0; k < dimension; k++) {
      for (int i = 0; i < order; i++) {
        transposed[i][k] = basis[k][i];
      }
    }
  }

  private void subtractSquare(double[] vector) {
    work.step();
    for (int i = 0; i < order; i++) {
      Vectors.add(square[i], -vector[i], vector, order);
    }
  }

  int dimension() {
    return dimension;
  }

  /** Returns orthonormal vectors that span the equalities. */
  List<double[]> normals() {
    return normals;
  }

  /** Returns how far from zero the product of a normal and a feasible point can be. */
  double normalError(int k) {
    return normalErrors[k];
  }

  /** Returns the weight of the last basis vector in every feasible point. */
  double lastWeight() {
    return normals.isEmpty() ? STRETCH : STRETCH / basis[dimension - 1][order - 1];
  }

  /** Writes a packed matrix of products in the basis. */
  void restrictProducts(double[] packed, double[][] restricted) {
    restrict(packed, STRETCH, restricted);
  }

  /** Writes a packed quadratic form in the basis. */
  void restrictForm(double[] packed, double[][] restricted) {
    restrict(packed, 1 / STRETCH, restricted);
  }

  private void restrict(double[] packed, double scale, double[][] restricted) {
    double[][] full = normals.isEmpty() ? restricted : square;
    Packed.unpack(packed, full, order);
    for (int i = 0; i < order; i++) {
      full[i][order - 1] *= scale;
      full[order - 1][i] *= scale;
    }
    for (int k = 0; k < basis.length; k++) {
      Vectors.combine(row, basis[k], square, order, order);
      Vectors.combine(restricted[k], row, transposed, order, k + 1);
      Packed.mirror(restricted, k);
    }
  }

  /** Replaces the weights of the basis vectors by the point that they stand for. */
  void extend(double[] vector) {
    if (!normals.isEmpty()) {
      Vectors.combine(row, vector, basis, dimension, order);
      System.arraycopy(row, 0, vector, 0, order);
    }
    vector[order - 1] /= STRETCH;
  }
}
