package org.cleave.check.internal;

import static org.cleave.check.internal.RandomModel.COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * Writes proofs for a {@link RandomModel} by branch-and-bound, knowing only doubles and nothing of
 * the checker. A node closes if a Farkas ray of its relaxation does. A node that is still open at
 * the greatest depth is claimed to close anyway, so a false claim gets a nearly valid proof.
 */
final class Prover {
  private static final String[] NAMES = {" x0", " x1", " x3", " y0", " y1", ""};
  private static final int DEEPEST = 16;
  private static final double MARGIN = 1e-9;

  /**
   * A linear inequality, and the terms that give it, with %1$s for a weight and %2$s for −1 times
   * it.
   */
  private record Row(double[] coefficients, String terms) {}

  private final RandomModel model;
  private final List<Row> fixedRows = new ArrayList<>();
  private final StringBuilder steps = new StringBuilder();
  private boolean honest = true;

  Prover(RandomModel model, double bound) {
    this.model = model;
    steps.append("define y0 : 1 x0 x1\ndefine y1 " + model.shape.call() + "\n");
    for (int i = 0; i < model.rows.size(); i++) {
      steps.append("expand f" + i + " :" + polynomial(model.rows.get(i)) + " : 1 lr" + i + "\n");
      fixedRows.add(new Row(model.rows.get(i), " %1$s f" + i));
    }
    double[] cutoff = Arrays.stream(model.cost).map(c -> -c).toArray();
    steps.append("expand f2 : 1 x2" + polynomial(cutoff) + " 1e-12 : " + 1 / 0.3 + " lr2\n");
    cutoff[COLUMNS] = bound;
    fixedRows.add(new Row(cutoff, " %1$s f2 %1$s o"));
    node(RandomModel.LOWER, RandomModel.UPPER, 0);
  }

  String steps() {
    return steps.toString();
  }

  /** Returns whether every leaf had a ray. */
  boolean isHonest() {
    return honest;
  }

  private void node(double[] lower, double[] upper, int depth) {
    List<Row> rows = new ArrayList<>(fixedRows);
    addBounds(rows, lower, upper);
    String curves = addCurves(rows, lower[0], upper[0]);
    PointValuePair ray = ray(rows);
    boolean closes = ray.getValue() < -1e-7;
    if (closes || depth == DEEPEST || !honest) {
      honest &= closes;
      steps.append(curves).append("narrow y0 y1\nclose :");
      for (int i = 0; i < rows.size(); i++) {
        double weight = ray.getPoint()[i];
        steps.append(weight > 0 ? rows.get(i).terms.formatted(weight, -weight) : "");
      }
      steps.append('\n');
      return;
    }
    int j = lower[2] < upper[2] ? 2 : upper[1] - lower[1] > upper[0] - lower[0] ? 1 : 0;
    double[] leftUpper = upper.clone();
    double[] rightLower = lower.clone();
    double middle = (lower[j] + upper[j]) / 2;
    leftUpper[j] = j == 2 ? Math.floor(middle) : middle;
    rightLower[j] = j == 2 ? leftUpper[j] + 1 : middle;
    steps.append("split" + NAMES[j] + " <= " + leftUpper[j] + "\n");
    node(lower, leftUpper, depth + 1);
    steps.append("else\n");
    node(rightLower, upper, depth + 1);
    steps.append("join\n");
  }

  /** The bounds need no terms, since the checker charges the leftover to them. */
  private static void addBounds(List<Row> rows, double[] lower, double[] upper) {
    for (int side = 0; side < 6; side++) {
      double[] row = new double[COLUMNS + 1];
      row[side / 2] = side % 2 == 0 ? 1 : -1;
      row[COLUMNS] = side % 2 == 0 ? -lower[side / 2] : upper[side / 2];
      rows.add(new Row(row, ""));
    }
    for (int corner = 0; corner < 4; corner++) {
      double a = corner < 2 ? lower[0] : upper[0];
      double b = corner % 2 == 0 ? lower[1] : upper[1];
      int sign = corner == 0 || corner == 3 ? 1 : -1;
      String bounds = (corner < 2 ? " lx0" : " ux0") + (corner % 2 == 0 ? " lx1" : " ux1");
      rows.add(
          new Row(
              new double[] {-sign * b, -sign * a, 0, sign, 0, sign * a * b},
              " %1$s" + bounds + (sign > 0 ? " %1$s dy0" : " %2$s dy0")));
    }
  }

  /** The curve lies within its curvature times width²/8 of its secant. */
  private String addCurves(List<Row> rows, double from, double to) {
    DoubleUnaryOperator f = model.shape.function();
    double slope = (f.applyAsDouble(to) - f.applyAsDouble(from)) / (to - from);
    double intercept = f.applyAsDouble(from) - slope * from;
    double sag = model.shape.curvature() * (to - from) * (to - from) / 8 + MARGIN;
    StringBuilder text = new StringBuilder();
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] row = {-sign * slope, 0, 0, 0, sign, sag - sign * intercept};
      text.append("curve f" + (4 + sign) + " x0 :" + polynomial(row) + "\n");
      rows.add(new Row(row, " %1$s f" + (4 + sign)));
    }
    return text.toString();
  }

  /** Finds weights that sum to one, cancel all columns, and leave the least constant. */
  private static PointValuePair ray(List<Row> rows) {
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int j = 0; j < COLUMNS; j++) {
      constraints.add(new LinearConstraint(column(rows, j), Relationship.EQ, 0));
    }
    double[] ones = rows.stream().mapToDouble(row -> 1).toArray();
    constraints.add(new LinearConstraint(ones, Relationship.EQ, 1));
    return new SimplexSolver(1e-10, 10, 1e-13)
        .optimize(
            new LinearObjectiveFunction(column(rows, COLUMNS), 0),
            new LinearConstraintSet(constraints),
            new NonNegativeConstraint(true),
            PivotSelectionRule.DANTZIG);
  }

  private static double[] column(List<Row> rows, int j) {
    return rows.stream().mapToDouble(row -> row.coefficients[j]).toArray();
  }

  private static String polynomial(double[] row) {
    StringBuilder text = new StringBuilder();
    for (int j = 0; j < row.length; j++) {
      text.append(row[j] == 0 ? "" : " " + row[j] + NAMES[j]);
    }
    return text.toString();
  }
}
