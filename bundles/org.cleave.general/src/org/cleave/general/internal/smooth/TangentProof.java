package org.cleave.general.internal.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.cleave.general.internal.axis.Sides;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.Term;

/**
 * Turns the multipliers of a {@link SmoothRelaxation} into a safe bound, in one pass.
 *
 * <p>It goes down through the smooth terms, as reverse differentiation does. Each gets its tangent
 * at the point, with the multiplier that cancels its column's reduced cost. That leaves the
 * Lagrangian's gradient on the variables, and {@link SafeBound} judges the whole. Any point and any
 * multipliers give a valid bound, and optimal ones give the optimum.
 */
public final class TangentProof {
  /** How far beside the point, relative to its size, a pair of tangents touches, in turn. */
  private static final double[] OFFSETS = {1e-5, 1e-3};

  private final LinearProgram program;
  private final LinearProgram withTangents;
  private final SafeBound safeBound;
  private final SmoothTerms smooth;
  private final List<Term> terms;
  private final int[] equations;
  private final Sides sides;
  private final Box rootBox;
  private final Cuts cuts;
  private final double[] reduced;
  private double[] multipliers = {};

  /** Takes the program's row of each term that has an equation, and ranges that hold everywhere. */
  public TangentProof(
      LinearProgram program,
      SmoothTerms smooth,
      List<Term> terms,
      int[] equations,
      Sides sides,
      Box rootBox) {
    this.program = program;
    this.smooth = smooth;
    this.terms = terms;
    this.equations = equations;
    this.sides = sides;
    this.rootBox = rootBox;
    withTangents = new LinearProgram(program.columnCount());
    safeBound = new SafeBound(withTangents);
    reduced = new double[program.columnCount()];
    cuts = new Cuts(new double[reduced.length]);
  }

  public SafeBound safeBound() {
    return safeBound;
  }

  /** Returns the multiplier of one of the program's rows in the last proof. */
  public double multiplier(int row) {
    return row < multipliers.length ? multipliers[row] : 0;
  }

  /**
   * Returns a bound on the program's costs. A variable without bounds needs an exact reduced cost,
   * so if single tangents fail, pairs give the safe bound the freedom to refine their weights.
   */
  double bound(double[] point, double[] rowMultipliers) {
    build(List.of(point), rowMultipliers, 1);
    double bound = safeBound.evaluate(multipliers);
    for (int k = 0; k < OFFSETS.length && bound == Double.NEGATIVE_INFINITY; k++) {
      build(List.of(beside(point, OFFSETS[k]), beside(point, -OFFSETS[k])), rowMultipliers, 1);
      bound = safeBound.evaluate(multipliers);
    }
    return bound;
  }

  boolean provesInfeasible(double[] point, double[] rowMultipliers) {
    build(List.of(point), rowMultipliers, 0);
    return safeBound.provesInfeasible(multipliers);
  }

  private double[] beside(double[] point, double offset) {
    SplittableRandom random = new SplittableRandom(1);
    double[] moved = new double[point.length];
    for (int j = 0; j < moved.length; j++) {
      double size = Math.min(rootBox.width(j), 1 + Math.abs(point[j]));
      double share = random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1);
      moved[j] = point[j] + offset * share * size;
    }
    return moved;
  }

  private void build(List<double[]> points, double[] rowMultipliers, double costWeight) {
    for (int j = 0; j < reduced.length; j++) {
      withTangents.setBounds(j, program.lower(j), program.upper(j));
      withTangents.setCost(j, program.cost(j));
      reduced[j] = costWeight * program.cost(j);
    }
    withTangents.truncateRows(0);
    multipliers = Arrays.copyOf(rowMultipliers, program.rowCount() + points.size() * terms.size());
    for (int i = 0; i < program.rowCount(); i++) {
      Row row = program.row(i);
      withTangents.addRow(row);
      multipliers[i] =
          Double.isFinite(multipliers[i] > 0 ? row.lower() : row.upper()) ? multipliers[i] : 0;
      row.addTo(reduced, -multipliers[i]);
    }
    for (int t = terms.size() - 1; t >= 0; t--) {
      Term term = terms.get(t);
      double weight = smooth.contains(term.column()) ? reduced[term.column()] : 0;
      if (weight != 0 && term instanceof LinearTerm) {
        cancel(equations[t], term.column(), weight);
      } else if (weight != 0) {
        points.forEach(point -> addTangent(term, point, weight / points.size()));
      }
    }
  }

  private void addTangent(Term term, double[] point, double weight) {
    int side = weight > 0 ? 1 : -1;
    cuts.start(point, true);
    sides.estimator(term, side).separate(side, point, rootBox, cuts);
    for (Row cut : cuts.rows()) {
      if (side * cut.coefficient(term.column()) > 0) {
        cancel(withTangents.addRow(cut), term.column(), weight);
        return;
      }
    }
  }

  private void cancel(int index, int column, double weight) {
    Row row = withTangents.row(index);
    multipliers[index] = weight / row.coefficient(column);
    row.addTo(reduced, -multipliers[index]);
  }
}
