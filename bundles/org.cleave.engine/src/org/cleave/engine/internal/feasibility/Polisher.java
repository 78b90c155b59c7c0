package org.cleave.engine.internal.feasibility;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cleave.model.Constraint;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.SparseGradient;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.Implication;

/**
 * Moves a point that nearly meets its rows onto them, so that its value owes nothing to a
 * subproblem's tolerance. Each thread needs its own.
 *
 * <p>It is Newton's method for inequalities (Robinson, 1972): a linear program finds the shortest
 * step, in the ℓ₁ norm, that meets the linearized rows within the bounds. The program is magnified
 * by the largest miss, as in iterative refinement (Gleixner, Steffy and Wolter, 2016), so its own
 * tolerance does not limit the result. Integers stay where they are. It usually costs one or two
 * programs, of about one pivot for each row that is missed.
 */
public final class Polisher {
  /**
   * A point is worth polishing if moving each coordinate by this share of its unit could mend it.
   */
  private static final double NEAR = 1e-5;

  /** Where a row only touches the set, a step halves the distance, and 40 steps are needed. */
  private static final int MAX_STEPS = 50;

  /** It gives up after so many steps that failed to halve the largest miss. */
  private static final int MAX_IDLE_STEPS = 4;

  /** The aim, as a share of the allowed miss. The rest is for the way back from presolve. */
  private static final double AIM = 0.5;

  /** Rows that contradict each other by more, as data of 15 digits can, get this share of it. */
  private static final double LAST_LEEWAY = 0.9;

  /** A step that leaves this share of the way to zero or to a bound was meant to arrive. */
  private static final double ARRIVED = 1e-8;

  /** A root of this multiplicity is so many of Newton's steps away. */
  private static final double STEPS_TO_ZERO = 8;

  /** Beyond so many rows, the first few steps are tried on the support. */
  private static final int MANY_ROWS = 200;

  private static final int SUPPORT_STEPS = 2;

  /** Beside the largest miss, a bound that is this far away is out of a step's reach. */
  private static final double FAR = 1e5;

  private final Problem problem;
  private final Feasibility feasibility;
  private final Work work;
  private final List<Implication> implications;
  private final double[] units;

  /** The bounds, narrowed by what the point's binaries imply. */
  private final double[] lower;

  private final double[] upper;

  public Polisher(Problem problem, List<Implication> implications, Work work) {
    this.implications = implications;
    this.problem = problem;
    this.work = work;
    feasibility = new Feasibility(problem);
    units = new double[problem.variables().size()];
    lower = new double[units.length];
    upper = new double[units.length];
  }

  /** Returns whether a point within the bounds misses no row by much. */
  public boolean isNear(double[] point) {
    moveTo(point);
    for (int i = 0; i < problem.constraints().size(); i++) {
      double miss = feasibility.plainMiss(i);
      if (miss != 0
          && !(Double.isFinite(miss)
              && (feasibility.holdsPlainly(i) || miss <= NEAR * reach(feasibility.gradient(i))))) {
        return false;
      }
    }
    return true;
  }

  /** Returns a point beside this one that meets the rows, if one is found. */
  public Optional<double[]> polish(double[] point) {
    double[] x = point.clone();
    if (converges(x)) {
      return Optional.of(x);
    }
    // Newton's steps never reach a multiple root at zero, such as that of x³ ≥ 0.
    moveTo(point);
    for (int j = 0; j < x.length; j++) {
      x[j] = snapped(j, point[j], NEAR * units[j]);
    }
    return !Arrays.equals(x, point) && converges(x) ? Optional.of(x) : Optional.empty();
  }

  private boolean converges(double[] x) {
    double least = Double.POSITIVE_INFINITY;
    double aim = AIM;
    for (int step = 0, idle = 0; step < MAX_STEPS && idle < MAX_IDLE_STEPS; step++) {
      moveTo(x);
      BitSet missed = missedRows(aim);
      if (missed.isEmpty() && !feasibility.owesLittleToMisses()) {
        missed = rowsWhere(i -> miss(i) > 0);
        idle++;
      }
      double worst =
          missed.stream()
              .mapToDouble(i -> miss(i) / reach(feasibility.gradient(i)))
              .max()
              .orElse(0);
      if (missed.isEmpty() || !(worst > 0 && worst < Double.POSITIVE_INFINITY)) {
        return missed.isEmpty();
      }
      if (step > 0 && arrivesAtZero(x, missed, worst)) {
        return true;
      }
      idle += worst < least / 2 ? 0 : 1;
      least = Math.min(least, worst);
      // Rows that depend on each other on paper may contradict each other in their last places.
      if (!(step < SUPPORT_STEPS
              && problem.constraints().size() > MANY_ROWS
              && stepOnSupport(x, missed, worst))
          && !step(x, missed, worst, 0, idle > 0)
          && !step(x, missed, worst, AIM / 2, false)) {
        aim = 1;
        if (!step(x, missed, worst, LAST_LEEWAY, false)) {
          return false;
        }
      }
    }
    return false;
  }

  /**
   * At the apex of a cone, as in x² + y² ≤ t², the steps shrink with the coordinates and never end.
   * This moves those of the missed rows to zero if they are near, and that meets all rows.
   */
  private boolean arrivesAtZero(double[] x, BitSet missed, double stepLength) {
    double[] apex = x.clone();
    for (int i : missed.stream().toArray()) {
      SparseGradient gradient = feasibility.gradient(i);
      for (int k = 0; k < gradient.size(); k++) {
        int j = gradient.column(k);
        apex[j] = snapped(j, x[j], STEPS_TO_ZERO * stepLength * units[j]);
      }
    }
    if (Arrays.equals(apex, x)) {
      return false;
    }
    feasibility.moveTo(apex);
    boolean arrives = missedRows(AIM).isEmpty() && feasibility.owesLittleToMisses();
    if (arrives) {
      System.arraycopy(apex, 0, x, 0, x.length);
    }
    feasibility.moveTo(x);
    return arrives;
  }

  private BitSet missedRows(double share) {
    return rowsWhere(i -> !feasibility.holds(i, share));
  }

  private BitSet rowsWhere(IntPredicate test) {
    BitSet rows = new BitSet();
    IntStream.range(0, problem.constraints().size()).filter(test).forEach(rows::set);
    return rows;
  }

  /** Column 2j raises variable j, and column 2j + 1 lowers it, by its unit times the scale. */
  private LinearProgram stepProgram(
      double[] x, BitSet missed, double scale, double leeway, boolean inward) {
    LinearProgram program = new LinearProgram(2 * x.length);
    for (int j = 0; j < x.length; j++) {
      double unit = units[j] * scale;
      program.setBounds(2 * j, 0, unit > 0 ? (upper[j] - x[j]) / unit : 0);
      program.setBounds(2 * j + 1, 0, unit > 0 ? (x[j] - lower[j]) / unit : 0);
      program.setCost(2 * j, 1);
      program.setCost(2 * j + 1, 1);
    }
    for (int i = 0; i < problem.constraints().size(); i++) {
      addRow(program, i, wantedChange(i, missed.get(i), leeway, inward), scale);
    }
    return program;
  }

  private boolean step(double[] x, BitSet missed, double scale, double leeway, boolean inward) {
    Simplex simplex = simplexOf(stepProgram(x, missed, scale, leeway, inward));
    return simplex.solve() == LpStatus.OPTIMAL && take(simplex, x, scale, Double.POSITIVE_INFINITY);
  }

  /**
   * Lets the variables that are off their bounds move for free. At a vertex they are its basis, so
   * this costs one factorization where the shortest step would cost a pivot for each.
   */
  private boolean stepOnSupport(double[] x, BitSet missed, double scale) {
    LinearProgram program = stepProgram(x, missed, scale, AIM / 2, false);
    for (int j = 0; j < x.length; j++) {
      if (Math.min(program.upper(2 * j), program.upper(2 * j + 1)) > FAR) {
        program.setBounds(2 * j, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        program.setCost(2 * j, 0);
        program.setBounds(2 * j + 1, 0, 0);
      }
    }
    Simplex simplex = simplexOf(program);
    simplex.startNearZero(FAR);
    return simplex.solve() == LpStatus.OPTIMAL && take(simplex, x, scale, FAR);
  }

  private Simplex simplexOf(LinearProgram program) {
    Simplex simplex = new Simplex(program, work);
    double[] ones = new double[program.columnCount()];
    Arrays.fill(ones, 1);
    simplex.setUnits(ones);
    return simplex;
  }

  /** Makes a solved step, unless it moves some column by more than a limit. */
  private boolean take(Simplex simplex, double[] x, double scale, double limit) {
    for (int column = 0; column < 2 * x.length; column++) {
      if (Math.abs(simplex.value(column)) > limit) {
        return false;
      }
    }
    for (int j = 0; j < x.length; j++) {
      double move = (simplex.value(2 * j) - simplex.value(2 * j + 1)) * units[j] * scale;
      x[j] = snapped(j, x[j] + move, ARRIVED * Math.abs(move));
    }
    return true;
  }

  /** A row that holds need not change. One that rounding keeps missing is aimed at from inside. */
  private Interval wantedChange(int i, boolean missed, double leeway, boolean inward) {
    Constraint row = problem.constraints().get(i);
    double from = feasibility.distanceTo(i, row.lower());
    double to = feasibility.distanceTo(i, row.upper());
    double room = leeway > 0 ? leeway * feasibility.allowance(i) : 0;
    if (!missed) {
      return Interval.of(Math.min(0, from - room), Math.max(0, to + room));
    }
    room = inward ? -Math.min((to - from) / 4, feasibility.allowance(i) / 4 + miss(i)) : room;
    return Interval.of(from - room, to + room);
  }

  /** A variable on a cusp stays there, as no step of it has a predictable effect. */
  private void addRow(LinearProgram program, int i, Interval change, double scale) {
    SparseGradient gradient = feasibility.gradient(i);
    double reach = reach(gradient);
    int[] columns = new int[2 * gradient.size()];
    double[] values = new double[columns.length];
    int size = 0;
    for (int k = 0; k < gradient.size(); k++) {
      int j = gradient.column(k);
      double entry = gradient.slope(k) * units[j] / reach;
      if (!Double.isFinite(gradient.slope(k))) {
        program.setBounds(2 * j, 0, 0);
        program.setBounds(2 * j + 1, 0, 0);
      } else if (reach > 0 && entry != 0) {
        columns[size] = 2 * j;
        values[size++] = entry;
        columns[size] = 2 * j + 1;
        values[size++] = -entry;
      }
    }
    if (size > 0) {
      program.addRow(
          new Row(
              Arrays.copyOf(columns, size),
              Arrays.copyOf(values, size),
              change.lower() / reach / scale,
              change.upper() / reach / scale));
    }
  }

  private double miss(int i) {
    Constraint row = problem.constraints().get(i);
    double precise =
        Math.max(feasibility.distanceTo(i, row.lower()), -feasibility.distanceTo(i, row.upper()));
    return Math.max(precise, feasibility.plainMiss(i));
  }

  /** Returns the most that a row changes when one variable moves by its unit. */
  private double reach(SparseGradient gradient) {
    double reach = 0;
    for (int k = 0; k < gradient.size(); k++) {
      double change = Math.abs(gradient.slope(k)) * units[gradient.column(k)];
      reach = Double.isFinite(change) ? Math.max(reach, change) : reach;
    }
    return reach;
  }

  /** The units only steer the step. Whether it succeeded is judged without them. */
  private void moveTo(double[] x) {
    feasibility.moveTo(x);
    Arrays.setAll(lower, j -> problem.variables().get(j).lower());
    Arrays.setAll(upper, j -> problem.variables().get(j).upper());
    for (Implication implication : implications) {
      if (implication.isActiveAt(x)) {
        int j = implication.column();
        lower[j] = Math.min(upper[j], Math.max(lower[j], implication.lower()));
        upper[j] = Math.max(lower[j], Math.min(upper[j], implication.upper()));
      }
    }
    for (int j = 0; j < x.length; j++) {
      Variable variable = problem.variables().get(j);
      units[j] =
          variable.isInteger() ? 0 : Math.min(upper[j] - lower[j], Math.max(1, Math.abs(x[j])));
    }
  }

  /** Returns a value within its bounds, and on a bound or at zero if that is within a distance. */
  private double snapped(int j, double value, double distance) {
    Variable variable = problem.variables().get(j);
    if (variable.isInteger()) {
      return value;
    } else if (value <= lower[j] + distance) {
      return lower[j];
    }
    return value >= upper[j] - distance ? upper[j] : Math.abs(value) <= distance ? 0 : value;
  }
}
