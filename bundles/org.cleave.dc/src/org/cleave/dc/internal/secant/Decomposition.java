package org.cleave.dc.internal.secant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/**
 * The Lagrangian of a problem whose terms' forms share no column, as the outputs of plants do.
 *
 * <p>With prices on the rows that link them, each {@link Group} is minimized exactly. The best
 * prices give the convex envelope of every term over its own columns' box (for no limits on the
 * form, its Lovász extension), which a secant is far below. An evaluation costs O(nonzeros).
 */
final class Decomposition implements Profile {

  final List<Group> groups = new ArrayList<>();

  /** The indices of the linking rows in the program. */
  final List<Integer> links = new ArrayList<>();

  final LinearProgram program;
  private final double constant;
  private final boolean[] grouped;
  private final double[] prices;
  private final double[] point;
  private double bound = Double.NEGATIVE_INFINITY;

  private Decomposition(LiftedProblem problem) {
    program = problem.newProgram();
    constant = problem.constant();
    grouped = new boolean[program.columnCount()];
    prices = new double[program.columnCount()];
    point = new double[program.columnCount()];
  }

  /**
   * Returns a workspace, if all is linear and bounded but for concave terms, and one has a form.
   */
  static Optional<Decomposition> of(LiftedProblem problem) {
    if (!problem.isLinear()) {
      return Optional.empty();
    }
    Decomposition decomposition = new Decomposition(problem);
    return decomposition.separate(problem.terms()) ? Optional.of(decomposition) : Optional.empty();
  }

  private boolean separate(List<AxisTerm> terms) {
    int[] definitions = onlyRows();
    boolean[] defines = new boolean[program.rowCount()];
    for (AxisTerm term : terms) {
      grouped[term.column()] = true;
    }
    for (AxisTerm term : terms) {
      int definition = definitions[term.column()];
      if (!(term instanceof ConcaveTerm concave)) {
        return false;
      }
      program.setCost(term.column(), 0);
      if (definition >= 0 && isDefinition(program.row(definition))) {
        if (overlaps(program.row(definition), term.column())) {
          return false;
        }
        defines[definition] = true;
        groups.add(groupOf(concave, program.row(definition)));
      } else {
        groups.add(new Group(concave, 0, new int[] {term.column()}, new double[] {1}, program));
      }
    }
    for (int i = 0; i < defines.length; i++) {
      if (!defines[i]) {
        links.add(i);
      }
    }
    boolean bounded = true;
    for (int j = 0; j < grouped.length; j++) {
      bounded &= Double.isFinite(program.upper(j) - program.lower(j));
    }
    return bounded && links.size() < defines.length;
  }

  /** Returns for each column the one row that it is in, or a negative number. */
  private int[] onlyRows() {
    int[] rows = new int[program.columnCount()];
    Arrays.fill(rows, -1);
    for (int i = 0; i < program.rowCount(); i++) {
      for (int k = 0; k < program.row(i).size(); k++) {
        int j = program.row(i).column(k);
        rows[j] = rows[j] == -1 ? i : -2;
      }
    }
    return rows;
  }

  private static boolean isDefinition(Row row) {
    return row.lower() == row.upper() && row.size() > 2;
  }

  private boolean overlaps(Row definition, int own) {
    boolean overlaps = false;
    for (int k = 0; k < definition.size(); k++) {
      overlaps |= definition.column(k) != own && grouped[definition.column(k)];
    }
    return overlaps;
  }

  private Group groupOf(ConcaveTerm term, Row definition) {
    double own = definition.coefficient(term.column());
    int[] columns = new int[definition.size() - 1];
    double[] weights = new double[columns.length];
    for (int k = 0, m = 0; k < definition.size(); k++) {
      if (definition.column(k) != term.column()) {
        grouped[definition.column(k)] = true;
        columns[m] = definition.column(k);
        weights[m++] = -definition.value(k) / own;
      }
    }
    return new Group(term, definition.upper() / own, columns, weights, program);
  }

  Row link(int index) {
    return program.row(links.get(index));
  }

  /**
   * Returns the Lagrangian's least value on a ranges, and writes the linking rows' activities
   * there.
   */
  double minimize(AxisRanges ranges, double[] multipliers, double[] activities) {
    double value = price(multipliers);
    for (int k = 0; k < groups.size(); k++) {
      value += groups.get(k).minimize(prices, ranges.lower[k], ranges.upper[k], point);
    }
    for (int i = 0; i < activities.length; i++) {
      activities[i] = link(i).dot(point);
    }
    return value;
  }

  /**
   * Returns a proved bound from multipliers whose signs suit the rows, and makes it the profile.
   */
  double prove(AxisRanges ranges, double[] multipliers) {
    double value = Rounding.addDown(price(multipliers), -pricingError(multipliers));
    for (int k = 0; k < groups.size(); k++) {
      value =
          Rounding.addDown(value, groups.get(k).prove(prices, ranges.lower[k], ranges.upper[k]));
    }
    bound = Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    return bound;
  }

  /** Prices the columns, and returns the least value of all but the groups. */
  private double price(double[] multipliers) {
    double value = constant;
    for (int j = 0; j < prices.length; j++) {
      prices[j] = program.cost(j);
    }
    for (int i = 0; i < multipliers.length; i++) {
      if (multipliers[i] != 0) {
        link(i).addTo(prices, -multipliers[i]);
        value += multipliers[i] * (multipliers[i] > 0 ? link(i).lower() : link(i).upper());
      }
    }
    for (int j = 0; j < prices.length; j++) {
      if (!grouped[j]) {
        point[j] = prices[j] > 0 ? program.lower(j) : program.upper(j);
        value += prices[j] * point[j];
      }
    }
    return value;
  }

  private double pricingError(double[] multipliers) {
    double size = Math.abs(constant);
    for (int j = 0; j < point.length; j++) {
      point[j] = Math.max(-program.lower(j), program.upper(j));
      size += Math.abs(program.cost(j)) * point[j];
    }
    for (int i = 0; i < multipliers.length; i++) {
      Row row = link(i);
      double reach =
          multipliers[i] == 0 ? 0 : Math.abs(multipliers[i] > 0 ? row.lower() : row.upper());
      for (int k = 0; k < row.size(); k++) {
        reach += Math.abs(row.value(k)) * point[row.column(k)];
      }
      size += Math.abs(multipliers[i]) * reach;
    }
    return (multipliers.length + point.length + 2) * Rounding.EPSILON * size;
  }

  @Override
  public double boundAt(int axis, double value) {
    return Rounding.addDown(bound, groups.get(axis).riseAt(value));
  }

  @Override
  public double concaveUntil(int axis, double from, double to) {
    return groups.get(axis).nextCorner(from, to);
  }
}
