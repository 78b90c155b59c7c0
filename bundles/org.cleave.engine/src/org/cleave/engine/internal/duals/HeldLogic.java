package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Comparison;
import org.cleave.model.internal.logic.Conditional;
import org.cleave.model.internal.logic.Junction;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.LogicFunction;
import org.cleave.model.internal.logic.OrderedSet;
import org.cleave.model.internal.logic.Staircase;

/**
 * Holds a problem's conditions at the truth that they have at a point, as integers are held. Each
 * becomes a constant, and rows after the problem's own keep it so. Where several operands decide an
 * "or", all are held: that can only widen the set of multipliers.
 */
final class HeldLogic {
  private final ToDoubleFunction<Expression> values;
  private final Set<Expression> needed = new HashSet<>();
  private final List<Constraint> holds = new ArrayList<>();

  private HeldLogic(ToDoubleFunction<Expression> values) {
    this.values = values;
  }

  /** Returns a problem without logic, in the same variables. */
  static Problem of(Problem problem, double[] point) {
    if (!Logic.occursIn(problem)) {
      return problem;
    }
    List<Expression> nodes = Expressions.postOrder(problem.expressions());
    HeldLogic held = new HeldLogic(new NodeValues(problem, nodes, point));
    held.holdAll(problem, nodes);
    Map<Expression, Expression> images = new HashMap<>();
    for (Expression node : nodes) {
      if (held.needed.contains(node)) {
        images.put(node, held.imageOf(node, images));
      }
    }
    Problem.Builder builder =
        Problem.builder(problem.sense(), imageIn(images, problem.objective()));
    for (List<Constraint> rows : List.of(problem.constraints(), held.holds)) {
      rows.forEach(
          row -> builder.subjectTo(imageIn(images, row.body()).between(row.lower(), row.upper())));
    }
    return builder.variables(problem.variables()).build();
  }

  /** Returns whether all that the conditions leave of a problem has a value at a point. */
  static boolean isDefinedAt(Problem problem, double[] point) {
    List<Expression> nodes = Expressions.postOrder(problem.expressions());
    return new HeldLogic(new NodeValues(problem, nodes, point)).holdAll(problem, nodes);
  }

  /** Holds each node that is needed, and returns whether they all have a value. */
  private boolean holdAll(Problem problem, List<Expression> nodes) {
    needed.addAll(problem.expressions());
    boolean defined = true;
    for (int k = nodes.size() - 1; k >= 0; k--) {
      if (needed.contains(nodes.get(k))) {
        boolean hasValue = Double.isFinite(values.applyAsDouble(nodes.get(k)));
        defined &= hasValue;
        if (hasValue) {
          hold(nodes.get(k));
        }
      }
    }
    return defined;
  }

  /** Notes the operands that a node's value rests on, and the rows that keep it. */
  private void hold(Expression node) {
    LogicFunction function = Logic.functionOf(node);
    List<Expression> operands = node.operands();
    double value = values.applyAsDouble(node);
    if (function instanceof Conditional) {
      needed.addAll(List.of(operands.get(0), takenBranch(node)));
    } else if (function instanceof Junction junction && (value == 1) == junction.isOr()) {
      operands.stream().filter(part -> values.applyAsDouble(part) == value).forEach(needed::add);
    } else if (function instanceof Comparison comparison) {
      keep(operands.get(0), rangeOf(comparison, node));
    } else if (function instanceof Staircase staircase) {
      keep(operands.get(0), staircase.remainders().plus(Interval.of(value)));
    } else if (function instanceof OrderedSet) {
      operands.stream()
          .filter(member -> values.applyAsDouble(member) == 0)
          .forEach(member -> keep(member, Interval.of(0)));
    } else {
      needed.addAll(operands);
    }
  }

  private Interval rangeOf(Comparison comparison, Expression call) {
    double side = Comparison.sideOf(call);
    if (values.applyAsDouble(call) == 1) {
      return comparison.allowed(side);
    }
    return values.applyAsDouble(call.operands().get(0)) > side
        ? Interval.of(comparison.resolution().above(side), Double.POSITIVE_INFINITY)
        : Interval.of(Double.NEGATIVE_INFINITY, comparison.resolution().below(side));
  }

  private void keep(Expression body, Interval range) {
    needed.add(body);
    holds.add(body.between(range.lower(), range.upper()));
  }

  private Expression takenBranch(Expression conditional) {
    List<Expression> operands = conditional.operands();
    return operands.get(Conditional.taken(values.applyAsDouble(operands.get(0))));
  }

  private Expression imageOf(Expression node, Map<Expression, Expression> images) {
    LogicFunction function = Logic.functionOf(node);
    if (function instanceof Conditional) {
      return imageIn(images, takenBranch(node));
    } else if (function != null) {
      return Constant.of(values.applyAsDouble(node));
    }
    return Expressions.withOperands(
        node, node.operands().stream().map(operand -> imageIn(images, operand)).toList());
  }

  private static Expression imageIn(Map<Expression, Expression> images, Expression node) {
    return images.getOrDefault(node, node);
  }
}
