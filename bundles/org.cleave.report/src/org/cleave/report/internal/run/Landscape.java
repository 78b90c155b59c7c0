package org.cleave.report.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/**
 * An objective of one or two variables, which can be drawn, and the axes of the search that are
 * affine in them. The solver tells where a point lies on the axes but not by which formula, so each
 * formula is fitted to three points and checked on others.
 */
public final class Landscape {
  private static final double FIT_TOLERANCE = 1e-9;

  /** Where the fit is checked, in shares of each variable's range: on no line or symmetry. */
  private static final double[][] CHECKS = {{0.13, 0.91, 0.29}, {0.97, 0.07, 0.83}};

  private final Problem problem;
  private final List<Variable> variables;
  private final int[] columns;
  private final List<Optional<AxisForm>> forms = new ArrayList<>();

  private Landscape(Problem problem, List<Variable> used, int axes, UnaryOperator<double[]> map) {
    this.problem = problem;
    columns = used.stream().mapToInt(problem.variables()::indexOf).sorted().toArray();
    variables = Arrays.stream(columns).mapToObj(problem.variables()::get).toList();
    for (int axis = 0; axis < axes; axis++) {
      forms.add(fit(axis, map));
    }
  }

  /** Returns the landscape of a problem, if it has one. The map takes a point to the axes. */
  static Optional<Landscape> of(Problem problem, int axes, UnaryOperator<double[]> map) {
    List<Variable> used =
        problem.variables().size() == 2 ? problem.variables() : problem.objective().variables();
    return used.isEmpty() || used.size() > 2
        ? Optional.empty()
        : Optional.of(new Landscape(problem, used, axes, map));
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the one or two variables. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns an axis as a function of the variables, if it is an affine one. */
  public Optional<AxisForm> form(int axis) {
    return forms.get(axis);
  }

  /** Picks the values of the variables from a point of the problem. */
  List<Double> site(double[] point) {
    return Arrays.stream(columns).mapToObj(column -> point[column]).toList();
  }

  private Optional<AxisForm> fit(int axis, UnaryOperator<double[]> map) {
    ToDoubleFunction<double[]> place =
        point -> {
          double[] coordinates = map.apply(point.clone());
          return axis < coordinates.length ? coordinates[axis] : Double.NaN;
        };
    double[] base = probe(0.25, 0.25, 0.25);
    double level = place.applyAsDouble(base);
    double[] moved = probe(0.75, 0.25, 0.25);
    double first = slope(place.applyAsDouble(moved) - level, first(moved) - first(base));
    moved = probe(0.25, 0.75, 0.25);
    double second = slope(place.applyAsDouble(moved) - level, second(moved) - second(base));
    AxisForm form =
        new AxisForm(first, second, level - first * first(base) - second * second(base));
    for (double[] shares : CHECKS) {
      double[] point = probe(shares[0], shares[1], shares[2]);
      double actual = place.applyAsDouble(point);
      double error = Math.abs(actual - form.at(first(point), second(point)));
      if (Double.isNaN(error) || error > FIT_TOLERANCE * (1 + Math.abs(actual) + Math.abs(level))) {
        return Optional.empty();
      }
    }
    return first == 0 && second == 0 ? Optional.empty() : Optional.of(form);
  }

  private static double slope(double rise, double run) {
    return run == 0 ? 0 : rise / run;
  }

  private double first(double[] point) {
    return point[columns[0]];
  }

  private double second(double[] point) {
    return columns.length == 2 ? point[columns[1]] : 0;
  }

  private double[] probe(double firstShare, double secondShare, double othersShare) {
    double[] point = problem.variables().stream().mapToDouble(v -> at(v, othersShare)).toArray();
    for (int i = 0; i < columns.length; i++) {
      point[columns[i]] = at(variables.get(i), i == 0 ? firstShare : secondShare);
    }
    return point;
  }

  private static double at(Variable variable, double share) {
    double lower = variable.lower();
    double upper = variable.upper();
    if (Double.isFinite(lower)) {
      return lower + share * (Double.isFinite(upper) ? upper - lower : 1);
    }
    return Double.isFinite(upper) ? upper - share : share;
  }
}
