package org.cleave.solving;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;

/**
 * A seeded model full of logic, with branches that are undefined in places, and its best point on a
 * grid. If all its variables are integer, that point is optimal.
 */
final class LogicalModel {
  private static final int REACH = 3;
  private static final int STEPS_PER_UNIT = 4;

  final Problem problem;

  private final Random random;
  private final List<Variable> variables = new ArrayList<>();

  /** A variable's range is given by its bounds, or else by logic alone. */
  LogicalModel(long seed, boolean allInteger) {
    random = new Random(seed);
    List<Constraint> rows = new ArrayList<>();
    variables.add(Variable.binary("z"));
    for (String name : List.of("a", "b", "c")) {
      boolean bounded = random.nextInt(4) > 0;
      double lower = bounded ? -random.nextInt(REACH + 1) : Double.NEGATIVE_INFINITY;
      double upper = bounded ? 1 + random.nextInt(REACH) : Double.POSITIVE_INFINITY;
      Variable x =
          allInteger || name.equals("a")
              ? Variable.integer(name, lower, upper)
              : Variable.of(name, lower, upper);
      variables.add(x);
      if (!bounded) {
        rows.add(x.between(-REACH, -1).or(x.between(0, REACH)));
      }
    }
    for (int count = random.nextInt(3); count > 0; count--) {
      rows.add(condition(2));
    }
    Expression objective = quantity(3).plus(affine());
    problem = Problem.minimize(objective).variables(variables).subjectTo(rows).build();
  }

  private Variable variable() {
    return variables.get(random.nextInt(variables.size()));
  }

  private double number() {
    return (random.nextInt(13) - 6) / 2.0;
  }

  private Expression affine() {
    return random.nextBoolean()
        ? variable()
        : variable().times(number() + 0.25).plus(variable()).plus(number());
  }

  private Expression quantity(int depth) {
    if (depth == 0) {
      return affine();
    }
    Expression inner = affine();
    return switch (random.nextInt(15)) {
      case 0, 1, 2 ->
          Functions.ifThenElse(condition(depth - 1), quantity(depth - 1), quantity(depth - 1));
      case 3 ->
          Functions.ifThenElse(
              inner.atLeast(0.5), Functions.log(inner).times(number()), quantity(depth - 1));
      case 4 ->
          Functions.ifThenElse(
              inner.atMost(0).negated(), Functions.sqrt(inner).plus(2), Constant.of(0));
      case 5 ->
          Functions.ifThenElse(
              inner.between(-1, 1), quantity(depth - 1), variable().dividedBy(inner));
      case 6 -> Functions.floor(inner.dividedBy(2)).times(number());
      case 7 -> Functions.ceil(quantity(depth - 1));
      case 8 -> inner.times(variable());
      case 9 -> quantity(depth - 1).minus(quantity(depth - 1));
      case 10 -> Functions.abs(quantity(depth - 1)).times(number());
      case 11 -> Functions.sin(variable().times(2));
      case 12 -> inner.squared().times(number());
      case 13 -> Functions.exp(inner.dividedBy(4)).times(number());
      default -> inner;
    };
  }

  private Constraint condition(int depth) {
    if (depth == 0) {
      return switch (random.nextInt(5)) {
        case 0 -> variables.get(0).equalTo(random.nextInt(2));
        case 1 -> variable().equalTo(random.nextInt(3) - 1);
        case 2 -> affine().atLeast(number());
        default -> affine().atMost(number());
      };
    }
    return switch (random.nextInt(11)) {
      case 0, 1 -> condition(depth - 1).or(condition(depth - 1));
      case 2 -> condition(depth - 1).or(condition(0)).or(condition(0));
      case 3 -> condition(depth - 1).and(condition(depth - 1));
      case 4 -> condition(depth - 1).implies(condition(depth - 1));
      case 5 -> condition(depth - 1).negated();
      case 6 -> affine().atLeast(-1).complements(affine().atMost(1));
      case 7 ->
          random.nextBoolean()
              ? Constraint.sos1(variables.subList(1, 4))
              : Constraint.sos2(variables);
      case 8 -> Functions.sqrt(affine()).atMost(1).or(condition(depth - 1));
      default -> quantity(depth).atMost(number());
    };
  }

  /** Returns the least value on the grid, or +∞ if no point of it is feasible. */
  double bestOnGrid() {
    return best(Tape.of(problem).evaluator(), new double[variables.size()], 0);
  }

  private double best(Tape.Evaluator values, double[] point, int j) {
    if (j == point.length) {
      values.at(point);
      for (int i = 0; i < problem.constraints().size(); i++) {
        Constraint row = problem.constraints().get(i);
        if (!(row.lower() <= values.value(i + 1) && values.value(i + 1) <= row.upper())) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return Double.isNaN(values.value(0)) ? Double.POSITIVE_INFINITY : values.value(0);
    }
    Variable x = variables.get(j);
    double best = Double.POSITIVE_INFINITY;
    double step = x.isInteger() ? 1 : 1.0 / STEPS_PER_UNIT;
    for (point[j] = Math.max(x.lower(), -REACH);
        point[j] <= Math.min(x.upper(), REACH);
        point[j] += step) {
      best = Math.min(best, best(values, point, j + 1));
    }
    return best;
  }
}
