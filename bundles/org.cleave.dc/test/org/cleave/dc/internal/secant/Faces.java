package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Brute force for a small quadratic program: it lists the stationary point of every face that has
 * just one. The least of any quadratic, and of any concave function, is among them.
 */
final class Faces {
  private static final double SLACK = 1e-9;

  /** The row lower ≤ a·x ≤ upper, or, if it does not bind, just one more face. */
  static final class Limit {
    final double[] a;
    final double lower;
    final double upper;
    private boolean binds = true;

    Limit(double[] a, double lower, double upper) {
      this.a = a;
      this.lower = lower;
      this.upper = upper;
    }

    static Limit plane(double[] a) {
      Limit plane = new Limit(a, Double.NEGATIVE_INFINITY, 0);
      plane.binds = false;
      return plane;
    }
  }

  private Faces() {}

  /** Returns the feasible stationary points of c·x + ½ xᵀHx. */
  static List<double[]> candidates(double[][] hessian, double[] cost, List<Limit> limits) {
    List<double[]> found = new ArrayList<>();
    visit(hessian, cost, limits, 0, new ArrayList<>(), found);
    found.removeIf(x -> !limits.stream().allMatch(limit -> holds(limit, x)));
    return found;
  }

  private static boolean holds(Limit limit, double[] x) {
    double activity = 0;
    for (int j = 0; j < x.length; j++) {
      activity += limit.a[j] * x[j];
    }
    return !limit.binds || (activity >= limit.lower - SLACK && activity <= limit.upper + SLACK);
  }

  private static void visit(
      double[][] hessian,
      double[] cost,
      List<Limit> limits,
      int next,
      List<Limit> held,
      List<double[]> found) {
    if (next == limits.size() || held.size() == cost.length) {
      stationary(hessian, cost, held).ifPresent(found::add);
      return;
    }
    visit(hessian, cost, limits, next + 1, held, found);
    Limit limit = limits.get(next);
    for (double side : new double[] {limit.lower, limit.upper}) {
      if (Double.isFinite(side)) {
        held.add(new Limit(limit.a, side, side));
        visit(hessian, cost, limits, next + 1, held, found);
        held.remove(held.size() - 1);
      }
    }
  }

  private static Optional<double[]> stationary(
      double[][] hessian, double[] cost, List<Limit> held) {
    int n = cost.length;
    int size = n + held.size();
    double[][] system = new double[size][size + 1];
    for (int j = 0; j < n; j++) {
      System.arraycopy(hessian[j], 0, system[j], 0, n);
      system[j][size] = -cost[j];
      for (int i = 0; i < held.size(); i++) {
        system[j][n + i] = held.get(i).a[j];
        system[n + i][j] = held.get(i).a[j];
        system[n + i][size] = held.get(i).upper;
      }
    }
    return eliminate(system).map(solution -> Arrays.copyOf(solution, n));
  }

  private static Optional<double[]> eliminate(double[][] system) {
    int size = system.length;
    for (int k = 0; k < size; k++) {
      int column = k;
      Arrays.sort(system, k, size, Comparator.comparingDouble(row -> -Math.abs(row[column])));
      if (Math.abs(system[k][k]) < SLACK) {
        return Optional.empty();
      }
      for (int i = 0; i < size; i++) {
        double factor = i == k ? 0 : system[i][k] / system[k][k];
        for (int j = k; j <= size; j++) {
          system[i][j] -= factor * system[k][j];
        }
      }
    }
    return Optional.of(
        IntStream.range(0, size).mapToDouble(i -> system[i][size] / system[i][i]).toArray());
  }
}
