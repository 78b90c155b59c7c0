package org.cleave.dc.internal.parabola;

import java.util.Arrays;
import org.cleave.dc.internal.parabola.estimator.Operations;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finds good points of a {@link LinearSide} by successive linear programming, with a trust region
 * on the forms alone and an exact penalty on the nonlinear rows. On concave terms and
 * reverse-convex rows this is the DC algorithm. The integers stay fixed.
 */
final class FormDescent implements Heuristic {
  private static final int MAX_STEPS = 40;

  /** A descent is given up if so many more steps like its last would not reach the best value. */
  private static final int STEPS_OF_HOPE = 10;

  /** The step of a difference quotient, as a share of the range. */
  private static final double DIFFERENCE = 1e-7;

  /** A step must gain this share of the allowed gap. */
  private static final double PROGRESS = 0.01;

  /**
   * The trust region shrinks by this factor when a step gains less than this share of its promise.
   */
  private static final double SHRINK = 0.25;

  /** A row's penalty, against the change of the objective over the change of the row. */
  private static final double PENALTY = 100;

  /** A point is worth the engine's check if it misses no row by more than this share. */
  private static final double NEARLY_FEASIBLE = 1e-9;

  /**
   * While no point is known, the general local solver runs after so many descents, and each time
   * that they have doubled.
   */
  private static final int FIRST_GENERAL_SOLVE = 16;

  private final LinearSide polytope;
  private final Operations operations;
  private final double[] solution;
  private final Node node;
  private final Search search;
  private final Box root;
  private final int n;
  private final int firstSlack;
  private final LinearProgram program;
  private final Simplex simplex;
  private final double[] penalties;
  private final double[] trial;
  private @Nullable LocalSearch general;
  private long failures;

  /** Takes the array in which the relaxation leaves its solution on the forms. */
  FormDescent(LinearSide polytope, Operations operations, double[] solution, Node node) {
    this.polytope = polytope;
    this.operations = operations;
    this.solution = solution;
    this.node = node;
    search = node.search();
    root = polytope.space.newRootBox();
    n = root.size();
    firstSlack = polytope.variableCount + n;
    program = polytope.newProgram(1, 2 * operations.rows.length);
    simplex = new Simplex(program, node.work());
    simplex.preferDual();
    penalties = new double[operations.rows.length];
    trial = new double[program.columnCount()];
  }

  @Override
  public Part part() {
    return Part.FORM_DESCENT;
  }

  @Override
  public void offerSolution() {
    if (applies()) {
      offer(node.point(), solution);
    }
  }

  @Override
  public boolean applies() {
    return node.hasPoint() && node.preparation().isWhole(node.point());
  }

  @Override
  public void run() {
    double[] variables = node.point();
    for (int j = 0; node.domain().hasColumns() && j < variables.length; j++) {
      Box box = node.domain().box();
      program.setBounds(
          j,
          box.isInteger(j) ? Math.rint(variables[j]) : box.lower(j),
          box.isInteger(j) ? Math.rint(variables[j]) : box.upper(j));
    }
    descend(variables, solution.clone());
    if (search.bestValue() == Double.POSITIVE_INFINITY
        && ++failures >= FIRST_GENERAL_SOLVE
        && Long.bitCount(failures) == 1) {
      general = general == null ? new LocalSearch(node) : general;
      general.searchFrom(variables);
    }
  }

  /** Offers a point if it looks feasible and better, and returns its value with the penalties. */
  private double offer(double[] variables, double[] forms) {
    double value = operations.evaluate(forms) + polytope.cost(variables);
    double penalty = 0;
    boolean feasible = true;
    for (int i = 0; i < penalties.length; i++) {
      Row row = polytope.row(polytope.firstNonlinear + i);
      double body = row.dot(variables) + operations.rows[i].value;
      double violation = Math.max(0, Math.max(row.lower() - body, body - row.upper()));
      feasible &= violation <= NEARLY_FEASIBLE * (1 + Math.abs(body));
      penalty += penalties[i] * violation;
    }
    if (feasible && value < search.bestValue()) {
      double[] point = new double[polytope.variableCount];
      for (int j = 0; j < point.length; j++) {
        point[j] = polytope.space.root.clamp(j, variables[j]);
      }
      search.offer(point);
    }
    return value + penalty;
  }

  private void descend(double[] variables, double[] forms) {
    double radius = 1;
    Arrays.fill(penalties, 0);
    double constant = linearize(forms);
    double merit = offer(variables, forms);
    double[] next = new double[n];
    for (int step = 0; step < MAX_STEPS && Double.isFinite(constant + merit); step++) {
      if (!solve(forms, radius, next)) {
        return;
      }
      double promised = merit - simplex.objective() - constant;
      double gain = merit - offer(trial, next);
      if (!(gain > SHRINK * promised)) {
        radius = SHRINK * distance(forms, next);
      }
      if (gain > 0) {
        merit -= gain;
        System.arraycopy(next, 0, forms, 0, n);
        constant = linearize(forms);
      }
      boolean hopeless = merit - STEPS_OF_HOPE * promised > search.bestValue();
      if (hopeless || !(promised > PROGRESS * search.tolerance(merit))) {
        return;
      }
    }
  }

  private boolean solve(double[] forms, double radius, double[] next) {
    for (int k = 0; k < n; k++) {
      double reach = radius * root.width(k);
      program.setBounds(
          polytope.variableCount + k,
          root.clamp(k, forms[k] - reach),
          root.clamp(k, forms[k] + reach));
    }
    if (simplex.solve() != LpStatus.OPTIMAL) {
      return false;
    }
    simplex.values(trial);
    for (int k = 0; k < n; k++) {
      next[k] = root.clamp(k, trial[polytope.variableCount + k]);
    }
    return true;
  }

  private double distance(double[] from, double[] to) {
    double most = 0;
    for (int k = 0; k < n; k++) {
      most = root.width(k) > 0 ? Math.max(most, Math.abs(to[k] - from[k]) / root.width(k)) : most;
    }
    return most;
  }

  /** Writes the tangents at a point into the program, and returns the constant of its objective. */
  private double linearize(double[] forms) {
    int rows = penalties.length;
    double[] values = valuesAt(forms);
    double[][] slopes = new double[rows + 1][n + 2 * rows];
    double[] constants = values.clone();
    double[] variations = new double[rows + 1];
    for (int k = 0; k < n; k++) {
      double[] moved = forms.clone();
      double inward = forms[k] - root.lower(k) < root.upper(k) - forms[k] ? 1 : -1;
      moved[k] += inward * DIFFERENCE * root.width(k);
      double[] beside = valuesAt(moved);
      for (int i = 0; i <= rows && moved[k] != forms[k]; i++) {
        slopes[i][k] = (beside[i] - values[i]) / (moved[k] - forms[k]);
        constants[i] -= slopes[i][k] * forms[k];
        variations[i] += Math.abs(slopes[i][k]) * root.width(k);
      }
    }
    if (!Double.isFinite(Arrays.stream(constants).sum())) {
      return Double.NaN;
    }
    for (int k = 0; k < n; k++) {
      program.setCost(polytope.variableCount + k, slopes[rows][k]);
    }
    double scale = variations[rows] + Math.abs(values[rows]) + polytope.costSize();
    for (int i = 0; i < rows; i++) {
      if (penalties[i] == 0) {
        penalties[i] = PENALTY * (scale > 0 ? scale : 1) / (variations[i] > 0 ? variations[i] : 1);
      }
      setRow(i, slopes[i], constants[i]);
    }
    return constants[rows];
  }

  private void setRow(int i, double[] coefficients, double constant) {
    for (int side = 0; side < 2; side++) {
      coefficients[n + 2 * i + side] = 1 - 2 * side;
      program.setBounds(firstSlack + 2 * i + side, 0, Double.POSITIVE_INFINITY);
      program.setCost(firstSlack + 2 * i + side, penalties[i]);
    }
    int index = polytope.firstNonlinear + i;
    Row row = polytope.row(index);
    program.setRow(
        index,
        polytope.extended(
            index,
            polytope.variableCount,
            coefficients,
            row.lower() - constant,
            row.upper() - constant));
  }

  /** Returns the values of the nonlinear rows, and then that of the objective. */
  private double[] valuesAt(double[] forms) {
    double[] values = new double[penalties.length + 1];
    values[penalties.length] = operations.evaluate(forms);
    for (int i = 0; i < penalties.length; i++) {
      values[i] = operations.rows[i].value;
    }
    return values;
  }
}
