package org.cleave.engine.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.work.Work;

/**
 * A problem as a graph with coloured vertices and labelled edges (Liberti, 2012). The first
 * vertices are its variables, and the others its distinct subexpressions and its rows. A
 * renumbering of the vertices that keeps all colours and edges maps each feasible point to one of
 * the same value.
 */
final class ProblemGraph {

  /** The labels of more operands than these would not add up exactly. */
  private static final int MOST_OPERANDS = 50;

  /** Each vertex's operands, with the labels as coefficients. */
  final List<AffineForm> operands = new ArrayList<>();

  final List<Integer> colours = new ArrayList<>();

  private final Map<List<Object>, Integer> kinds = new HashMap<>();

  /** Each vertex by its kind and its operands. */
  private final Map<List<Object>, Integer> vertices = new HashMap<>();

  private final Map<Expression, Integer> vertexOf = new HashMap<>();

  /** Takes the variables that must stay in their places. */
  ProblemGraph(Problem problem, BitSet pinned, Work work) {
    for (Variable variable : problem.variables()) {
      int j = operands.size();
      vertexOf.put(variable, j);
      append(
          List.of(variable.lower(), variable.upper(), variable.isInteger(), pinned.get(j) ? j : -1),
          AffineForm.of(0, Map.of()));
    }
    for (Expression expression : Expressions.postOrder(problem.expressions())) {
      if (!(expression instanceof Variable || expression instanceof Sum)) {
        work.step();
        vertexOf.put(expression, operation(expression));
      }
    }
    intern(List.of("objective"), Map.of(vertexOf(problem.objective()), 1.0));
    for (Constraint row : problem.constraints()) {
      work.step();
      intern(List.of(row.lower(), row.upper()), Map.of(vertexOf(row.body()), 1.0));
    }
  }

  /** The labels of an operand that occurs twice add up, and still tell its places. */
  private int operation(Expression expression) {
    if (expression.operands().size() > MOST_OPERANDS) {
      return pinning(expression);
    }
    Map<Integer, Double> labels = new HashMap<>();
    for (int i = 0; i < expression.operands().size(); i++) {
      labels.merge(
          vertexOf(expression.operands().get(i)),
          expression instanceof Product ? 1 : Math.scalb(1.0, i),
          Double::sum);
    }
    Object what =
        expression instanceof Constant number
            ? number.value()
            : expression instanceof Call call ? call.function() : expression.getClass();
    return intern(List.of(what), labels);
  }

  /** Sums are opened, since the order in which they were added up means nothing. */
  private int vertexOf(Expression expression) {
    Integer known = vertexOf.get(expression);
    if (known != null) {
      return known;
    }
    OpenedSum sum = OpenedSum.of(expression);
    Map<Integer, Double> weights = new HashMap<>();
    boolean isPlain = !sum.weights().containsKey(expression);
    for (Map.Entry<Expression, Double> term : sum.weights().entrySet()) {
      isPlain = isPlain && weights.put(vertexOf(term.getKey()), term.getValue()) == null;
    }
    int vertex = isPlain ? intern(List.of("sum", sum.constant()), weights) : pinning(expression);
    vertexOf.put(expression, vertex);
    return vertex;
  }

  /**
   * Returns a vertex of a kind of its own, which holds each variable of an expression in its place.
   */
  private int pinning(Expression expression) {
    Map<Integer, Double> labels = new HashMap<>();
    expression.variables().forEach(variable -> labels.put(vertexOf(variable), labels.size() + 1.0));
    return intern(List.of(expression), labels);
  }

  private int intern(List<Object> kind, Map<Integer, Double> labels) {
    AffineForm edges = AffineForm.of(0, labels);
    return vertices.computeIfAbsent(List.of(kind, edges), key -> append(kind, edges));
  }

  private int append(List<Object> kind, AffineForm edges) {
    kinds.putIfAbsent(kind, kinds.size());
    colours.add(kinds.get(kind));
    operands.add(edges);
    return operands.size() - 1;
  }

  int size() {
    return operands.size();
  }

  /** Returns whether a permutation of the vertices keeps every colour and edge. */
  boolean isKeptBy(int[] image) {
    for (int v = 0; v < image.length; v++) {
      AffineForm own = operands.get(v);
      boolean moves = image[v] != v;
      for (int k = 0; k < own.size() && !moves; k++) {
        moves = image[own.index(k)] != own.index(k);
      }
      if (moves
          && !(colours.get(v).equals(colours.get(image[v]))
              && renumbered(own, image).equals(operands.get(image[v])))) {
        return false;
      }
    }
    return true;
  }

  private static AffineForm renumbered(AffineForm form, int[] image) {
    Map<Integer, Double> labels = new HashMap<>();
    for (int k = 0; k < form.size(); k++) {
      labels.put(image[form.index(k)], form.coefficient(k));
    }
    return AffineForm.of(0, labels);
  }
}
