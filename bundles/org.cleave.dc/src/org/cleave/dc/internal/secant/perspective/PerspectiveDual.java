package org.cleave.dc.internal.secant.perspective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * The Lagrangian dual of a switched program on a box. With prices y on the forms, ½|Fx|² ≥ y·Fx −
 * ½|y|², and with prices on the links too, the problem falls apart into its disjunctions. So any
 * prices prove a bound, and the best prove that of the perspective relaxation.
 *
 * <p>For Newton's method, each least choice is replaced by the soft minimum −τ·log Σ exp(−choice/τ)
 * at a temperature τ (Nesterov 2005). The proof never uses it. A positive price belongs to a link's
 * upper side.
 */
final class PerspectiveDual {
  private static final int WORK_PER_COLUMN = 60;

  private static final int COLUMNS_PER_CURVE = 5;

  final double[] prices;

  /** Each column's cost at the prices. */
  final double[] slopes;

  /** The mean of the columns under the last soft minimum. */
  final double[] point;

  final List<Disjunction> disjunctions = new ArrayList<>();
  private final SwitchedProgram program;
  private final Work work;
  private final double[] errors;

  /** What each column that is minimized alone adds to the last proof, and NaN for the others. */
  private final double[] floors;

  private final Map<Integer, ConvexCurve> curves;

  PerspectiveDual(SwitchedProgram program, Work work) {
    this.program = program;
    this.work = work;
    prices = new double[program.priceCount()];
    slopes = new double[program.costs.length];
    point = new double[slopes.length];
    errors = new double[slopes.length];
    floors = new double[slopes.length];
    Arrays.fill(floors, Double.NaN);
    curves = program.newCurves(work);
    Map<Integer, List<Integer>> groups = new TreeMap<>();
    for (int j = 0; j < slopes.length; j++) {
      int head = program.switches.binaryOf(j) == Switches.NONE ? j : program.switches.binaryOf(j);
      List<Integer> group = groups.computeIfAbsent(head, first -> new ArrayList<>(List.of(first)));
      if (head != j) {
        group.add(j);
      }
    }
    groups
        .values()
        .forEach(
            group ->
                disjunctions.add(
                    new Disjunction(
                        program, group.stream().mapToInt(Integer::intValue).toArray(), curves)));
  }

  /** Takes the ranges of all columns, and returns false if they are seen to hold no point. */
  boolean restrict(Box box) {
    curves.forEach((j, curve) -> box.narrow(j, curve.range));
    return !box.isEmpty()
        && disjunctions.stream().allMatch(disjunction -> disjunction.restrict(box));
  }

  /** Writes what some prices add to each column's cost. */
  void multiply(double[] some, double[] target) {
    work.add((long) slopes.length * prices.length);
    Arrays.setAll(target, j -> Vectors.dot(program.entries[j], some, some.length));
  }

  /** Computes the slopes anew from the prices. */
  void updateSlopes() {
    multiply(prices, slopes);
    Vectors.add(slopes, 1, program.costs, slopes.length);
  }

  /** Returns the sum of the soft minima at some slopes, and sets the point. */
  double smooth(double[] at, double temperature) {
    work.add((long) WORK_PER_COLUMN * (at.length + COLUMNS_PER_CURVE * curves.size()));
    double sum = 0;
    for (Disjunction disjunction : disjunctions) {
      sum += disjunction.smooth(at, temperature, point);
    }
    return sum;
  }

  /**
   * Returns what one price takes from the bound: infinite if it belongs to a side that is missing.
   */
  double charge(int index, double price) {
    if (index < program.formCount || price == 0) {
      return price * price / 2;
    }
    Row link = program.links.get(index - program.formCount);
    return price * (price > 0 ? link.upper() : link.lower());
  }

  /** Returns the bound that the prices prove, or −∞. */
  double prove() {
    updateSlopes();
    double share = (prices.length + 4) * Rounding.EPSILON;
    for (int j = 0; j < slopes.length; j++) {
      double size = Math.abs(program.costs[j]);
      for (int i = 0; i < prices.length; i++) {
        size += Math.abs(program.entries[j][i] * prices[i]);
      }
      errors[j] = share * size;
    }
    double bound = program.problem.constant();
    for (int i = 0; i < prices.length; i++) {
      double charge = charge(i, prices[i]);
      bound = Rounding.addDown(bound, -charge - 4 * Rounding.EPSILON * Math.abs(charge));
    }
    for (Disjunction disjunction : disjunctions) {
      double floor = disjunction.floor(slopes, errors);
      floors[disjunction.columns[0]] = disjunction.columns.length == 1 ? floor : Double.NaN;
      bound = Rounding.addDown(bound, floor);
    }
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  /**
   * Returns how much the last proof rises, at least, where a column has one value. It is concave in
   * that.
   */
  double riseAt(int column, double value) {
    ConcaveTerm term = program.terms[column];
    if (term == null
        || program.squares[column] != 0
        || curves.containsKey(column)
        || !Double.isFinite(floors[column])) {
      return 0;
    }
    return Rounding.addDown(
        Rounding.addDown(term.floorAt(value, -slopes[column]), -errors[column] * Math.abs(value)),
        -floors[column]);
  }
}
