package org.cleave.dc.internal.parabola;

import static org.cleave.model.Functions.abs;
import static org.cleave.model.Functions.cosh;
import static org.cleave.model.Functions.exp;
import static org.cleave.model.Functions.log;
import static org.cleave.model.Functions.max;
import static org.cleave.model.Functions.min;
import static org.cleave.model.Functions.sin;
import static org.cleave.model.Functions.sqrt;
import static org.cleave.model.Functions.tanh;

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

/** A seeded model that nests every kind of term, with rows that one known point satisfies. */
final class RandomModel {
  final Problem problem;
  final List<Variable> variables = new ArrayList<>();
  final double[] feasible;

  private final Random random;
  private final List<Expression> forms = new ArrayList<>();
  private final List<Constraint> rows = new ArrayList<>();
  private final Tape.Evaluator values;

  RandomModel(int seed) {
    random = new Random(seed * 7919L);
    feasible = new double[2 + random.nextInt(4)];
    double origin = random.nextInt(4) == 0 ? 1000 : 0;
    for (int j = 0; j < feasible.length; j++) {
      double lower = origin - 2 * random.nextDouble();
      double width = 0.5 + 3 * random.nextDouble();
      variables.add(Variable.of("x" + j, lower, lower + width));
      feasible[j] = lower + width * random.nextDouble();
      forms.add(variables.get(j).minus(origin));
    }
    for (int k = 0; k < 3; k++) {
      forms.add(Functions.sum(feasible.length, j -> forms.get(j).times(random.nextGaussian())));
    }
    Expression objective =
        Functions.sum(
                2 + random.nextInt(5),
                t -> term(1 + random.nextInt(2)).times(random.nextGaussian()))
            .plus(sin(form().times(2)))
            .plus(sin(forms.get(0).times(15)).times(0.01));
    for (int i = random.nextInt(5) - 1; i > 0; i--) {
      Expression body = term(random.nextInt(2)).plus(form().times(0.5));
      double at = Tape.of(variables, List.of(body)).evaluator().at(feasible).value(0);
      rows.add(random.nextBoolean() ? body.atMost(at + 0.3) : body.atLeast(at - 0.3));
    }
    problem = Problem.minimize(objective).variables(variables).subjectTo(rows).build();
    List<Expression> all = new ArrayList<>(List.of(objective));
    rows.forEach(row -> all.add(row.body()));
    values = Tape.of(variables, all).evaluator();
  }

  private Expression form() {
    return forms.get(random.nextInt(forms.size())).plus(random.nextInt(3) * random.nextGaussian());
  }

  private Expression term(int depth) {
    if (depth == 0) {
      return form();
    }
    Expression t = term(depth - 1);
    return switch (random.nextInt(18)) {
      case 0 -> t.squared();
      case 1 -> t.times(term(depth - 1));
      case 2 -> t.dividedBy(positive());
      case 3 -> positive().times(positive()).times(positive()).times(1e-3);
      case 4 -> min(t.squared(), Constant.of(1));
      case 5 -> log(abs(t).times(10).plus(1));
      case 6 -> sqrt(abs(t));
      case 7 -> log(exp(form()).plus(1));
      case 8 -> max(t, term(depth - 1), form());
      case 9 -> min(t, term(depth - 1));
      case 10 -> sqrt(t.squared().plus(form().squared()));
      case 11 -> exp(t.squared().times(-1));
      case 12 -> tanh(t);
      case 13 -> log(positive().dividedBy(positive()).plus(1));
      case 14 -> positive().dividedBy(positive());
      case 15 -> log(cosh(form()));
      case 16 -> abs(t);
      default -> sin(t);
    };
  }

  private Expression positive() {
    return forms
        .get(random.nextInt(feasible.length))
        .plus(2.1)
        .plus(forms.get(0).plus(2).times(random.nextDouble()));
  }

  /** Returns the objective as it was written, or +∞ at a point that is not feasible. */
  double valueAt(double[] point) {
    values.at(point);
    for (int i = 0; i < rows.size(); i++) {
      if (!(values.value(i + 1) >= rows.get(i).lower()
          && values.value(i + 1) <= rows.get(i).upper())) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return values.value(0);
  }

  /** Returns a point within the bounds, about a share of each range away from another. */
  double[] near(double[] point, double share) {
    double[] moved = new double[point.length];
    for (int j = 0; j < moved.length; j++) {
      Variable x = variables.get(j);
      double step = share * (x.upper() - x.lower()) * random.nextGaussian();
      moved[j] = Math.max(x.lower(), Math.min(x.upper(), point[j] + step));
    }
    return moved;
  }
}
