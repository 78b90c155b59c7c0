package org.cleave.reform.internal.graph;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.sparse.SparseConvexity;
import org.cleave.numerics.internal.sparse.SparseMatrix;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * Writes a large positive definite quadratic, given entry by entry, as the squares of its sparse
 * factors. They lie under it by no more than the factorization's rounding.
 */
final class SparseSquares {
  /** The least curvature, relative to the diagonal, that is left to cover that rounding. */
  private static final double RESERVE = 1e-9;

  /** Factors that take more multiplications would make the graph too large. */
  private static final double MOST_WORK = 1e8;

  private SparseSquares() {}

  /** Returns the sum with a block's entries replaced, if they are definite and sparse. */
  static Optional<Combination> of(
      Combination sum, List<GraphNode> terms, List<GraphNode> variables, Graph graph, Work work) {
    Combination result = sum.times(1);
    Triplets matrix = new Triplets();
    double[] diagonal = new double[variables.size()];
    for (GraphNode term : terms) {
      if (term.operands.stream().allMatch(operand -> operand.kind == GraphNode.Kind.VARIABLE)) {
        int a = Collections.binarySearch(variables, term.operand());
        int b = Collections.binarySearch(variables, term.operands.get(term.operands.size() - 1));
        matrix.add(a, b, sum.weightOf(term) / (a == b ? 1 : 2));
        diagonal[a] += a == b ? sum.weightOf(term) : 0;
        result.weights.remove(term);
      }
    }
    for (double entry : diagonal) {
      if (!(entry > 0)) {
        return Optional.empty();
      }
    }
    SparseConvexity convexity = new SparseConvexity(matrix, diagonal, work);
    double[] margins = convexity.work() > MOST_WORK ? new double[0] : convexity.margins(RESERVE);
    SparseMatrix forms = new SparseMatrix();
    double[] weights = margins.length == 0 ? margins : convexity.squares(forms);
    for (int k = 0; k < margins.length; k++) {
      work.step();
      Combination form = new Combination();
      for (int e = forms.starts[k]; e < forms.starts[k + 1]; e++) {
        form.add(forms.values[e], variables.get(forms.indices[e]));
      }
      result.add(weights[k], graph.power(graph.linear(form), 2));
      result.add(margins[k], graph.power(variables.get(k), 2));
    }
    return margins.length == 0 ? Optional.empty() : Optional.of(result);
  }
}
