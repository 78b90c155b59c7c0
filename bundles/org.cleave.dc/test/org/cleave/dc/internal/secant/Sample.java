package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** A small random problem with whole coefficients, which make ties and degeneracy common. */
final class Sample {
  final Random random;
  final List<Variable> x = new ArrayList<>();
  final List<Faces.Limit> limits = new ArrayList<>();
  final List<Constraint> rows = new ArrayList<>();
  final Sum.Builder objective = Sum.builder();
  final double[][] hessian;
  final double[] cost;

  Sample(int seed, int most) {
    random = new Random(seed * 7919L + most);
    random.nextLong();
    int n = 2 + random.nextInt(most - 1);
    hessian = new double[n][n];
    cost = vector(n, 9);
    for (int j = 0; j < n; j++) {
      double lower = -random.nextInt(4);
      double upper = 1 + random.nextInt(4);
      boolean asRow = random.nextInt(5) == 0;
      x.add(Variable.of("x" + j, lower, asRow ? Double.POSITIVE_INFINITY : upper));
      limits.add(new Faces.Limit(unit(n, j), lower, upper));
      if (asRow) {
        rows.add(x.get(j).atMost(upper));
      }
    }
    objective.add(form(cost));
    for (int i = random.nextInt(4); i > 0; i--) {
      double[] a = vector(n, 3);
      double upper = random.nextInt(7) - 2;
      double lower = new double[] {upper, upper - 3, Double.NEGATIVE_INFINITY}[random.nextInt(3)];
      limits.add(new Faces.Limit(a, lower, upper));
      rows.add(form(a).between(lower, upper));
    }
  }

  static double[] unit(int n, int j) {
    double[] a = new double[n];
    a[j] = 1;
    return a;
  }

  /** Returns whole numbers up to a size, not all zero. */
  double[] vector(int n, int size) {
    double[] a = random.ints(n, -size, size + 1).asDoubleStream().toArray();
    a[random.nextInt(n)] = 1 + random.nextInt(size);
    return a;
  }

  /** Returns a variable's own direction or a random one. */
  double[] direction() {
    return random.nextBoolean() ? unit(x.size(), random.nextInt(x.size())) : vector(x.size(), 2);
  }

  Expression form(double[] a) {
    Sum.Builder sum = Sum.builder();
    for (int j = 0; j < a.length; j++) {
      sum.add(a[j], x.get(j));
    }
    return sum.build();
  }

  /** Adds weight · (a·x + shift) · (b·x), as that product or entry by entry. */
  void addProduct(double weight, double[] a, double shift, double[] b, boolean byEntries) {
    objective.add(
        byEntries
            ? form(b).times(weight * shift)
            : form(a).plus(shift).times(form(b)).times(weight));
    for (int i = 0; i < a.length; i++) {
      cost[i] += weight * shift * b[i];
      for (int j = 0; j < a.length; j++) {
        hessian[i][j] += weight * (a[i] * b[j] + a[j] * b[i]);
        objective.add(byEntries ? weight * a[i] * b[j] : 0, x.get(i).times(x.get(j)));
      }
    }
  }

  Problem problem() {
    return Problem.minimize(objective.build()).variables(x).subjectTo(rows).build();
  }

  /** Returns the objective's least value among some points. */
  double least(List<double[]> points) {
    Expression whole = objective.build();
    return points.stream()
        .mapToDouble(point -> whole.valueAt(variable -> point[x.indexOf(variable)]))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
