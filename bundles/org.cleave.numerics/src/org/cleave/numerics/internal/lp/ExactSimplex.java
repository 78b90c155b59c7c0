package org.cleave.numerics.internal.lp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.cleave.model.Interval;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * The primal simplex method in exact fractions, for a small program that is too ill-conditioned for
 * {@link Simplex}. It has no tolerances, and Bland's rule (1977) keeps it from cycling. While a
 * basic variable is out of bounds, the cost is the sum of such excesses.
 *
 * <p>Numbers are taken as the decimals that they print as. The results are rounded to doubles and
 * prove nothing by themselves: {@link SafeBound} checks the multipliers. A pivot costs rows ×
 * columns operations on numbers that grow with the basis.
 */
public final class ExactSimplex {
  /** The most entries that the tableau may have. */
  private static final int MAX_ENTRIES = 3000;

  /** It gives up after computing fractions of this many bits in all, which takes about a second. */
  private static final long MAX_BITS = 10_000_000;

  private final LinearProgram program;
  private final Work work;
  private final int columnCount;

  /** Variables are the columns and then the rows' values. A bound that is missing is null. */
  private final @Nullable BigFraction[] lower;

  private final @Nullable BigFraction[] upper;
  private final BigFraction[] values;
  private final int[] basic;
  private final int[] nonbasic;

  /** How each basic variable moves with each nonbasic one. */
  private final BigFraction[][] tableau;

  private final double[] multipliers;
  private final double[] ray;
  private long bits;

  /** Takes the program as it is now. */
  public ExactSimplex(LinearProgram program, Work work) {
    this.program = program;
    this.work = work;
    columnCount = program.columnCount();
    int count = columnCount + program.rowCount();
    lower = new BigFraction[count];
    upper = new BigFraction[count];
    values = new BigFraction[count];
    nonbasic = IntStream.range(0, columnCount).toArray();
    basic = IntStream.range(columnCount, count).toArray();
    tableau = new BigFraction[basic.length][columnCount];
    multipliers = new double[basic.length];
    ray = new double[columnCount];
    for (int j = 0; j < columnCount; j++) {
      setBounds(j, program.lower(j), program.upper(j));
      values[j] = fraction(Math.max(program.lower(j), Math.min(program.upper(j), 0)));
    }
    for (int i = 0; i < basic.length; i++) {
      Row row = program.row(i);
      setBounds(basic[i], row.lower(), row.upper());
      values[basic[i]] = BigFraction.ZERO;
      for (int j = 0; j < columnCount; j++) {
        tableau[i][j] = fraction(row.coefficient(j));
        values[basic[i]] = values[basic[i]].add(tableau[i][j].multiply(values[j]));
      }
    }
  }

  /** Returns whether a program is small enough, and has no crossed bounds. */
  public static boolean suits(LinearProgram program) {
    boolean suits = (program.rowCount() + 1L) * program.columnCount() <= MAX_ENTRIES;
    for (int j = 0; suits && j < program.columnCount(); j++) {
      suits = !Interval.of(program.lower(j), program.upper(j)).isEmpty();
    }
    return suits;
  }

  private void setBounds(int variable, double from, double to) {
    lower[variable] = Double.isFinite(from) ? fraction(from) : null;
    upper[variable] = Double.isFinite(to) ? fraction(to) : null;
  }

  private static BigFraction fraction(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    return new BigFraction(decimal.unscaledValue())
        .multiply(new BigFraction(10).pow(-decimal.scale()));
  }

  /** Solves, and returns STALLED if the fractions grow too long. */
  public LpStatus solve() {
    while (bits < MAX_BITS) {
      work.step();
      boolean feasible = Arrays.stream(basic).allMatch(v -> excessSign(v) == 0);
      BigFraction[] reduced = reducedCosts(feasible);
      int entering = -1;
      for (int k = 0; k < columnCount; k++) {
        int direction = -signOf(reduced[k]);
        if (direction != 0
            && !values[nonbasic[k]].equals((direction > 0 ? upper : lower)[nonbasic[k]])
            && (entering < 0 || nonbasic[k] < nonbasic[entering])) {
          entering = k;
        }
      }
      if (entering < 0) {
        noteMultipliers(reduced);
        return feasible ? LpStatus.OPTIMAL : LpStatus.INFEASIBLE;
      } else if (!advance(entering, -signOf(reduced[entering]))) {
        return LpStatus.UNBOUNDED;
      }
    }
    return LpStatus.STALLED;
  }

  private BigFraction[] reducedCosts(boolean feasible) {
    BigFraction[] reduced = new BigFraction[columnCount];
    Arrays.setAll(reduced, k -> costOf(nonbasic[k], feasible));
    for (int i = 0; i < basic.length; i++) {
      addMultiple(reduced, costOf(basic[i], feasible), tableau[i]);
    }
    return reduced;
  }

  private BigFraction costOf(int variable, boolean feasible) {
    if (!feasible) {
      return new BigFraction(excessSign(variable));
    }
    return variable < columnCount ? fraction(program.cost(variable)) : BigFraction.ZERO;
  }

  /** Returns 1 for a variable above its bounds, −1 for one below, and else 0. */
  private int excessSign(int variable) {
    BigFraction least = lower[variable];
    BigFraction most = upper[variable];
    if (least != null && values[variable].compareTo(least) < 0) {
      return -1;
    }
    return most != null && values[variable].compareTo(most) > 0 ? 1 : 0;
  }

  /** Moves a nonbasic variable until one reaches a bound. Returns false if none does. */
  private boolean advance(int entering, int direction) {
    int leaving = -1;
    BigFraction distance = roomOf(nonbasic[entering], new BigFraction(direction));
    for (int i = 0; i < basic.length; i++) {
      BigFraction room = roomOf(basic[i], tableau[i][entering].multiply(direction));
      int order = room == null ? 1 : distance == null ? -1 : room.compareTo(distance);
      if (order < 0 || (order == 0 && leaving >= 0 && basic[i] < basic[leaving])) {
        leaving = i;
        distance = room;
      }
    }
    if (distance == null) {
      noteRay(entering, direction);
      return false;
    }
    BigFraction step = distance.multiply(direction);
    values[nonbasic[entering]] = values[nonbasic[entering]].add(step);
    for (int i = 0; i < basic.length; i++) {
      values[basic[i]] = values[basic[i]].add(tableau[i][entering].multiply(step));
    }
    if (leaving >= 0) {
      pivot(leaving, entering);
    }
    return true;
  }

  /** Returns how long a variable can move at a rate until it reaches a bound, or null. */
  private @Nullable BigFraction roomOf(int variable, BigFraction rate) {
    int excess = excessSign(variable);
    if (signOf(rate) == 0 || excess == signOf(rate)) {
      return null;
    }
    BigFraction end = ((excess == 0 ? signOf(rate) : excess) > 0 ? upper : lower)[variable];
    return end == null ? null : end.subtract(values[variable]).divide(rate);
  }

  private void pivot(int leaving, int entering) {
    BigFraction[] line = tableau[leaving];
    BigFraction inverse = line[entering].reciprocal();
    Arrays.setAll(line, k -> k == entering ? inverse : line[k].multiply(inverse).negate());
    for (int i = 0; i < basic.length; i++) {
      if (i != leaving) {
        BigFraction factor = tableau[i][entering];
        tableau[i][entering] = BigFraction.ZERO;
        addMultiple(tableau[i], factor, line);
      }
    }
    int left = basic[leaving];
    basic[leaving] = nonbasic[entering];
    nonbasic[entering] = left;
  }

  private void addMultiple(BigFraction[] target, BigFraction factor, BigFraction[] line) {
    for (int k = 0; signOf(factor) != 0 && k < line.length; k++) {
      target[k] = signOf(line[k]) == 0 ? target[k] : target[k].add(factor.multiply(line[k]));
      bits += target[k].getDenominator().bitLength();
    }
  }

  private static int signOf(BigFraction number) {
    return number.getNumerator().signum();
  }

  private void noteMultipliers(BigFraction[] reduced) {
    for (int k = 0; k < columnCount; k++) {
      if (nonbasic[k] >= columnCount) {
        multipliers[nonbasic[k] - columnCount] = rounded(reduced[k]);
      }
    }
    for (int v : basic) {
      if (v >= columnCount) {
        multipliers[v - columnCount] = -excessSign(v);
      }
    }
  }

  private void noteRay(int entering, int direction) {
    if (nonbasic[entering] < columnCount) {
      ray[nonbasic[entering]] = direction;
    }
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] < columnCount) {
        ray[basic[i]] = direction * rounded(tableau[i][entering]);
      }
    }
  }

  private static double rounded(BigFraction number) {
    return new BigDecimal(number.getNumerator())
        .divide(new BigDecimal(number.getDenominator()), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Returns the last point. */
  public double[] point() {
    double[] point = new double[columnCount];
    Arrays.setAll(point, j -> rounded(values[j]));
    return point;
  }

  /** Returns the rows' multipliers at the optimum, or a Farkas ray if there is no point. */
  public double[] multipliers() {
    return multipliers.clone();
  }

  /** Returns the direction that made the program unbounded. */
  public double[] ray() {
    return ray.clone();
  }
}
