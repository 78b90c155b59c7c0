package org.cleave.reform.internal.binary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * Bounds a {@link BinaryProgram} by {@link Buckets}. That is exact if the tables can hold all rows.
 * Otherwise the long rows get Lagrange multipliers, which Polyak's subgradient steps improve.
 */
public final class VariableElimination {
  private static final int SHORT_ROW = 6;
  private static final int MULTIPLIER_STEPS = 20;
  private static final int WORK_PER_TERM = 150;

  /** A step aims this share of the gap beyond the target. One that fails shortens the next. */
  private static final double OVERSHOOT = 0.2;

  private static final double SHORTENING = 0.6;

  private final BinaryProgram program;
  private final Buckets buckets;
  private final List<BinaryProgram.Condition> priced;

  private VariableElimination(
      BinaryProgram program, Buckets buckets, List<BinaryProgram.Condition> priced) {
    this.program = program;
    this.buckets = buckets;
    this.priced = priced;
  }

  /** Returns the stronger of the two ways that takes at most some work, if one does. */
  public static Optional<VariableElimination> of(
      BinaryProgram program, double allowedWork, Work work) {
    int n = program.variableCount();
    work.add((long) WORK_PER_TERM * program.termCount() + 10L * n * n);
    return Buckets.of(n, program.objective().terms.keySet(), program.rows())
        .filter(all -> all.cost() <= allowedWork)
        .map(all -> new VariableElimination(program, all, List.of()))
        .or(
            () ->
                pricing(program)
                    .filter(some -> MULTIPLIER_STEPS * some.buckets.cost() <= allowedWork));
  }

  /** Keeps only the short rows in the tables. */
  static Optional<VariableElimination> pricing(BinaryProgram program) {
    List<BitSet> monomials = new ArrayList<>(program.objective().terms.keySet());
    List<BinaryProgram.Condition> kept = new ArrayList<>();
    List<BinaryProgram.Condition> priced = new ArrayList<>();
    for (BinaryProgram.Condition row : program.rows()) {
      (row.body().variables().cardinality() <= SHORT_ROW ? kept : priced).add(row);
    }
    priced.forEach(row -> monomials.addAll(row.body().terms.keySet()));
    return Buckets.of(program.variableCount(), monomials, kept)
        .map(some -> new VariableElimination(program, some, priced));
  }

  /**
   * Returns a lower bound.
   *
   * @param points takes the ones of each point that meets the rows, and returns the bound that
   *     would now suffice
   */
  public double bound(double firstTarget, ToDoubleFunction<BitSet> points, Work work) {
    double[] multipliers = new double[priced.size()];
    double[] misses = new double[priced.size()];
    double target = firstTarget;
    double bound = Double.NEGATIVE_INFINITY;
    double length = 1;
    for (int step = 0; step < MULTIPLIER_STEPS && bound < target; step++) {
      BitSet ones = new BitSet();
      double value = minimizeLagrangian(multipliers, ones, work);
      length *= value > bound ? 1 : SHORTENING;
      bound = value > bound ? value : bound;
      if (Double.isFinite(value) && measure(ones, multipliers, misses)) {
        target = points.applyAsDouble(ones);
      }
      double gap =
          Double.isFinite(target)
              ? (1 + OVERSHOOT) * (target - value)
              : OVERSHOOT * (1 + Math.abs(value));
      double rate = length * gap / Vectors.dot(misses, misses, misses.length);
      if (!Double.isFinite(rate)) {
        break;
      }
      for (int r = 0; r < multipliers.length; r++) {
        double next = multipliers[r] + rate * misses[r];
        multipliers[r] = Double.isFinite(sideOf(r, next)) ? next : 0;
      }
    }
    return bound;
  }

  private double minimizeLagrangian(double[] multipliers, BitSet ones, Work work) {
    Multilinear lagrangian = new Multilinear();
    lagrangian.add(1, program.objective());
    double constant = program.constant();
    for (int r = 0; r < multipliers.length; r++) {
      if (multipliers[r] != 0) {
        lagrangian.add(multipliers[r], priced.get(r).body());
        constant =
            Rounding.addDown(
                constant, Rounding.multiplyDown(-multipliers[r], sideOf(r, multipliers[r])));
      }
    }
    work.add((long) WORK_PER_TERM * lagrangian.terms.size());
    double least = buckets.minimize(lagrangian, ones, work);
    return Rounding.addDown(least - lagrangian.error(), constant);
  }

  /** Writes a subgradient, and returns whether the point meets the priced rows. */
  private boolean measure(BitSet ones, double[] multipliers, double[] misses) {
    boolean isFeasible = true;
    for (int r = 0; r < misses.length; r++) {
      double value = priced.get(r).body().valueAt(ones);
      Interval range = priced.get(r).range();
      boolean holds = range.contains(value);
      isFeasible &= holds;
      double sign = multipliers[r] != 0 ? multipliers[r] : value - range.upper();
      double miss = holds && multipliers[r] == 0 ? 0 : value - sideOf(r, sign);
      misses[r] = Math.abs(miss) > 4 * priced.get(r).body().error() ? miss : 0;
    }
    return isFeasible;
  }

  private double sideOf(int row, double multiplier) {
    return multiplier > 0 ? priced.get(row).range().upper() : priced.get(row).range().lower();
  }
}
