package org.cleave.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** Seeded problems with awkward names, every kind of limit, and shared subexpressions. */
final class RandomProblems {
  private static final List<String> NAMES =
      List.of(
          "x",
          "x[1,'a b']",
          "x_1_a_b",
          "end",
          "in",
          "2nd",
          "é",
          "e1",
          "$",
          "*",
          "part",
          "objective",
          "RHS",
          "sin",
          "a:b",
          "Free",
          "for");

  private final Random random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Expression> made = new ArrayList<>();

  RandomProblems(long seed) {
    random = new Random(seed);
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    for (String name : names.subList(0, 1 + random.nextInt(6))) {
      double[] limits = limits();
      variables.add(
          random.nextInt(4) == 0
              ? Variable.integer(name, limits[0], limits[1])
              : Variable.of(name, limits[0], limits[1]));
    }
    made.addAll(variables);
  }

  Problem problem(boolean quadratic) {
    Expression objective = quadratic ? quadratic() : general(4);
    Problem.Builder problem =
        random.nextBoolean() ? Problem.minimize(objective) : Problem.maximize(objective);
    for (int rows = random.nextInt(4); rows > 0; rows--) {
      double[] limits = limits();
      problem.subjectTo(
          (quadratic ? quadratic() : general(3)).between(limits[0], limits[1]).named(pick(NAMES)));
    }
    if (!quadratic) {
      problem.subjectTo(condition(2));
    }
    return problem.variables(variables).startAt(pick(variables), number()).build();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private double number() {
    return random.nextBoolean()
        ? random.nextInt(5) - 2
        : random.nextGaussian() * Math.pow(10, random.nextInt(7) - 5);
  }

  private double[] limits() {
    return new double[] {
      random.nextInt(3) == 0 ? Double.NEGATIVE_INFINITY : number(),
      random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : number()
    };
  }

  private Expression affine() {
    Sum.Builder sum = Sum.builder().add(number());
    for (int terms = random.nextInt(4); terms > 0; terms--) {
      sum.add(number(), pick(variables));
    }
    return sum.build();
  }

  private Expression quadratic() {
    return switch (random.nextInt(3)) {
      case 0 -> affine();
      case 1 -> affine().times(affine()).plus(affine());
      default -> affine().squared().minus(affine().times(affine()));
    };
  }

  private Constraint condition(int depth) {
    if (depth == 0) {
      double[] limits = limits();
      return pick(made).between(limits[0], limits[1]);
    }
    Constraint first = condition(depth - 1);
    Constraint second = condition(random.nextInt(depth));
    List<Variable> members = variables.subList(random.nextInt(variables.size()), variables.size());
    return switch (random.nextInt(6)) {
      case 0 -> first.and(second);
      case 1 -> first.or(second);
      case 2 -> first.implies(second);
      case 3 -> first.negated();
      case 4 -> first.or(Constraint.sos2(members));
      default -> pick(made).atLeast(0).complements(pick(made).atMost(1));
    };
  }

  private Expression general(int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? pick(made) : affine();
    }
    Expression a = general(depth - 1);
    Expression b = general(random.nextInt(depth));
    Expression expression =
        switch (random.nextInt(12)) {
          case 0 -> a.times(b);
          case 1 -> a.dividedBy(Functions.cos(b).plus(2));
          case 2 ->
              a.dividedBy(Functions.cosh(Functions.sin(a)).times(Functions.exp(Functions.tanh(b))));
          case 3 -> Functions.atan(a).negated().pow(3).squared();
          case 4 -> Functions.abs(a).plus(1).pow(-0.5).pow(Functions.sin(b).negated());
          case 5 -> Functions.max(a, b, Constant.of(number()));
          case 6 -> new Twice().of(Functions.min(a, b));
          case 7 -> Functions.ifThenElse(condition(2), a, b);
          case 8 -> random.nextBoolean() ? Functions.floor(a) : Functions.ceil(a);
          case 9 -> condition(1).negated().body().times(b);
          default -> a.times(number()).minus(b);
        };
    made.add(expression);
    return expression;
  }
}
