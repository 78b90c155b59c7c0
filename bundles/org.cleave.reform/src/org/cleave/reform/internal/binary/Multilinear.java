package org.cleave.reform.internal.binary;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Polynomial;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;
import org.jspecify.annotations.Nullable;

/** A polynomial in binaries, in which x² is x. Each monomial is the set of its variables. */
public final class Multilinear {
  private static final int MOST_TERMS = 50_000;
  private static final int MOST_DEGREE = 8;

  /**
   * Covers the rounding of forming a value from the model's numbers, as a share of {@link #size}.
   */
  private static final double ROUNDING = 1e-11;

  final Map<BitSet, Double> terms = new LinkedHashMap<>();

  /** The sum of the sizes of all that was added, also of what cancelled. */
  private double size;

  private static Multilinear constant(double value) {
    Multilinear constant = new Multilinear();
    constant.terms.put(new BitSet(), value);
    constant.size = Math.abs(value);
    return constant;
  }

  /**
   * Multiplies out the terms of a sum, without its constant, unless they are no polynomial or too
   * many.
   */
  public static Optional<Multilinear> of(Combination sum, Work work) {
    Set<GraphNode> nodes = new TreeSet<>();
    Deque<GraphNode> pending = new ArrayDeque<>(sum.weights.keySet());
    while (!pending.isEmpty()) {
      GraphNode node = pending.pop();
      if (nodes.add(node)) {
        pending.addAll(node.operands);
      }
    }
    Map<GraphNode, Multilinear> known = new HashMap<>();
    long total = 0;
    for (GraphNode node : nodes) {
      Multilinear next = of(node, node.operands.stream().map(known::get).toList());
      if (next == null || (total += next.terms.size()) > 4 * MOST_TERMS) {
        return Optional.empty();
      }
      work.add(100L * next.terms.size());
      known.put(node, next);
    }
    Multilinear whole = new Multilinear();
    sum.weights.forEach(
        (node, weight) -> whole.add(weight, Objects.requireNonNull(known.get(node))));
    return Optional.of(whole)
        .filter(all -> all.terms.size() <= MOST_TERMS && Double.isFinite(all.size));
  }

  private static @Nullable Multilinear of(GraphNode node, List<Multilinear> operands) {
    Multilinear result = constant(node.constant);
    if (node.kind == GraphNode.Kind.VARIABLE) {
      BitSet variable = new BitSet();
      variable.set(node.id);
      result = new Multilinear();
      result.terms.put(variable, 1.0);
      result.size = 1;
      return result;
    } else if (node.kind == GraphNode.Kind.LINEAR) {
      for (int i = 0; i < operands.size(); i++) {
        result.add(node.weights.get(i), operands.get(i));
      }
      return result;
    } else if (node.kind == GraphNode.Kind.PRODUCT) {
      return operands.get(0).times(operands.get(1));
    }
    double degree =
        node.function instanceof Polynomial polynomial ? polynomial.degree() : node.exponent();
    if (!(degree >= 1 && degree <= MOST_DEGREE && degree == Math.rint(degree))) {
      return null;
    }
    Multilinear power = constant(1);
    for (int k = 0; k <= degree && power != null; k++) {
      result.add(
          node.function instanceof Polynomial polynomial
              ? polynomial.coefficient(k)
              : k == degree ? 1 : 0,
          power);
      power = k < degree ? power.times(operands.get(0)) : power;
    }
    return power == null ? null : result;
  }

  /** Adds a multiple of another. */
  void add(double weight, Multilinear other) {
    other.terms.forEach((monomial, coefficient) -> addTerm(monomial, weight * coefficient));
    size += Math.abs(weight) * other.size;
  }

  private void addTerm(BitSet monomial, double coefficient) {
    if (terms.merge(monomial, coefficient, Double::sum) == 0) {
      terms.remove(monomial);
    }
  }

  private @Nullable Multilinear times(Multilinear other) {
    if ((long) terms.size() * other.terms.size() > 4 * MOST_TERMS) {
      return null;
    }
    Multilinear product = new Multilinear();
    terms.forEach(
        (left, a) ->
            other.terms.forEach(
                (right, b) -> {
                  BitSet both = (BitSet) left.clone();
                  both.or(right);
                  product.addTerm(both, a * b);
                }));
    product.size = size * other.size;
    return product;
  }

  /** Returns what is left once some variables are 0 and some are 1. */
  Multilinear given(BitSet zeros, BitSet ones) {
    Multilinear left = new Multilinear();
    left.size = size;
    terms.forEach(
        (monomial, coefficient) -> {
          if (!monomial.intersects(zeros)) {
            BitSet free = (BitSet) monomial.clone();
            free.andNot(ones);
            left.addTerm(free, coefficient);
          }
        });
    return left;
  }

  BitSet variables() {
    BitSet all = new BitSet();
    terms.keySet().forEach(all::or);
    return all;
  }

  /** Returns the value where just these variables are 1. */
  double valueAt(BitSet ones) {
    double value = 0;
    for (Map.Entry<BitSet, Double> term : terms.entrySet()) {
      int j = term.getKey().nextSetBit(0);
      while (j >= 0 && ones.get(j)) {
        j = term.getKey().nextSetBit(j + 1);
      }
      value += j < 0 ? term.getValue() : 0;
    }
    return value;
  }

  /** Bounds the error of any value that is summed from its terms. */
  double error() {
    return ROUNDING * size;
  }
}
