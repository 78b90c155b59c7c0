package org.cleave.engine.internal.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;

/**
 * The independent components of a minimization: the groups of variables that no row and no term of
 * the objective links to another. Its optimum is the sum of theirs, plus a constant. They are found
 * by union-find, in one pass over the subexpressions.
 */
public final class Components {
  /** The key of all components that are linear and continuous, which one program solves. */
  private static final int LINEAR = -1;

  private final Problem problem;
  private final OpenedSum objective;
  private final int[] parents;

  /** The position of some variable in each subexpression that has one. */
  private final Map<Expression, Integer> anchors;

  /** For each component's root, how many of its variables are integer or nonlinear. */
  private final int[] hardCounts;

  public Components(Problem problem) {
    this.problem = problem;
    objective = OpenedSum.of(problem.objective());
    List<Variable> variables = problem.variables();
    parents = IntStream.range(0, variables.size()).toArray();
    anchors = new HashMap<>(Expressions.positions(variables));
    List<Expression> linking = new ArrayList<>(objective.weights().keySet());
    problem.constraints().forEach(row -> linking.add(row.body()));
    List<Expression> steps = Expressions.withoutVariables(linking);
    steps.forEach(this::link);
    BitSet hard = new BitSet();
    for (Variable variable :
        Expressions.variables(steps.stream().filter(step -> !(step instanceof Sum)).toList())) {
      hard.set(Objects.requireNonNull(anchors.get(variable)));
    }
    hardCounts = new int[parents.length];
    for (int j = 0; j < parents.length; j++) {
      hardCounts[rootOf(j)] += hard.get(j) || variables.get(j).isInteger() ? 1 : 0;
    }
  }

  private void link(Expression step) {
    for (Expression operand : step.operands()) {
      Integer anchor = anchors.get(operand);
      Integer earlier = anchor == null ? null : anchors.putIfAbsent(step, anchor);
      if (anchor != null && earlier != null) {
        parents[rootOf(anchor)] = rootOf(earlier);
      }
    }
  }

  private int rootOf(int variable) {
    int j = variable;
    while (parents[j] != j) {
      parents[j] = parents[parents[j]];
      j = parents[j];
    }
    return j;
  }

  /** Returns the largest component's share of the variables that are integer or nonlinear. */
  public double largestShare() {
    int all = IntStream.of(hardCounts).sum();
    return all == 0 ? 1 : (double) IntStream.of(hardCounts).max().orElse(0) / all;
  }

  /** Returns the objective's constant, which no component has. */
  public double constant() {
    return objective.constant();
  }

  /**
   * Returns each component as a problem on the whole's own variables, which starts at a point if
   * that has values.
   */
  public List<Problem> problems(double[] start) {
    Map<Integer, Parcel> parcels = new LinkedHashMap<>();
    for (int j = 0; j < parents.length; j++) {
      Variable variable = problem.variables().get(j);
      Parcel parcel = parcels.computeIfAbsent(keyOf(variable), unused -> new Parcel());
      parcel.variables.add(variable);
      if (start.length > 0 || problem.start().containsKey(variable)) {
        parcel.start.put(
            variable, start.length > 0 ? start[j] : problem.start().getOrDefault(variable, 0.0));
      }
    }
    objective
        .weights()
        .forEach(
            (term, weight) ->
                Objects.requireNonNull(parcels.get(keyOf(term))).objective.add(weight, term));
    for (Constraint row : problem.constraints()) {
      Objects.requireNonNull(parcels.get(keyOf(row.body()))).rows.add(row);
    }
    return parcels.values().stream().map(Parcel::toProblem).toList();
  }

  /** What has no variable goes with the first one. */
  private int keyOf(Expression expression) {
    int root = rootOf(anchors.getOrDefault(expression, 0));
    return hardCounts[root] > 0 ? root : LINEAR;
  }

  /** What belongs to one component. */
  private static final class Parcel {
    final List<Variable> variables = new ArrayList<>();
    final Map<Variable, Double> start = new HashMap<>();
    final Sum.Builder objective = Sum.builder();
    final List<Constraint> rows = new ArrayList<>();

    Problem toProblem() {
      return Problem.minimize(objective.build())
          .variables(variables)
          .subjectTo(rows)
          .startAt(start)
          .build();
    }
  }
}
