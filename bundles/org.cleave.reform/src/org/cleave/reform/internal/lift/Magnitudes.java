package org.cleave.reform.internal.lift;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Atan;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Sin;
import org.cleave.model.internal.function.Tanh;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Entropy;
import org.cleave.reform.internal.curve.Polynomial;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.magnitude.MagnitudeProgram;
import org.cleave.reform.internal.magnitude.Rules;
import org.cleave.reform.internal.magnitude.Rules.Summand;
import org.cleave.reform.internal.range.Box;

/**
 * Finds finite ranges where propagation finds none, by comparing orders of magnitude. In the
 * logarithms of the nodes' sizes, products and powers are linear, and a sum is within a constant of
 * its largest term. From r²·h ≥ 2 and r² + r·h ≤ 3 it gets r ≥ 2/3, and so h ≤ 4.5. From x² + y² ≤
 * |x − y| it gets bounds on both.
 */
public final class Magnitudes {
  /** The programs are built anew for each branch, which pays only on a small graph. */
  private static final int MOST_NODES = 400;

  private static final double ROUNDING_ROOM = 1e-9;

  private final Lifting lifting;
  private final Work work;

  /** The columns' nodes and all beneath them, each after its operands. */
  private final List<GraphNode> nodes;

  private final Map<GraphNode, Integer> positions = new HashMap<>();
  private final Map<GraphNode, Integer> columns = new HashMap<>();

  private long steps;

  public Magnitudes(Lifting lifting, Work work) {
    this.lifting = lifting;
    this.work = work;
    Set<GraphNode> all = new TreeSet<>();
    Deque<GraphNode> pending = new ArrayDeque<>(lifting.nodes());
    lifting.asWritten(0).forEach(body -> pending.addAll(body.sum().weights.keySet()));
    while (!pending.isEmpty() && all.size() <= MOST_NODES) {
      GraphNode node = pending.pop();
      if (all.add(node)) {
        pending.addAll(node.operands);
      }
    }
    nodes = all.size() <= MOST_NODES ? List.copyOf(all) : List.of();
    nodes.forEach(node -> positions.put(node, positions.size()));
    if (!nodes.isEmpty()) {
      lifting.nodes().forEach(node -> columns.put(node, columns.size()));
    }
  }

  /**
   * Bounds the infinite ranges of the variables and of the objective's terms, and moves the ranges
   * of nonzero columns off zero. No feasible point at or under the cutoff is lost. Returns whether
   * the box changed.
   */
  public boolean narrow(Box box, double cutoff, long allowedWork) {
    Interval[] ranges = rangesIn(box);
    if (nodes.isEmpty() || mayRaiseZero(ranges) || List.of(ranges).contains(Interval.EMPTY)) {
      return false;
    }
    MagnitudeProgram program = rulesOf(ranges, cutoff).toProgram(work);
    Set<Integer> wanted = new HashSet<>();
    for (int column : lifting.objective().indices()) {
      wanted.add(column);
    }
    boolean changed = false;
    for (int j = 0; j < box.size() && !box.isEmpty() && program.steps() < allowedWork; j++) {
      int node = positionOf(lifting.nodes().get(j));
      Interval before = box.range(j);
      if (!before.isBounded() && (j < lifting.variableCount() || wanted.contains(j))) {
        double logarithm = program.most(node, 1, allowedWork);
        double most =
            logarithm == Double.NEGATIVE_INFINITY ? 0 : Rounding.above(Math.exp(logarithm));
        box.narrow(j, -most, most);
      }
      if (program.isNeverZero(node) && (box.lower(j) == 0 || box.upper(j) == 0)) {
        double least = Math.max(0, Rounding.below(Math.exp(-program.most(node, -1, allowedWork))));
        box.narrow(j, Interval.NON_NEGATIVE.plus(least).times(box.lower(j) == 0 ? 1 : -1));
      }
      changed |= !box.range(j).equals(before);
    }
    steps += nodes.size() + program.steps();
    return changed || box.isEmpty();
  }

  /** Returns the work of all calls so far, as {@link MagnitudeProgram#work} counts it. */
  public long steps() {
    return steps;
  }

  private Interval[] rangesIn(Box box) {
    Interval[] ranges = new Interval[nodes.size()];
    for (int n = 0; n < ranges.length; n++) {
      GraphNode node = nodes.get(n);
      Integer column = columns.get(node);
      ranges[n] =
          column != null
              ? box.range(column)
              : node.rangeFrom(node.operands.stream().map(z -> ranges[positionOf(z)]).toList());
    }
    return ranges;
  }

  /** The graph holds x^y as exp(y · log x), whose nodes have no finite values at x = 0. */
  private boolean mayRaiseZero(Interval[] ranges) {
    Set<GraphNode> infinite = new HashSet<>();
    for (GraphNode node : nodes) {
      if ((node.calls(Log.class) && ranges[positionOf(node.operand())].lower() <= 0)
          || node.operands.stream().anyMatch(infinite::contains)) {
        infinite.add(node);
      }
    }
    return infinite.stream().anyMatch(node -> node.calls(Exp.class));
  }

  private Rules rulesOf(Interval[] ranges, double cutoff) {
    Rules rules = new Rules(ranges);
    for (GraphNode node : nodes) {
      define(node, rules);
    }
    for (Lifting.LinearRow row : lifting.rows()) {
      limit(row.form(), row.upper(), 1, rules);
      limit(row.form(), row.lower(), -1, rules);
    }
    limit(lifting.objective(), cutoff, 1, rules);
    for (Body body : lifting.asWritten(cutoff)) {
      // A completed square can hide the signs: r² + r·h becomes (r + h/2)² − h²/4.
      if (body.sum().weights.keySet().stream()
          .anyMatch(node -> node.kind == GraphNode.Kind.PRODUCT)) {
        limit(body.sum(), body.upper(), 1, rules);
        limit(body.sum(), body.lower(), -1, rules);
      }
    }
    return rules;
  }

  /** Adds sign · sum ≤ sign · side, with room for the rounding of the constant. */
  private void limit(Combination sum, double side, int sign, Rules rules) {
    double room = ROUNDING_ROOM * (Math.abs(sum.constant) + Math.abs(side));
    if (Double.isFinite(room)) {
      List<Summand> terms = new ArrayList<>();
      terms.add(Summand.constant(sum.constant - side - sign * room));
      sum.weights.forEach((node, weight) -> terms.add(new Summand(weight, positionOf(node), 1)));
      rules.addAtMostZero(terms, sign);
    }
  }

  /** Adds sign · form ≤ sign · side. */
  private void limit(AffineForm form, double side, int sign, Rules rules) {
    double constant = sign * Rounding.addDown(sign * form.constant(), -sign * side);
    if (Double.isFinite(constant)) {
      List<Summand> terms = new ArrayList<>(List.of(Summand.constant(constant)));
      for (int k = 0; k < form.size(); k++) {
        int node = positionOf(lifting.nodes().get(form.index(k)));
        terms.add(new Summand(form.coefficient(k), node, 1));
      }
      rules.addAtMostZero(terms, sign);
    }
  }

  private void define(GraphNode node, Rules rules) {
    int w = positionOf(node);
    List<Integer> operands = node.operands.stream().map(this::positionOf).toList();
    if (node.kind == GraphNode.Kind.LINEAR || node.calls(Polynomial.class)) {
      rules.addEquation(equationOf(node, w, operands));
    } else if (node.kind == GraphNode.Kind.PRODUCT || node.calls(Abs.class)) {
      Map<Integer, Double> factors = new TreeMap<>();
      operands.forEach(operand -> factors.merge(operand, 1.0, Double::sum));
      rules.addMonomial(w, 0, factors);
    } else if (node.calls(FixedPower.class)) {
      rules.addMonomial(w, 0, Map.of(operands.get(0), node.exponent()));
    } else if (node.calls(Exp.class)) {
      defineExponential(w, node.operand(), rules);
    } else if (node.calls(Log.class) || node.calls(Entropy.class)) {
      rules.addLogarithm(w, operands.get(0), node.calls(Log.class) ? 0 : 1);
    } else if (node.calls(Extremum.class)
        || node.calls(Sin.class)
        || node.calls(Tanh.class)
        || node.calls(Atan.class)) {
      rules.addAtMostLargest(w, operands);
    }
  }

  private static List<Summand> equationOf(GraphNode node, int w, List<Integer> operands) {
    List<Summand> terms = new ArrayList<>(List.of(new Summand(-1, w, 1)));
    if (node.function instanceof Polynomial polynomial) {
      for (int k = 0; k <= polynomial.degree(); k++) {
        terms.add(new Summand(polynomial.coefficient(k), operands.get(0), k));
      }
    } else {
      terms.add(Summand.constant(node.constant));
      for (int i = 0; i < operands.size(); i++) {
        terms.add(new Summand(node.weights.get(i), operands.get(i), 1));
      }
    }
    terms.removeIf(term -> term.weight() == 0);
    return terms;
  }

  /** The exponential of a sum of logarithms is a monomial. */
  private void defineExponential(int w, GraphNode argument, Rules rules) {
    if (argument.kind != GraphNode.Kind.LINEAR
        || !argument.operands.stream().allMatch(term -> term.calls(Log.class))) {
      rules.addExponential(w, positionOf(argument));
      return;
    }
    Map<Integer, Double> factors = new TreeMap<>();
    for (int i = 0; i < argument.operands.size(); i++) {
      factors.put(positionOf(argument.operands.get(i).operand()), argument.weights.get(i));
    }
    rules.addMonomial(w, argument.constant, factors);
  }

  private int positionOf(GraphNode node) {
    return Objects.requireNonNull(positions.get(node));
  }
}
