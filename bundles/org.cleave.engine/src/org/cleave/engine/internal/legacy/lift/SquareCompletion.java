package org.cleave.engine.internal.legacy.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.cleave.engine.spi.Budget;

/**
 * Completes the squares of a sum's quadratic part, by Lagrange's reduction (an LDLᵀ factorization).
 *
 * <p>Variables that products link form a block. A convex block becomes a sum of squares of affine
 * forms, which needs no branching. In an indefinite block only variables without bounds are
 * eliminated: their squares let the objective's growth bound them. A block of k variables costs
 * O(k³).
 */
final class SquareCompletion {
  private static final int MAX_BLOCK = 600;

  /** An entry counts as zero once it has cancelled to this share of its terms: rounding noise. */
  private static final double CANCELLATION = 4e-15;

  /** Multiplying out a larger constant would lose the small terms beside it to rounding. */
  private static final double MAX_CONSTANT = 1e7;

  private final Graph graph;
  private final Sums sums;
  private final Budget budget;

  SquareCompletion(Graph graph, Sums sums, Budget budget) {
    this.graph = graph;
    this.sums = sums;
    this.budget = budget;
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
    for (List<Node> terms : blocks(sum)) {
      Block block = new Block(terms, result);
      if (block.variables.size() > MAX_BLOCK || !block.load()) {
        continue;
      }
      block.eliminate(variable -> true);
      if (block.isExhausted()) {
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

  private static boolean hasOwnGrowth(Node variable, Combination sum) {
    for (Node term : sum.weights.keySet()) {
      if (term.base.equals(variable) && term.exponent() > 2) {
        return true;
      }
    }
    return false;
  }

  /** Groups the quadratic terms by the variables that they link; lone squares need no work. */
  private static List<List<Node>> blocks(Combination sum) {
    Map<Node, List<Node>> termsOf = new TreeMap<>();
    for (Node term : sum.weights.keySet()) {
      for (Node variable : variablesOf(term)) {
        termsOf.computeIfAbsent(variable, v -> new ArrayList<>()).add(term);
      }
    }
    List<List<Node>> blocks = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    for (Node first : sum.weights.keySet()) {
      if (first.kind == Node.Kind.PRODUCT && !variablesOf(first).isEmpty() && seen.add(first)) {
        List<Node> block = new ArrayList<>(List.of(first));
        for (int i = 0; i < block.size(); i++) {
          for (Node variable : variablesOf(block.get(i))) {
            for (Node term :
                Objects.requireNonNullElse(termsOf.remove(variable), List.<Node>of())) {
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
  private static Set<Node> variablesOf(Node term) {
    Set<Node> variables = new TreeSet<>();
    if (term.kind == Node.Kind.PRODUCT || term.exponent() == 2) {
      for (Node operand : term.operands) {
        Combination form = new Combination().addOpened(1, operand);
        if (!form.hasOnlyVariables()) {
          return Set.of();
        }
        variables.addAll(form.weights.keySet());
      }
    }
    return variables;
  }

  /** The quadratic (x, 1)ᵀ Q (x, 1) of one block, as its squares are split off. */
  private final class Block {
    private final List<Node> terms;
    private final Combination sum;
    private final List<Node> variables;
    private double[][] q = {};
    private double[][] size = {};
    private Combination squares = new Combination();

    Block(List<Node> terms, Combination sum) {
      this.terms = terms;
      this.sum = sum;
      Set<Node> all = new TreeSet<>();
      terms.forEach(term -> all.addAll(variablesOf(term)));
      variables = List.copyOf(all);
    }

    /** Multiplies the terms out, and returns false if that would lose accuracy. */
    boolean load() {
      int n = variables.size();
      q = new double[n + 1][n + 1];
      size = new double[n + 1][n + 1];
      squares = new Combination();
      for (Node term : terms) {
        budget.check();
        Map<Integer, Double> right = entriesOf(term.operands.get(term.operands.size() - 1));
        entriesOf(term.operand())
            .forEach(
                (i, a) -> right.forEach((j, b) -> addSymmetric(i, j, sum.weightOf(term) * a * b)));
      }
      for (int i = 0; i < n; i++) {
        addSymmetric(i, n, sum.weightOf(variables.get(i)));
      }
      return size[n][n] <= MAX_CONSTANT;
    }

    private Map<Integer, Double> entriesOf(Node operand) {
      Combination form = new Combination().addOpened(1, operand);
      Map<Integer, Double> entries = new TreeMap<>(Map.of(variables.size(), form.constant));
      form.weights.forEach(
          (variable, weight) -> entries.put(Collections.binarySearch(variables, variable), weight));
      return entries;
    }

    private void addSymmetric(int i, int j, double value) {
      add(i, j, value / 2);
      add(j, i, value / 2);
    }

    private void add(int i, int j, double value) {
      q[i][j] += value;
      size[i][j] += Math.abs(value);
    }

    private double entry(int i, int j) {
      return Math.abs(q[i][j]) <= CANCELLATION * size[i][j] ? 0 : q[i][j];
    }

    /** Splits off squares while an eligible variable has a positive diagonal, the largest first. */
    void eliminate(Predicate<Node> eligible) {
      while (true) {
        budget.check();
        int pivot = -1;
        for (int i = 0; i < variables.size(); i++) {
          if (entry(i, i) > (pivot < 0 ? 0 : q[pivot][pivot]) && eligible.test(variables.get(i))) {
            pivot = i;
          }
        }
        if (pivot < 0) {
          return;
        }
        splitOff(pivot);
      }
    }

    private void splitOff(int pivot) {
      int n = variables.size();
      double diagonal = q[pivot][pivot];
      double[] form = new double[n + 1];
      Arrays.setAll(form, j -> entry(pivot, j) / diagonal);
      if (diagonal * form[n] * form[n] > MAX_CONSTANT) {
        form[n] = 0;
      }
      Combination argument = Combination.of(form[n]);
      for (int i = 0; i <= n; i++) {
        for (int j = 0; form[i] != 0 && j <= n; j++) {
          add(i, j, -diagonal * form[i] * form[j]);
        }
      }
      for (int i = 0; i < n; i++) {
        argument.add(form[i], variables.get(i));
        q[pivot][i] = 0;
        q[i][pivot] = 0;
      }
      squares.add(diagonal, graph.power(sums.close(argument), 2));
    }

    /** Uses 2xy = (x + y)² − x² − y², so that higher powers of x and y can outgrow the rest. */
    void absorbProducts(Predicate<Node> eligible) {
      for (int i = 0; i < variables.size(); i++) {
        for (int j = 0; j < i; j++) {
          double half = entry(i, j);
          if (half != 0 && eligible.test(variables.get(i)) && eligible.test(variables.get(j))) {
            Combination pair =
                Combination.of(1, variables.get(j)).add(Math.signum(half), variables.get(i));
            squares.add(Math.abs(half), graph.power(sums.close(pair), 2));
            addSymmetric(i, j, -2 * half);
            add(i, i, -Math.abs(half));
            add(j, j, -Math.abs(half));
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
      result.add(1, squares).constant += q[n][n];
      for (int i = 0; i < n; i++) {
        Node variable = variables.get(i);
        result.add(2 * entry(i, n), variable);
        for (int j = 0; j <= i; j++) {
          if (entry(i, j) != 0) {
            Node product =
                i == j ? graph.power(variable, 2) : graph.product(variable, variables.get(j));
            result.add((i == j ? 1 : 2) * q[i][j], product);
          }
        }
      }
      return result;
    }
  }
}
