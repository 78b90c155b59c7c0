package org.cleave.reform.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticExpansion;
import org.cleave.model.internal.algebra.SquareElimination;
import org.cleave.model.internal.work.Work;

/**
 * Completes the squares of a sum's quadratic part, by {@link SquareElimination}.
 *
 * <p>Variables that products link form a block. A convex block becomes a sum of squares of affine
 * forms, which needs no branching. In an indefinite block only variables without bounds are
 * eliminated: their squares let the objective's growth bound them. A block of k variables costs
 * O(k³), so a large one goes to {@link SparseSquares}.
 */
final class SquareCompletion {
  private static final int MAX_BLOCK = 600;

  /** Multiplying out a larger constant would lose the small terms beside it to rounding. */
  private static final double MAX_CONSTANT = 1e7;

  private final Graph graph;
  private final Sums sums;
  private final Work work;

  SquareCompletion(Graph graph, Sums sums, Work work) {
    this.graph = graph;
    this.sums = sums;
    this.work = work;
  }

  /** Rewrites the blocks that are convex or concave. */
  Combination ofDefiniteParts(Combination sum) {
    return rewrite(rewrite(sum, false).times(-1), false).times(-1);
  }

  /** Rewrites the blocks that are convex, and the unbounded variables of the others. */
  Combination ofConvexParts(Combination sum) {
    return rewrite(sum, true);
  }

  private Combination rewrite(Combination sum, boolean allowsPartial) {
    Combination result = sum;
    for (List<GraphNode> terms : blocks(sum)) {
      Block block = new Block(terms, result);
      if (block.variables.size() > MAX_BLOCK) {
        if (allowsPartial) {
          result = SparseSquares.of(result, terms, block.variables, graph, work).orElse(result);
        }
        continue;
      } else if (!block.load()) {
        continue;
      }
      block.eliminate(variable -> true);
      if (block.isExhausted() || (allowsPartial && block.underestimateResidue())) {
        result = block.result();
      } else if (allowsPartial) {
        Combination whole = result;
        block.load();
        block.eliminate(variable -> !variable.range.isBounded() && !hasOwnGrowth(variable, whole));

        block.absorbProducts(
            variable -> !variable.range.isBounded() && hasOwnGrowth(variable, whole));
        result = block.squares.isConstant() ? result : block.result();
      }
    }
    return result;
  }

  private static boolean hasOwnGrowth(GraphNode variable, Combination sum) {
    for (GraphNode term : sum.weights.keySet()) {
      if (term.base.equals(variable) && term.exponent() > 2) {
        return true;
      }
    }
    return false;
  }

  /** Groups the quadratic terms by the variables that they link; lone squares need no work. */
  private static List<List<GraphNode>> blocks(Combination sum) {
    Map<GraphNode, List<GraphNode>> termsOf = new TreeMap<>();
    for (GraphNode term : sum.weights.keySet()) {
      for (GraphNode variable : variablesOf(term)) {
        termsOf.computeIfAbsent(variable, v -> new ArrayList<>()).add(term);
      }
    }
    List<List<GraphNode>> blocks = new ArrayList<>();
    Set<GraphNode> seen = new HashSet<>();
    for (GraphNode first : sum.weights.keySet()) {
      if (first.kind == GraphNode.Kind.PRODUCT
          && !variablesOf(first).isEmpty()
          && seen.add(first)) {
        List<GraphNode> block = new ArrayList<>(List.of(first));
        for (int i = 0; i < block.size(); i++) {
          for (GraphNode variable : variablesOf(block.get(i))) {
            for (GraphNode term :
                Objects.requireNonNullElse(termsOf.remove(variable), List.<GraphNode>of())) {
              if (seen.add(term)) {
                block.add(term);
              }
            }
          }
        }
        blocks.add(block);
      }
    }
    return blocks;
  }

  /** Returns the variables of a product or square of affine forms, and none of any other term. */
  private static Set<GraphNode> variablesOf(GraphNode term) {
    Set<GraphNode> variables = new TreeSet<>();
    if (term.kind == GraphNode.Kind.PRODUCT || term.exponent() == 2) {
      for (GraphNode operand : term.operands) {
        Combination form = new Combination().addOpened(1, operand);
        if (!form.hasOnlyVariables()) {
          return Set.of();
        }
        variables.addAll(form.weights.keySet());
      }
    }
    return variables;
  }

  /** Takes the term weight · left · right. */
  private interface ProductSink {
    void add(double weight, AffineForm left, AffineForm right);
  }

  /** The quadratic (x, 1)ᵀ Q (x, 1) of one block, as its squares are split off. */
  private final class Block {
    private final List<GraphNode> terms;
    private final Combination sum;
    private final List<GraphNode> variables;
    private SquareElimination q = SquareElimination.plain(0);
    private Combination squares = new Combination();
    private boolean isResidueTaken;

    Block(List<GraphNode> terms, Combination sum) {
      this.terms = terms;
      this.sum = sum;
      Set<GraphNode> all = new TreeSet<>();
      terms.forEach(term -> all.addAll(variablesOf(term)));
      variables = List.copyOf(all);
    }

    /** Multiplies the terms out, and returns false if that would lose accuracy. */
    boolean load() {
      int n = variables.size();
      squares = new Combination();
      isResidueTaken = false;
      q = expanded();
      return q.size(n, n) <= MAX_CONSTANT;
    }

    private SquareElimination expanded() {
      QuadraticExpansion expansion = new QuadraticExpansion(variables.size());
      forEachProduct(expansion::add);
      return SquareElimination.of(
          expansion.lines(work), IntStream.rangeClosed(0, variables.size()).toArray(), 1);
    }

    private void forEachProduct(ProductSink sink) {
      for (GraphNode term : terms) {
        work.step();
        sink.add(
            sum.weightOf(term),
            formOf(term.operand()),
            formOf(term.operands.get(term.operands.size() - 1)));
      }
      for (GraphNode variable : variables) {
        sink.add(sum.weightOf(variable), formOf(variable), QuadraticExpansion.ONE);
      }
    }

    private AffineForm formOf(GraphNode operand) {
      Combination form = new Combination().addOpened(1, operand);
      Map<Integer, Double> entries = new HashMap<>();
      form.weights.forEach(
          (variable, weight) -> entries.put(Collections.binarySearch(variables, variable), weight));
      return AffineForm.of(form.constant, entries);
    }

    private double entry(int i, int j) {
      return isResidueTaken && Math.max(i, j) < variables.size() ? 0 : q.entry(i, j);
    }

    /** Splits off squares while an eligible variable has a positive diagonal, the largest first. */
    void eliminate(Predicate<GraphNode> eligible) {
      IntPredicate lines = i -> i < variables.size() && eligible.test(variables.get(i));
      for (int pivot = q.nextPivot(lines); pivot >= 0; pivot = q.nextPivot(lines)) {
        work.step();
        splitOff(pivot);
      }
    }

    private void splitOff(int pivot) {
      int n = variables.size();
      double diagonal = entry(pivot, pivot);
      double shift = entry(pivot, n) / diagonal;
      double[] form = q.eliminate(pivot, diagonal * shift * shift <= MAX_CONSTANT);
      Combination argument = Combination.of(form[n]);
      for (int i = 0; i < n; i++) {
        argument.add(form[i], variables.get(i));
      }
      squares.add(diagonal, graph.power(sums.close(argument), 2));
    }

    /**
     * A singular matrix that is stated entry by entry is semidefinite only to its last digits. If
     * no more than that is left, this puts concave squares in its place, by 2|xy| ≤ r·x² + y² / r,
     * and returns true. They are too small to need branching, unless their ranges are vast.
     */
    boolean underestimateResidue() {
      double[] weights = new double[variables.size()];
      for (int i = 0; i < weights.length; i++) {
        for (int j = 0; j < weights.length; j++) {
          if (!q.isResidue(i, j)) {
            return false;
          }
          weights[i] +=
              entry(i, j) == 0 ? 0 : Math.abs(entry(i, j)) * Math.sqrt(q.size(i, i) / q.size(j, j));
        }
      }
      if (!Arrays.stream(weights).allMatch(Double::isFinite)
          || terms.stream()
              .flatMap(term -> term.operands.stream())
              .anyMatch(factor -> factor.core().kind != GraphNode.Kind.VARIABLE)) {
        return false;
      }
      for (int i = 0; i < weights.length; i++) {
        squares.add(-weights[i], graph.power(variables.get(i), 2));
      }
      isResidueTaken = true;
      return true;
    }

    /** Uses 2xy = (x + y)² − x² − y², so that higher powers of x and y can outgrow the rest. */
    void absorbProducts(Predicate<GraphNode> eligible) {
      for (int i = 0; i < variables.size(); i++) {
        for (int j = 0; j < i; j++) {
          double half = entry(i, j);
          if (half != 0 && eligible.test(variables.get(i)) && eligible.test(variables.get(j))) {
            Combination pair =
                Combination.of(1, variables.get(j)).add(Math.signum(half), variables.get(i));
            squares.add(Math.abs(half), graph.power(sums.close(pair), 2));
            q.moveToDiagonal(i, j);
          }
        }
      }
    }

    boolean isExhausted() {
      for (int i = 0; i < variables.size(); i++) {
        for (int j = 0; j <= i; j++) {
          if (entry(i, j) != 0) {
            return false;
          }
        }
      }
      return true;
    }

    /** Returns the whole sum with this block as squares plus what is left of Q. */
    Combination result() {
      int n = variables.size();
      Combination result = sum.times(1);
      terms.forEach(result.weights::remove);
      variables.forEach(result.weights::remove);
      result.add(1, squares).addConstant(q.corner());
      for (int i = 0; i < n; i++) {
        GraphNode variable = variables.get(i);
        result.add(2 * entry(i, n), variable);
        for (int j = 0; j <= i; j++) {
          if (entry(i, j) != 0) {
            GraphNode product =
                i == j ? graph.power(variable, 2) : graph.product(variable, variables.get(j));
            result.add((i == j ? 1 : 2) * entry(i, j), product);
          }
        }
      }
      return result;
    }
  }
}
