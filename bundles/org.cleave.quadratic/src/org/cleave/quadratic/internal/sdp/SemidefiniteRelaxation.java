package org.cleave.quadratic.internal.sdp;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.reform.internal.range.Box;

/** The semidefinite relaxation of one unit problem, which is improved round by round. */
public final class SemidefiniteRelaxation {
  /** The most columns that a program may have. */
  public static final int MAX_COLUMNS = Triangles.MAX_ORDER - 1;

  private static final int STEPS_PER_ROUND = 10;

  /** The first penalty, as a share of the cost's norm over that of a matrix of ones. */
  private static final double FIRST_PENALTY = 0.9;

  private static final double PENALTY_STEP = 1.3;
  private static final double PENALTY_RANGE = 100;

  /** The penalty keeps the multipliers' error over the iterate's between these two. */
  private static final double LEAST_RATIO = 0.4;

  private static final double MOST_RATIO = 1;

  /** How often, and by how much, the diagonal is raised until Cholesky's method runs through. */
  private static final int MARGIN_TRIES = 4;

  private static final double MARGIN_GROWTH = 100;

  private final UnitProblem problem;
  private final Splitting splitting;
  private final DualBound dual;
  private final TriangleSeparator separator;
  private final int order;
  private final double firstPenalty;
  private double nextPenalty;
  private double estimate;

  /** Starts from what {@link #save} returned on a larger box, or afresh if there are no bytes. */
  public SemidefiniteRelaxation(UnitProblem problem, byte[] saved, Work work) {
    this.problem = problem;
    order = problem.order();
    splitting = new Splitting(problem, work);
    dual = new DualBound(splitting);
    separator = new TriangleSeparator(order);
    firstPenalty = FIRST_PENALTY * costNorm() / order;
    splitting.penalty = firstPenalty;
    if (saved.length > 0) {
      SavedIterate.load(splitting, saved);
    }
    nextPenalty = Math.sqrt(firstPenalty) * Math.sqrt(splitting.penalty);
    splitting.setPenalty(nextPenalty);
    dual.estimate();
    System.arraycopy(dual.diagonalWeights(), 0, splitting.diagonalWeights, 0, order);
    splitting.start();
  }

  private double costNorm() {
    double unit = problem.variation() + QuadraticTolerances.UNDERFLOW;
    double[] scaled = splitting.cost.clone();
    Vectors.scale(scaled, 1 / unit, scaled.length);
    return unit * Math.sqrt(Packed.inner(scaled, scaled, order)) + problem.costError();
  }

  /** Renews the cuts and takes some steps. Returns the bound that {@link #prove} should reach. */
  public double improve() {
    splitting.setPenalty(nextPenalty);
    splitting.triangles.dropIdle();
    separator.separate(splitting.cone, splitting.triangles);
    for (int step = 0; step < STEPS_PER_ROUND; step++) {
      splitting.work.step();
      splitting.step();
    }
    estimate = dual.estimate();
    nextPenalty = balancedPenalty();
    return estimate;
  }

  /** A high penalty mends the iterate's errors first, and a low one the multipliers'. */
  private double balancedPenalty() {
    double ratio = Math.abs(dual.shortfall()) / splitting.misfit();
    double penalty = splitting.penalty;
    if (ratio < LEAST_RATIO && penalty < firstPenalty * PENALTY_RANGE) {
      return penalty * PENALTY_STEP;
    }
    if (ratio > MOST_RATIO && penalty > firstPenalty / PENALTY_RANGE) {
      return penalty / PENALTY_STEP;
    }
    return penalty;
  }

  /** Returns a proved lower bound from the last round, or −∞. */
  public double prove() {
    double margin = Rounding.EPSILON * (1 + problem.variation() / splitting.penalty);
    double bound = Double.NEGATIVE_INFINITY;
    for (int tries = 0; tries < MARGIN_TRIES && bound == Double.NEGATIVE_INFINITY; tries++) {
      bound = certify(margin).bound();
      margin *= MARGIN_GROWTH;
    }
    return bound;
  }

  /** Narrows a box by the last round's multipliers, keeping all points below the cutoff. */
  public void narrow(Box box, double cutoff) {
    // The best diagonal leaves the ellipsoid a cylinder; giving up the gap once more closes it.
    certify((cutoff - estimate) / (splitting.penalty * order)).narrow(box, cutoff);
  }

  /** Returns the multipliers of the last round. */
  public DualSolution dualSolution() {
    return new DualSolution(splitting, dual.diagonalWeights());
  }

  private CholeskyCertificate certify(double margin) {
    double[] weights = dual.diagonalWeights();
    for (int i = 0; i < order; i++) {
      weights[i] += margin;
    }
    return new CholeskyCertificate(splitting, weights);
  }

  /** Returns the iterate's value of a coordinate. */
  public double mean(int coordinate) {
    double constant = splitting.cone[splitting.cone.length - 1];
    return constant > 0 ? splitting.cone[Packed.at(order - 1, coordinate)] / constant : 0;
  }

  /** Returns the iterate's value of a product, less the product of its values. */
  public double covariance(int a, int b) {
    return splitting.cone[Packed.at(Math.max(a, b), Math.min(a, b))] - mean(a) * mean(b);
  }

  /** Returns the cost with the quadratic rows at their multipliers, as a new square matrix. */
  public double[][] pricedCost() {
    double[] packed = splitting.cost.clone();
    splitting.rows.addTo(packed, splitting.penalty);
    double[][] square = new double[order][order];
    Packed.unpack(packed, square, order);
    return square;
  }

  /** Writes a random point of the iterate's range. It meets the equalities, but not the bounds. */
  public void sample(SplittableRandom random, double[] y) {
    Arrays.fill(y, 0, order, 0);
    for (int r = 0; r < splitting.rank; r++) {
      Vectors.add(y, random.nextGaussian(), splitting.factor[r], order);
    }
    Vectors.scale(y, y[order - 1] == 0 ? 0 : 1 / y[order - 1], order);
  }

  public byte[] save() {
    return SavedIterate.save(splitting);
  }
}
