package org.cleave.general.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.engine.Structure;
import org.cleave.general.internal.axis.Axes;
import org.cleave.general.internal.axis.Sides;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.reform.internal.lift.LiftedGraph;
import org.cleave.reform.internal.lift.OverflowException;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.view.ProblemRows;

/**
 * Says which parts of a problem are convex. A part counts as convex if the composition rules prove
 * that, or if, lifted by itself, it would have no axis to branch on.
 */
final class Description {
  /** Parts are lifted by themselves until they have had this many operations in all. */
  private static final int MOST_OPERATIONS = 300;

  /** Terms are sorted into groups only if the terms times the variables are at most this. */
  private static final int MOST_PAIRS = 2000;

  private final EnvelopePlan plan;
  private final Problem problem;
  private final Curvatures curvatures;
  private final Box box;
  private final Map<Variable, Integer> positions;
  private int operations;

  private Description(EnvelopePlan plan) {
    this.plan = plan;
    problem = plan.problem;
    curvatures = Curvatures.of(problem.expressions());
    box = plan.isInfeasible() ? plan.lifting.newBox() : plan.preparation.graph().newRootBox();
    positions = Expressions.positions(problem.variables());
  }

  static Structure of(EnvelopePlan plan) {
    List<String> axes = Arrays.stream(plan.axes).mapToObj(plan.lifting::nameOf).toList();
    boolean linear = plan.lifting.columnCount() == plan.lifting.variableCount();
    if (linear || (axes.isEmpty() && !plan.isInfeasible())) {
      String reason =
          linear
              ? "it is a linear program"
              : "it is convex, so tangents prove the optimum without branching";
      return Structure.of(reason, axes).withParts(plan.problem.objective(), Constant.of(0));
    }
    String reason =
        plan.isInfeasible()
            ? "the ranges that the constraints imply contradict each other"
            : "each nonlinear subexpression is bounded by its envelopes, which tighten as the axes are split";
    return new Description(plan).withParts(Structure.of(reason, axes));
  }

  private Structure withParts(Structure structure) {
    Terms objective = Terms.of(problem.objective());
    Sum.Builder convex = Sum.builder().add(objective.constant());
    Sum.Builder rest = Sum.builder();
    for (Map<Expression, Double> group : linkedGroups(objective.weights())) {
      boolean together = group.size() > 1 && isConvex(sumOf(group));
      group.forEach(
          (term, weight) -> (together || isConvex(weight, term) ? convex : rest).add(weight, term));
    }
    List<String> nonconvexRows = new ArrayList<>();
    for (ProblemRows.Nonlinear row : plan.preparation.rows().nonlinear()) {
      if (!row.isConvexBy(curvatures) && (row.sign() == 0 || !isConvex(row.sign(), row.body()))) {
        nonconvexRows.add(row.name());
      }
    }
    return structure.withParts(convex.build(), rest.build()).withNonconvexRows(nonconvexRows);
  }

  /** Groups the terms that share variables, since x² + x·y + y² is convex only as a whole. */
  private List<Map<Expression, Double>> linkedGroups(Map<Expression, Double> terms) {
    if (terms.size() * (long) positions.size() > MOST_PAIRS) {
      return List.of(terms);
    }
    List<Map<Expression, Double>> groups = new ArrayList<>();
    terms.forEach(
        (term, weight) -> {
          Set<Variable> own = Set.copyOf(Expressions.variables(List.of(term)));
          Map<Expression, Double> merged = new LinkedHashMap<>();
          for (Map<Expression, Double> group : List.copyOf(groups)) {
            if (Expressions.variables(List.copyOf(group.keySet())).stream()
                .anyMatch(own::contains)) {
              groups.remove(group);
              merged.putAll(group);
            }
          }
          merged.put(term, weight);
          groups.add(merged);
        });
    return groups;
  }

  private static Expression sumOf(Map<Expression, Double> terms) {
    Sum.Builder sum = Sum.builder();
    terms.forEach((term, weight) -> sum.add(weight, term));
    return sum.build();
  }

  private boolean isConvex(double weight, Expression term) {
    return curvatures.curvature(weight, term).isConvex()
        || (!curvatures.curvature(weight, term).isConcave() && isConvex(term.times(weight)));
  }

  private boolean isConvex(Expression part) {
    if (operations > MOST_OPERATIONS) {
      return false;
    }
    operations += Expressions.postOrder(List.of(part)).size();
    Problem.Builder alone = Problem.minimize(part);
    for (Variable variable : Expressions.variables(List.of(part))) {
      Interval range = box.range(positions.getOrDefault(variable, 0));
      if (range.isEmpty() || operations > MOST_OPERATIONS) {
        return false;
      }
      alone.bounds(variable, range.lower(), range.upper());
    }
    try {
      LiftedGraph graph = new LiftedGraph(alone.build(), plan.preparation);
      Box ranges = graph.newRootBox();
      Sides sides = new Sides(graph.lifting(), graph.terms(), ranges);
      return !graph.isInfeasible() && Axes.choose(graph.terms(), sides, ranges).length == 0;
    } catch (OverflowException unknown) {
      return false;
    }
  }
}
