package org.cleave.engine.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Implication;

/**
 * Reads the linear part of a problem into a {@link LinearModel}, and writes the reduced model back
 * as a problem.
 */
final class Translation {
  final LinearModel model;
  private final Problem problem;
  private final Map<Variable, Integer> positions;
  private final OpenedSum objective;

  /** The rows that stay as they are written. */
  private final BitSet verbatim = new BitSet();

  Translation(Preparation given) {
    problem = given.problem();
    positions = Expressions.positions(problem.variables());
    objective = OpenedSum.of(problem.objective());
    model =
        new LinearModel(
            problem.variables(), problem.constraints().size(), objective.constant(), given);
    List<Expression> nonlinear = new ArrayList<>();
    readObjective(nonlinear);
    for (int i = 0; i < model.rows.length; i++) {
      given.step();
      Constraint row = problem.constraints().get(i);
      OpenedSum body = OpenedSum.of(row.body());
      if (!readLinear(i, row, body)) {
        verbatim.set(i);
        holdVariablesOf(row, body, nonlinear);
      }
    }
    BitSet held = Implication.columnsOf(given.implications());
    for (Variable variable : Expressions.variables(nonlinear)) {
      held.set(positionOf(variable));
    }
    for (int j = held.nextSetBit(0); j >= 0; j = held.nextSetBit(j + 1)) {
      model.hold(j, 1);
      model.hold(j, -1);
    }
  }

  private int positionOf(Variable variable) {
    return Objects.requireNonNull(positions.get(variable));
  }

  private void readObjective(List<Expression> nonlinear) {
    for (Map.Entry<Expression, Double> term : objective.weights().entrySet()) {
      if (term.getKey() instanceof Variable variable) {
        model.cost[positionOf(variable)] = term.getValue();
      } else {
        nonlinear.add(term.getKey());
      }
    }
  }

  private boolean readLinear(int index, Constraint row, OpenedSum body) {
    double lower = StatedArithmetic.plusProduct(row.lower(), -1, body.constant());
    double upper = StatedArithmetic.plusProduct(row.upper(), -1, body.constant());
    if (!(lower <= upper && body.isAffine())) {
      return false;
    }
    int[] columns = new int[body.weights().size()];
    int size = 0;
    for (Map.Entry<Expression, Double> term : body.weights().entrySet()) {
      if (term.getValue() != 0) {
        columns[size++] = positionOf((Variable) term.getKey());
      }
    }
    Arrays.sort(columns, 0, size);
    double[] values = new double[size];
    for (int k = 0; k < size; k++) {
      values[k] = body.weights().getOrDefault(problem.variables().get(columns[k]), 0.0);
    }
    model.rows[index] = new Row(Arrays.copyOf(columns, size), values, lower, upper);
    return true;
  }

  private void holdVariablesOf(Constraint row, OpenedSum body, List<Expression> nonlinear) {
    for (Map.Entry<Expression, Double> term : body.weights().entrySet()) {
      if (term.getKey() instanceof Variable variable
          && Math.abs(term.getValue()) > 0
          && Double.isFinite(row.lower()) != Double.isFinite(row.upper())) {
        model.hold(
            positionOf(variable), (term.getValue() > 0) == Double.isFinite(row.upper()) ? 1 : -1);
      } else {
        nonlinear.add(term.getKey());
      }
    }
  }

  /**
   * Returns the problem on some columns, which must be all that are left. Variables and rows keep
   * their names.
   */
  Problem toProblem(int[] left) {
    Variable[] variables = new Variable[model.columnCount()];
    Map<Variable, Variable> replaced = new HashMap<>();
    List<Variable> listed = new ArrayList<>();
    Map<Variable, Double> start = new HashMap<>();
    Sum.Builder goal = Sum.builder().add(model.constant());
    for (int j : left) {
      Variable old = problem.variables().get(j);
      variables[j] =
          model.integer[j]
              ? Variable.integer(old.name(), model.lower[j], model.upper[j])
              : Variable.of(old.name(), model.lower[j], model.upper[j]);
      listed.add(variables[j]);
      goal.add(model.cost[j], variables[j]);
      if (model.kept[j]) {
        replaced.put(old, variables[j]);
      }
      if (problem.start().containsKey(old)) {
        start.put(variables[j], problem.start().get(old));
      }
    }
    List<Expression> written = new ArrayList<>(List.of(nonlinearObjective()));
    verbatim.stream().forEach(i -> written.add(problem.constraints().get(i).body()));
    Iterator<Expression> rewritten = Expressions.substitute(written, replaced).iterator();
    Problem.Builder builder =
        Problem.minimize(goal.add(rewritten.next()).build()).variables(listed).startAt(start);
    for (int i = 0; i < model.rows.length; i++) {
      Constraint old = problem.constraints().get(i);
      if (verbatim.get(i)) {
        builder.subjectTo(rewritten.next().between(old.lower(), old.upper()).named(old.name()));
      } else if (!model.rows[i].equals(LinearModel.NO_ROW)) {
        builder.subjectTo(constraintOf(model.rows[i], variables).named(old.name()));
      }
    }
    return builder.build();
  }

  private Expression nonlinearObjective() {
    Sum.Builder sum = Sum.builder();
    for (Map.Entry<Expression, Double> term : objective.weights().entrySet()) {
      sum.add(term.getKey() instanceof Variable ? 0 : term.getValue(), term.getKey());
    }
    return sum.build();
  }

  private static Constraint constraintOf(Row row, Variable[] variables) {
    Sum.Builder body = Sum.builder();
    for (int k = 0; k < row.size(); k++) {
      body.add(row.value(k), variables[row.column(k)]);
    }
    return body.build().between(row.lower(), row.upper());
  }
}
