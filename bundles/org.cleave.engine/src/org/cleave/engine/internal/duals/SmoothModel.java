package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.model.Call;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.SparseGradient;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Extremum;

/**
 * A smooth minimization that equals a problem near one point, with its integers and conditions
 * held.
 *
 * <p>Each abs, max and min becomes a new variable t. If the problem gains by a small t = max(a, b),
 * that is the epigraph t ≥ a, t ≥ b. Otherwise t is tied to the pieces that attain it. The
 * variables under a {@link Cusps cusp} are held still, which can only widen the set of multipliers.
 * The problem's own variables and rows come first, in its order.
 */
final class SmoothModel {
  /** An abs, max or min: its sign is 1 for the largest of its pieces, and −1 for the smallest. */
  private record Kink(Variable variable, double sign, List<Expression> pieces, double value) {}

  final List<Variable> variables;
  final Expression objective;
  final List<Constraint> rows = new ArrayList<>();
  final double[] point;
  final double[] lower;
  final double[] upper;

  /** The variables that are held still because the model has no slope in them. */
  final BitSet pinned = new BitSet();

  /** The relative distance within which a side, a bound or a piece counts as attained. */
  final double tolerance;

  private final Map<Variable, Integer> positions;
  private final List<Kink> kinks = new ArrayList<>();
  private final Set<Variable> underCusps = new HashSet<>();
  private final BitSet wantedSmall = new BitSet();
  private final BitSet wantedLarge = new BitSet();

  SmoothModel(Problem given, double[] at, double tolerance) {
    Problem problem = HeldLogic.of(given, at);
    this.tolerance = tolerance;
    List<Expression> smooth = withoutKinks(problem, at);
    objective = problem.sense() == Sense.MINIMIZE ? smooth.get(0) : smooth.get(0).negated();
    for (Constraint row : problem.constraints()) {
      rows.add(smooth.get(rows.size() + 1).between(row.lower(), row.upper()));
    }
    variables = new ArrayList<>(problem.variables());
    point = Arrays.copyOf(at, at.length + kinks.size());
    for (Kink kink : kinks) {
      point[variables.size()] = kink.value();
      variables.add(kink.variable());
    }
    positions = Expressions.positions(variables);
    lower = new double[point.length];
    upper = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      Variable variable = variables.get(j);
      pinned.set(j, underCusps.contains(variable));
      boolean fixed = variable.isInteger() || pinned.get(j);
      lower[j] = fixed ? point[j] : variable.lower();
      upper[j] = fixed ? point[j] : variable.upper();
    }
    if (!kinks.isEmpty()) {
      defineKinks();
    }
  }

  SparseGradient slopesOf(Expression expression) {
    return new SparseGradient(expression, positions).at(point);
  }

  Optional<AffineForm> formOf(Expression expression) {
    return AffineForm.of(expression, positions);
  }

  private List<Expression> withoutKinks(Problem problem, double[] at) {
    List<Expression> nodes = Expressions.postOrder(problem.expressions());
    NodeValues values = new NodeValues(problem, nodes, at);
    Map<Expression, Expression> images = new HashMap<>();
    for (Expression node : nodes) {
      double value = values.applyAsDouble(node);
      if (node.operands().isEmpty()) {
        continue;
      }
      List<Expression> operands = new ArrayList<>(node.operands());
      operands.replaceAll(operand -> images.getOrDefault(operand, operand));
      if (node instanceof Call call && call.function() instanceof Extremum extremum) {
        images.put(node, kink(extremum.sign(), operands, value));
      } else if (node instanceof Call call && call.function() instanceof Abs) {
        images.put(node, kink(1, List.of(operands.get(0), operands.get(0).negated()), value));
      } else {
        if (!operands.equals(node.operands())) {
          images.put(node, Expressions.withOperands(node, operands));
        }
        if (Cusps.isAt(node, values, tolerance)) {
          underCusps.addAll(Expressions.variables(operands));
        }
      }
    }
    return problem.expressions().stream().map(root -> images.getOrDefault(root, root)).toList();
  }

  private Variable kink(double sign, List<Expression> pieces, double value) {
    Variable variable = Variable.free("kink");
    kinks.add(new Kink(variable, sign, pieces, value));
    return variable;
  }

  /** Outer kinks go first, since their rows say which way the inner ones are pulled. */
  private void defineKinks() {
    notePull(objective.atMost(0));
    rows.forEach(this::notePull);
    for (int k = kinks.size() - 1; k >= 0; k--) {
      Kink kink = kinks.get(k);
      int column = point.length - kinks.size() + k;
      boolean convex = (kink.sign() > 0 ? wantedSmall : wantedLarge).get(column);
      boolean concave = (kink.sign() > 0 ? wantedLarge : wantedSmall).get(column);
      for (Expression piece : kink.pieces()) {
        Expression excess = piece.minus(kink.variable()).times(kink.sign());
        if (!concave) {
          add(excess.atMost(0));
        } else if (attains(piece, kink.value())) {
          add(convex ? excess.equalTo(0) : excess.atLeast(0));
        }
      }
    }
  }

  private boolean attains(Expression piece, double value) {
    return Math.abs(slopesOf(piece).value() - value) <= tolerance * Math.max(1, Math.abs(value));
  }

  private void add(Constraint row) {
    rows.add(row);
    notePull(row);
  }

  private void notePull(Constraint row) {
    SparseGradient slopes = slopesOf(row.body());
    for (int k = 0; k < slopes.size(); k++) {
      if (slopes.slope(k) != 0) {
        boolean rising = slopes.slope(k) > 0;
        if (Double.isFinite(row.upper())) {
          (rising ? wantedSmall : wantedLarge).set(slopes.column(k));
        }
        if (Double.isFinite(row.lower())) {
          (rising ? wantedLarge : wantedSmall).set(slopes.column(k));
        }
      }
    }
  }
}
