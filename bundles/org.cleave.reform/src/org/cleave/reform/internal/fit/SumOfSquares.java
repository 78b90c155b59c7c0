package org.cleave.reform.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.lift.Lifting;

/**
 * A problem as Σ weight · (N / d)² + rest under rows. Each numerator N, the rest and each row is
 * linear in some parameters β, with factors that depend on the others, θ. Each denominator d is 1,
 * or affine in θ. It is immutable.
 */
public final class SumOfSquares {
  static final int NO_STEP = -1;

  private static final int MOST_NONLINEAR = 10;

  /** The bound has a column for each vertex of the box of θ that one β meets. */
  private static final int MOST_PER_FACTOR = 5;

  private static final int MOST_FACTORS = 24;

  /** The most variables of a problem that has this view. */
  public static final int MOST_VARIABLES = 30;

  /**
   * A square, a row or the rest.
   *
   * @param weight positive for a square, and else 0
   * @param sides where the value should be: zero for a square
   */
  record Line(Map<Integer, Integer> factors, int denominator, double weight, Interval sides) {}

  /** The squares, then the rows, and last the rest. */
  final List<Line> lines = new ArrayList<>();

  final int[] linear;
  final int[] nonlinear;
  final Steps steps;

  /**
   * For each linear parameter, and last for the offsets and denominators, a bit for each θ that it
   * meets.
   */
  final int[] meets;

  private final int squareCount;

  private SumOfSquares(Lifting lifting, Combination objective, Set<GraphNode> nodes) {
    int candidates = linearVariables(nodes, lifting.variableCount());
    linear =
        IntStream.range(0, lifting.variableCount())
            .filter(j -> (candidates >> j & 1) == 1)
            .toArray();
    nonlinear =
        IntStream.range(0, lifting.variableCount())
            .filter(j -> (candidates >> j & 1) == 0)
            .toArray();
    steps = new Steps(nodes, nonlinear);
    Combination rest = Combination.of(objective.constant);
    objective.weights.forEach(
        (node, weight) -> {
          if (isSquare(node, weight)) {
            lines.add(square(node.operand(), weight));
          } else {
            rest.add(weight, node);
          }
        });
    squareCount = lines.size();
    for (Lifting.LinearRow row : lifting.rows()) {
      lines.add(plain(opened(lifting, row.form()), Interval.of(row.lower(), row.upper())));
    }
    lines.add(plain(rest, Interval.ALL));
    meets = new int[linear.length + 1];
    for (Line line : lines) {
      line.factors.forEach((j, step) -> meets[placeOf(j)] |= steps.all.get(step).parameters);
      meets[linear.length] |=
          line.denominator == NO_STEP ? 0 : steps.all.get(line.denominator).parameters;
    }
  }

  /**
   * Returns the view if the objective is mostly squares of curved functions of several variables,
   * and more of them than it has variables.
   */
  public static Optional<SumOfSquares> of(Lifting lifting) {
    Combination objective = opened(lifting, lifting.objective());
    List<GraphNode> used = new ArrayList<>();
    int curved = 0;
    for (Map.Entry<GraphNode, Double> term : objective.weights.entrySet()) {
      boolean isSquare = isSquare(term.getKey(), term.getValue());
      used.add(isSquare ? term.getKey().operand() : term.getKey());
      boolean couples = term.getKey().base.kind != GraphNode.Kind.VARIABLE;
      curved += isSquare && couples && !isAffine(term.getKey().operand()) ? 1 : 0;
    }
    if (lifting.variableCount() > MOST_VARIABLES
        || curved <= Math.max(lifting.variableCount(), used.size() / 2)) {
      return Optional.empty();
    }
    lifting.rows().forEach(row -> used.addAll(opened(lifting, row.form()).weights.keySet()));
    Set<GraphNode> nodes = new TreeSet<>();
    while (!used.isEmpty()) {
      GraphNode node = used.remove(used.size() - 1);
      if (node.function != null
          && !(node.function instanceof UnaryFunction && Graph.isBuiltIn(node.function))) {
        return Optional.empty();
      } else if (nodes.add(node)) {
        used.addAll(node.operands);
      }
    }
    return Optional.of(new SumOfSquares(lifting, objective, nodes))
        .filter(fit -> fit.isSmall() && fit.hasLinearPart());
  }

  private boolean isSmall() {
    return nonlinear.length <= MOST_NONLINEAR
        && Arrays.stream(meets, 0, linear.length)
            .allMatch(bits -> Integer.bitCount(bits) <= MOST_PER_FACTOR);
  }

  /** Without one, parabolas bound the squares better, as their curvatures cancel. */
  private boolean hasLinearPart() {
    return linear.length > 0 || lines.stream().anyMatch(line -> line.denominator != NO_STEP);
  }

  /** Returns whether it has no rows, and its rest is constant. */
  public boolean isPlain() {
    Map<Integer, Integer> rest = lines.get(lines.size() - 1).factors;
    return lines.size() == squareCount + 1
        && rest.size() == 1
        && steps.all.get(rest.getOrDefault(Steps.OFFSET, 0)).parameters == 0;
  }

  public int squareCount() {
    return squareCount;
  }

  /** Returns the positions of the variables θ, on which the search mostly branches. */
  public int[] nonlinearParameters() {
    return nonlinear.clone();
  }

  /** Returns the place of a linear parameter among them; the offset comes last. */
  int placeOf(int variable) {
    return variable == Steps.OFFSET ? linear.length : Arrays.binarySearch(linear, variable);
  }

  private static boolean isSquare(GraphNode node, double weight) {
    return weight > 0 && node.exponent() == 2;
  }

  private static boolean isAffine(GraphNode node) {
    return new Combination().addOpened(1, node).hasOnlyVariables();
  }

  private static Combination opened(Lifting lifting, AffineForm form) {
    Combination sum = Combination.of(form.constant());
    for (int k = 0; k < form.size(); k++) {
      sum.addOpened(form.coefficient(k), lifting.nodes().get(form.index(k)));
    }
    return sum;
  }

  /**
   * Returns a bit for each variable that is under no function, and multiplies no other such one.
   */
  private static int linearVariables(Set<GraphNode> nodes, int variableCount) {
    int candidates = (1 << variableCount) - 1;
    Map<GraphNode, Integer> beneath = new HashMap<>();
    for (GraphNode node : nodes) {
      int variables = node.kind == GraphNode.Kind.VARIABLE ? 1 << node.id : 0;
      for (GraphNode operand : node.operands) {
        variables |= beneath.getOrDefault(operand, 0);
      }
      beneath.put(node, variables);
      candidates &= node.function == null ? candidates : ~variables;
    }
    for (GraphNode node : nodes) {
      if (node.kind == GraphNode.Kind.PRODUCT) {
        int left = candidates & beneath.getOrDefault(node.operands.get(0), 0);
        int right = candidates & beneath.getOrDefault(node.operands.get(1), 0);
        candidates &= ~(Integer.bitCount(left) < Integer.bitCount(right) ? left : right);
      }
    }
    return candidates;
  }

  private Line plain(Combination sum, Interval sides) {
    return new Line(
        steps.sum(
            sum.constant,
            List.copyOf(sum.weights.values()),
            sum.weights.keySet().stream().map(steps::of).toList()),
        NO_STEP,
        0,
        sides);
  }

  /**
   * Clears the denominator of a residual, if all its terms but the constant have the same affine
   * one.
   */
  private Line square(GraphNode residual, double weight) {
    Combination sum = new Combination().addOpened(1, residual);
    List<List<GraphNode>> terms =
        sum.weights.keySet().stream().map(SumOfSquares::factorsOf).toList();
    for (GraphNode factor : terms.isEmpty() ? List.<GraphNode>of() : terms.get(0)) {
      if (factor.exponent() == -1
          && isAffine(factor.operand())
          && terms.stream().allMatch(term -> term.contains(factor))) {
        List<Double> weights = new ArrayList<>(sum.weights.values());
        List<Map<Integer, Integer>> numerators = new ArrayList<>();
        for (List<GraphNode> term : terms) {
          term.remove(factor);
          numerators.add(steps.product(term));
        }
        weights.add(sum.constant);
        numerators.add(steps.of(factor.operand()));
        return new Line(
            steps.sum(0, weights, numerators),
            steps.offsetOf(factor.operand()),
            weight,
            Interval.of(0));
      }
    }
    return new Line(steps.of(residual), NO_STEP, weight, Interval.of(0));
  }

  private static List<GraphNode> factorsOf(GraphNode node) {
    List<GraphNode> factors = new ArrayList<>(List.of(node));
    for (int i = 0; i < factors.size() && factors.size() < MOST_FACTORS; ) {
      if (factors.get(i).kind == GraphNode.Kind.PRODUCT) {
        factors.addAll(factors.remove(i).operands);
      } else {
        i++;
      }
    }
    return factors;
  }
}
