package org.cleave.quadratic.internal.sdp;

import java.util.ArrayList;
import java.util.List;

/**
 * The multipliers behind a round's estimate, for a written proof. The cost less these multiples of
 * the triangles and of each 1 − y² is semidefinite on the face. The quadratic rows are left out.
 */
public final class DualSolution {
  /** A weight on 1 + s·t·yi·yj + s·yi·yk + t·yj·yk ≥ 0. */
  public record Triangle(int i, int j, int k, int s, int t, double weight) {}

  private final List<Triangle> triangles = new ArrayList<>();
  private final double[] diagonal;

  DualSolution(Splitting splitting, double[] diagonalWeights) {
    Triangles pool = splitting.triangles;
    for (int cut = 0; cut < pool.size(); cut++) {
      int code = pool.codeAt(cut);
      if (pool.weight(cut) > 0) {
        triangles.add(
            new Triangle(
                Triangles.coordinate(code, 0),
                Triangles.coordinate(code, 1),
                Triangles.coordinate(code, 2),
                Triangles.isNegative(code, 0) ? -1 : 1,
                Triangles.isNegative(code, 1) ? -1 : 1,
                2 * splitting.penalty * pool.weight(cut)));
      }
    }
    diagonal = diagonalWeights;
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] *= splitting.penalty;
    }
  }

  public List<Triangle> triangles() {
    return triangles;
  }

  /** Returns the weight on 1 − y² of a coordinate. */
  public double diagonal(int coordinate) {
    return diagonal[coordinate];
  }
}
