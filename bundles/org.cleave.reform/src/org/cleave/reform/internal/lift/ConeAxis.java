package org.cleave.reform.internal.lift;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;

/**
 * The square that a multiplied-out cone hides. If the matrix M of a quadratic in (x, 1) has one
 * negative eigenvalue, with an eigenvector near d, then M + weight · (Md)(Md)ᵀ is semidefinite
 * (Mahajan and Munson, 2010). It is a guess in plain arithmetic, which the caller must prove. A
 * quadratic in k variables costs O(k³).
 *
 * @param height the affine form (Md)ᵀ(x, 1)
 */
record ConeAxis(Combination height, double weight) {
  private static final int MOST_VARIABLES = 50;

  /** An eigenvalue under this share of the matrix's norm counts as zero. */
  private static final double NOISE = 1e-10;

  /** The entries of d are multiples of 1 over this, so that those of Md cancel as they should. */
  private static final double GRID = 1 << 16;

  /** Returns the axis of a quadratic that has products, is not convex, and may be a cone. */
  static Optional<ConeAxis> of(Combination quadratic) {
    List<GraphNode> variables = variablesOf(quadratic);
    int n = variables.size();
    if (n == 0 || n > MOST_VARIABLES) {
      return Optional.empty();
    }
    RealMatrix matrix = matrixOf(quadratic, variables);
    double size = matrix.getNorm();
    if (!(size > 0 && Double.isFinite(size))) {
      return Optional.empty();
    }
    RealMatrix scaled = matrix.scalarMultiply(1 / size);
    EigenDecomposition whole = new EigenDecomposition(scaled);
    if (negativeCount(whole) != 1
        || negativeCount(new EigenDecomposition(scaled.getSubMatrix(0, n - 1, 0, n - 1))) != 1) {
      return Optional.empty();
    }
    RealVector least = whole.getEigenvector(n);
    double largest = least.getLInfNorm();
    RealVector direction = least.map(entry -> Math.rint(entry / largest * GRID) / GRID);
    RealVector image = matrix.operate(direction);
    Combination height = Combination.of(image.getEntry(n));
    for (int i = 0; i < n; i++) {
      height.add(image.getEntry(i), variables.get(i));
    }
    // Any weight above 1 / |dᵀMd| will do, and a power of two rounds nothing.
    double depth = -direction.dotProduct(image);
    double weight = Math.scalb(1.0, Math.getExponent(3 / depth));
    return depth > 0 && Double.isFinite(weight) && !height.isConstant()
        ? Optional.of(new ConeAxis(height, weight))
        : Optional.empty();
  }

  private static long negativeCount(EigenDecomposition spectrum) {
    return Arrays.stream(spectrum.getRealEigenvalues()).filter(value -> value < -NOISE).count();
  }

  /** Returns none unless the sum is a quadratic with a product, and no variable is only linear. */
  private static List<GraphNode> variablesOf(Combination sum) {
    Set<GraphNode> variables = new TreeSet<>();
    boolean hasProduct = false;
    for (GraphNode term : sum.weights.keySet()) {
      boolean isProduct = term.kind == GraphNode.Kind.PRODUCT;
      if (term.kind != GraphNode.Kind.VARIABLE
          && !((isProduct || term.exponent() == 2)
              && term.operands.stream().allMatch(Cones::isForm))) {
        return List.of();
      }
      hasProduct |= isProduct;
      term.operands.forEach(factor -> variables.addAll(Cones.formOf(factor).weights.keySet()));
    }
    boolean isCurved =
        sum.weights.keySet().stream()
            .allMatch(term -> term.kind != GraphNode.Kind.VARIABLE || variables.contains(term));
    return hasProduct && isCurved && sum.weights.size() > 1 ? List.copyOf(variables) : List.of();
  }

  private static RealMatrix matrixOf(Combination quadratic, List<GraphNode> variables) {
    int n = variables.size();
    RealMatrix half = new Array2DRowRealMatrix(n + 1, n + 1);
    half.setEntry(n, n, quadratic.constant / 2);
    for (Map.Entry<GraphNode, Double> term : quadratic.weights.entrySet()) {
      List<GraphNode> factors = term.getKey().operands;
      Combination left = Cones.formOf(factors.isEmpty() ? term.getKey() : factors.get(0));
      Combination right =
          factors.isEmpty() ? Combination.of(1) : Cones.formOf(factors.get(factors.size() - 1));
      Map<Integer, Double> columns = entriesOf(right, variables);
      entriesOf(left, variables)
          .forEach(
              (i, a) ->
                  columns.forEach((j, b) -> half.addToEntry(i, j, term.getValue() * a * b / 2)));
    }
    return half.add(half.transpose());
  }

  private static Map<Integer, Double> entriesOf(Combination form, List<GraphNode> variables) {
    Map<Integer, Double> entries = new HashMap<>(Map.of(variables.size(), form.constant));
    form.weights.forEach(
        (variable, weight) -> entries.put(Collections.binarySearch(variables, variable), weight));
    return entries;
  }
}
