package org.cleave.quadratic.internal.local;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.quadratic.internal.program.UnitProblem;

/**
 * A reduced gradient method on a dense tableau. Each equality is solved for a basic coordinate,
 * which is substituted out of the cost. The others move in turn to the best place on their whole
 * feasible segment, so the search also jumps to better adjacent vertices; those left strictly
 * inside then take Newton's step together. Without rows it is exact coordinate descent. A move
 * costs O(n) and a pivot O(n²).
 */
final class ActiveSetDescent {
  private static final int MAX_SWEEPS = 60;

  /** In the choice of a basis, a coordinate at a bound counts as this far inside. */
  private static final double LEAST_DEPTH = 0.01;

  private final UnitProblem problem;
  private final int order;
  private final int one;
  private final double leastGain;
  private final double[][] cost;
  private final double[][] tableau;

  /** Each row's basic coordinate, or −1 for a row that the others imply. */
  private final int[] basic;

  private final boolean[] isBasic;

  /** Half the gradient of the reduced cost. */
  private final double[] slope;

  private final double[] scratch;
  private final int[] inner;
  private final double[][] curvature;
  private double[] y = {};
  private int blockingRow;

  ActiveSetDescent(UnitProblem problem) {
    this.problem = problem;
    order = problem.order();
    one = problem.one();
    leastGain = QuadraticTolerances.GAIN * problem.variation();
    cost = new double[order][order];
    tableau = new double[problem.equalities().length][order];
    basic = new int[tableau.length];
    isBasic = new boolean[order];
    slope = new double[order];
    scratch = new double[order];
    inner = new int[order];
    curvature = new double[order][order];
  }

  /** Moves a feasible point to a local minimum, and returns the cost there. */
  double descend(double[] point, Work work) {
    y = point;
    chooseBasis(work);
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
      moved = false;
      for (int j = 0; j < one; j++) {
        moved |= !isBasic[j] && improve(j);
      }
      takeNewtonStep();
      work.step();
    }
    return Vectors.dot(slope, y, order);
  }

  private void chooseBasis(Work work) {
    for (int j = 0; j < order; j++) {
      System.arraycopy(problem.cost()[j], 0, cost[j], 0, order);
    }
    for (int i = 0; i < tableau.length; i++) {
      double size = Vectors.size(problem.equalities()[i], one);
      Arrays.fill(tableau[i], 0);
      Vectors.add(tableau[i], size > 0 ? 1 / size : 0, problem.equalities()[i], order);
    }
    Arrays.fill(isBasic, false);
    Arrays.fill(basic, -1);
    for (int i = 0; i < tableau.length; i++) {
      int entering = mostInterior(tableau[i]);
      if (entering >= 0) {
        pivot(i, entering);
      }
      work.step();
    }
    Vectors.combine(slope, y, cost, order, order);
  }

  private int mostInterior(double[] row) {
    int best = -1;
    double bestScore = 0;
    for (int j = 0; j < one; j++) {
      double score = Math.abs(row[j]) * (1 + LEAST_DEPTH - Math.abs(y[j]));
      if (!isBasic[j] && Math.abs(row[j]) > QuadraticTolerances.PIVOT && score > bestScore) {
        best = j;
        bestScore = score;
      }
    }
    return best;
  }

  private void pivot(int i, int entering) {
    double[] row = tableau[i];
    Vectors.scale(row, 1 / row[entering], order);
    for (int other = 0; other < tableau.length; other++) {
      if (other != i && tableau[other][entering] != 0) {
        Vectors.add(tableau[other], -tableau[other][entering], row, order);
      }
    }
    Arrays.fill(scratch, 0);
    Vectors.add(scratch, -1, cost[entering], cost[entering][entering] / 2, row, order);
    Vectors.addSymmetric(cost, row, scratch, order);
    if (basic[i] >= 0) {
      isBasic[basic[i]] = false;
    }
    basic[i] = entering;
    isBasic[entering] = true;
  }

  /** Moves a coordinate to its best place, or pivots where a basic one bars the way downhill. */
  private boolean improve(int j) {
    double downhill = slope[j] > 0 ? -1 : 1;
    double bend = cost[j][j];
    double step = downhill * reach(j, downhill);
    int blocking = blockingRow;
    if (bend > 0 && Math.abs(slope[j]) < bend * Math.abs(step)) {
      step = -slope[j] / bend;
      blocking = -1;
    } else if (bend < 0) {
      double across = -downhill * reach(j, -downhill);
      if (gain(j, across) > Math.max(leastGain, gain(j, step))) {
        step = across;
        blocking = blockingRow;
      }
    }
    boolean barred = blocking >= 0 && Math.abs(slope[j]) > leastGain;
    if (!(gain(j, step) > leastGain || barred)) {
      return false;
    }
    move(j, step);
    if (blocking >= 0) {
      y[basic[blocking]] = Math.signum(y[basic[blocking]]);
      pivot(blocking, j);
      Vectors.combine(slope, y, cost, order, order);
    }
    return true;
  }

  private double gain(int j, double step) {
    return -step * (2 * slope[j] + step * cost[j][j]);
  }

  /** Returns how far a coordinate can go one way, and notes the row that stops it, or −1. */
  private double reach(int j, double direction) {
    double reach = 1 - direction * y[j];
    blockingRow = -1;
    for (int i = 0; i < tableau.length && reach > 0; i++) {
      double allowed = room(i, -direction * tableau[i][j]);
      if (allowed < reach) {
        reach = allowed;
        blockingRow = i;
      }
    }
    return reach;
  }

  /** Returns how long a row's basic coordinate can change at a rate. */
  private double room(int i, double rate) {
    if (basic[i] < 0 || Math.abs(rate) <= QuadraticTolerances.PIVOT) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(0, 1 - Math.signum(rate) * y[basic[i]]) / Math.abs(rate);
  }

  private void move(int j, double step) {
    y[j] += step;
    if (Math.abs(y[j]) > 1 - QuadraticTolerances.TOUCHING) {
      y[j] = Math.signum(y[j]);
    }
    for (int i = 0; i < tableau.length; i++) {
      if (basic[i] >= 0) {
        y[basic[i]] -= step * tableau[i][j];
      }
    }
    Vectors.add(slope, step, cost[j], order);
  }

  private void takeNewtonStep() {
    int count = 0;
    for (int j = 0; j < one; j++) {
      if (!isBasic[j] && Math.abs(y[j]) < 1) {
        scratch[count] = -slope[j];
        inner[count++] = j;
      }
    }
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        curvature[a][b] = cost[inner[a]][inner[b]];
      }
    }
    if (count > 1 && Cholesky.factor(curvature, count)) {
      Cholesky.solve(curvature, scratch, count);
      double length = newtonLength(count);
      for (int a = 0; a < count; a++) {
        move(inner[a], length * scratch[a]);
      }
    }
  }

  private double newtonLength(int count) {
    double length = 1;
    for (int a = 0; a < count; a++) {
      double room = 1 - Math.signum(scratch[a]) * y[inner[a]];
      length = Math.min(length, room / Math.abs(scratch[a]));
    }
    for (int i = 0; i < tableau.length; i++) {
      double rate = 0;
      for (int a = 0; a < count; a++) {
        rate -= scratch[a] * tableau[i][inner[a]];
      }
      length = Math.min(length, room(i, rate));
    }
    return length;
  }
}
