package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.Box;

/**
 * The objective feasibility pump (Achterberg and Berthold, 2007), with roundings that propagate
 * (Fischetti and Salvagnin, 2009). It rounds the relaxed point, finds the relaxed point nearest to
 * that, and repeats until the two meet. The objective fades from the distance, and a rounding that
 * comes again is shaken. It has a linear program of its own, with the node's rows and cuts.
 */
final class Pump {
  private static final int MOST_ROUNDS = 100;
  private static final double FADING = 0.85;

  /** A rounding that comes again has about so many of its integers moved. */
  private static final int SHAKEN = 15;

  private static final long COLUMN_WORK = 100;

  private final Node node;
  private final CutProgram relaxation;
  private final Dive dive;
  private final Domain domain;
  private final int[] integers;

  Pump(Node node, CutProgram relaxation, Dive dive) {
    this.node = node;
    this.relaxation = relaxation;
    this.dive = dive;
    domain = node.domain();
    integers = node.preparation().integers();
  }

  /** Pumps within the present domain from its relaxed point, until the search has a point. */
  void run(Subproblem region, double[] relaxed, long allowedWork) {
    long limit = node.work().total() + allowedWork;
    LinearProgram program = new LinearProgram(relaxation.point().length);
    relaxation.rows().forEach(program::addRow);
    Simplex simplex = new Simplex(program, node.work());
    relaxation.simplex().ifPresent(solved -> simplex.loadBasis(solved.saveBasis()));
    double[] point = Arrays.copyOf(relaxed, program.columnCount());
    Set<Integer> seen = new HashSet<>();
    double weight = 1;
    for (int round = 0; round < MOST_ROUNDS && node.work().total() < limit; round++) {
      node.work().add(COLUMN_WORK * point.length);
      double[] rounded = dive.rounded(point);
      if (!seen.add(Arrays.hashCode(rounded))) {
        rounded = dive.rounded(shaken(rounded, point));
        weight *= FADING;
      }
      weight *= FADING;
      aim(program, point, rounded, weight);
      long pivots = Math.max(1, (limit - node.work().total()) / simplex.pivotWork());
      if (simplex.solveWithin(Double.POSITIVE_INFINITY, pivots) != LpStatus.OPTIMAL) {
        return;
      }
      simplex.values(point);
      if (node.preparation().isWhole(point)) {
        dive.complete(region, point);
        if (Double.isFinite(node.search().bestValue())) {
          return;
        }
      }
    }
  }

  /**
   * Sets the costs to a mix of the objective and the distance from a rounding. A value inside its
   * range becomes a bound, so that the distance is linear.
   */
  private void aim(LinearProgram program, double[] point, double[] rounded, double weight) {
    Box box = domain.box();
    double[] costs = new double[program.columnCount()];
    AffineForm objective = node.preparation().graph().lifting().objective();
    double norm = Math.sqrt(Arrays.stream(objective.coefficients()).map(c -> c * c).sum());
    for (int k = 0; k < objective.size() && objective.index(k) < costs.length; k++) {
      costs[objective.index(k)] =
          weight * Math.sqrt(integers.length) * objective.coefficient(k) / norm;
    }
    for (int j = 0; j < costs.length; j++) {
      program.setBounds(j, box.lower(j), box.upper(j));
    }
    for (int j : integers) {
      double goal = rounded[j];
      boolean down = goal == box.lower(j) || (goal < box.upper(j) && point[j] > goal);
      costs[j] += down ? 1 - weight : weight - 1;
      program.setBounds(j, down ? goal : box.lower(j), down ? box.upper(j) : goal);
    }
    program.setCosts(costs);
  }

  /** Moves by one some of the integers, mostly those whose rounding is farthest from the point. */
  private double[] shaken(double[] rounded, double[] point) {
    SplittableRandom random = node.random();
    double[] urge = new double[rounded.length];
    for (int j : integers) {
      boolean isFixed = domain.box().isFixed(j);
      urge[j] = isFixed ? 0 : Math.abs(point[j] - rounded[j]) + random.nextDouble() / 10;
    }
    double[] moved = rounded.clone();
    Arrays.stream(integers)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -urge[j]))
        .limit(1 + random.nextInt(Math.min(2 * SHAKEN, 1 + integers.length / 4)))
        .forEach(
            j -> {
              boolean up = point[j] > rounded[j] || rounded[j] == domain.box().lower(j);
              moved[j] += up ? 1 : -1;
            });
    return moved;
  }
}
