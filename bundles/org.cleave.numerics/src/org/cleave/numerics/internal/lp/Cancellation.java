package org.cleave.numerics.internal.lp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.numerics.internal.sparse.IndexedVector;
import org.cleave.numerics.internal.sparse.SparseLu;
import org.cleave.numerics.internal.sparse.SparseMatrix;

/**
 * Refines a vector until some sums of its entries, which nearly cancel, do so in twice the
 * precision. A reduced cost or a ray's slope that is multiplied by an infinite range must be zero,
 * not small; this tells the rounding of a zero from a slope that is only small.
 *
 * <p>It is iterative refinement (Wilkinson, 1963) on an independent subset of the sums. The others
 * are then evaluated, and come out as zero or with their true sign. Coefficients are taken as the
 * doubles they are, or failing that as the {@link StatedNumbers} they stand for. Zero entries stay
 * zero. It costs one sparse factorization, unless the sums cancel as they are.
 */
public final class Cancellation {
  /** Sums that cancel to this share of their terms are worth refining. */
  public static final double NEARLY = 1e-7;

  /** A term below this share of its sum cannot take up the sum's residual. */
  private static final double LEAST_PIVOT = 1e-12;

  /** An entry that refining shrinks to this share was the noise of a zero. */
  private static final double SHRUNK = 0x1p-30;

  private static final int MAX_STEPS = 8;

  /** Refining goes on to this share, so that sums which depend on the refined ones vanish too. */
  private static final double CONVERGED = 0x1p-102;

  /**
   * A first correction may turn the sign of a sum that is clear of zero by less than this share.
   */
  private static final double ROUNDING = 0x1p-50;

  /** The condition lower ≤ constant + terms · vector ≤ upper, where each side is 0 or infinite. */
  public record Sum(double constant, Row terms) {}

  private final SparseLu factors = new SparseLu(LEAST_PIVOT, () -> {});
  private final SparseMatrix matrix = new SparseMatrix();
  private final IndexedVector step = new IndexedVector();
  private final PreciseSum precise = new PreciseSum();
  private List<Sum> sums = List.of();
  private double[] start = {};
  private double[] heads = {};
  private double[] tails = {};
  private double[] values = {};
  private double[] sizes = {};
  private boolean stated;

  /**
   * Returns whether a vector beside this one meets all the conditions. If so, it takes its place.
   */
  public boolean refine(List<Sum> conditions, double[] vector) {
    sums = conditions;
    start = vector;
    values = new double[sums.size()];
    sizes = new double[sums.size()];
    boolean holds = attempt(false) || attempt(true);
    if (holds) {
      System.arraycopy(heads, 0, vector, 0, vector.length);
    }
    return holds;
  }

  /** Returns a sum's value after a successful refinement, to the precision of a double. */
  public double value(int sum) {
    return values[sum];
  }

  /** A sum of the wrong sign is held at zero. That moves the others, which may then join it. */
  private boolean attempt(boolean asStated) {
    stated = asStated;
    heads = start.clone();
    tails = new double[heads.length];
    List<Integer> held = new ArrayList<>();
    BitSet isHeld = new BitSet();
    for (int round = 0; round < MAX_STEPS; round++) {
      int before = held.size();
      boolean holds = true;
      for (int s = 0; s < values.length; s++) {
        evaluate(s);
        Row terms = sums.get(s).terms();
        holds &= terms.lower() <= values[s] && values[s] <= terms.upper();
      }
      for (int s = isHeld.nextClearBit(0);
          !holds && s < values.length;
          s = isHeld.nextClearBit(s + 1)) {
        if (!isClear(s, round == 0 ? ROUNDING : 0)) {
          held.add(s);
          isHeld.set(s);
        }
      }
      if (holds || held.size() == before) {
        return holds;
      }
      cancel(held);
    }
    return false;
  }

  /** Returns whether a sum has an allowed sign, by more than a share of its terms. */
  private boolean isClear(int s, double share) {
    Row terms = sums.get(s).terms();
    double margin = share * sizes[s];
    return terms.lower() <= values[s] - margin && values[s] + margin <= terms.upper();
  }

  private void evaluate(int s) {
    Sum sum = sums.get(s);
    precise.clear().add(sum.constant(), lostPart(sum.constant()), 1, 0);
    for (int k = 0; k < sum.terms().size(); k++) {
      int i = sum.terms().column(k);
      double coefficient = sum.terms().value(k);
      precise.add(coefficient, lostPart(coefficient), heads[i], tails[i]);
    }
    values[s] = precise.vanishes() ? 0 : precise.value();
    sizes[s] = precise.size();
  }

  private double lostPart(double coefficient) {
    return stated ? StatedNumbers.lostPart(coefficient) : 0;
  }

  /** The unknowns are relative changes, so pivots fall on the large terms and signs survive. */
  private void cancel(List<Integer> held) {
    double[] scales = heads.clone();
    double[] weights = new double[held.size()];
    matrix.clear();
    for (int h = 0; h < weights.length; h++) {
      Row terms = sums.get(held.get(h)).terms();
      weights[h] = 1 / sizes[held.get(h)];
      for (int k = 0; k < terms.size(); k++) {
        if (scales[terms.column(k)] != 0) {
          matrix.add(terms.column(k), terms.value(k) * scales[terms.column(k)] * weights[h]);
        }
      }
      matrix.endLine();
    }
    factors.factor(matrix, heads.length);
    for (int count = 0; count < MAX_STEPS && loadResiduals(held, weights); count++) {
      factors.solveTransposed(0, false, step);
      for (int i = 0; i < heads.length; i++) {
        precise
            .clear()
            .add(heads[i], tails[i], 1, 0)
            .add(step.values[factors.positionOfRow(i)], scales[i]);
        boolean isNoise = Math.abs(precise.value()) < SHRUNK * Math.abs(scales[i]);
        heads[i] = isNoise ? 0 : precise.value();
        tails[i] = isNoise ? 0 : precise.tail();
      }
    }
  }

  /** Returns whether any of the independent sums has a residual left. */
  private boolean loadResiduals(List<Integer> held, double[] weights) {
    boolean any = false;
    for (int h = 0; h < weights.length; h++) {
      int position = factors.positionOfColumn(h);
      if (position >= 0) {
        evaluate(held.get(h));
        if (Math.abs(precise.value()) > CONVERGED * precise.size()) {
          factors.add(position, -precise.value() * weights[h]);
          any = true;
        }
      }
    }
    return any;
  }
}
