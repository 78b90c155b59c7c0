package org.cleave.report.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/**
 * An objective of one or two variables, which can be drawn, and the axes of the search that are
 * affine in them. The solver tells where a point lies on the axes but not by which formula, so each
 * formula is fitted to three points and checked on others.
 */
public final class Landscape {
  private static final double FIT_TOLERANCE = 1e-9;

  /**
   * The points, in shares of the ranges of the first variable, the second and all others. The first
   * three give the fit. The rest check it, and lie on no line or symmetry.
   */
  private static final double[][] SHARES = {
    {0.25, 0.25, 0.25},
    {0.75, 0.25, 0.25},
    {0.25, 0.75, 0.25},
    {0.13, 0.91, 0.29},
    {0.97, 0.07, 0.83}
  };

  /** The values of the two variables at a point, and its place on the axes. */
  private record Probe(double first, double second, List<Double> coordinates) {
    double on(int axis) {
      return axis < coordinates.size() ? coordinates.get(axis) : Double.NaN;
    }
  }

  private final Problem problem;
  private final List<Variable> variables;
  private final int[] columns;
  private final List<Optional<AxisForm>> forms;

  private Landscape(Problem problem, List<Variable> used, int axes, UnaryOperator<double[]> map) {
    this.problem = problem;
    columns = used.stream().mapToInt(problem.variables()::indexOf).sorted().toArray();
    variables = Arrays.stream(columns).mapToObj(problem.variables()::get).toList();
    List<Probe> probes = Arrays.stream(SHARES).map(shares -> probe(shares, map)).toList();
    forms = IntStream.range(0, axes).mapToObj(axis -> fit(axis, probes)).toList();
  }

  /** Returns the landscape of a problem, if it has one. The map takes a point to the axes. */
  static Optional<Landscape> of(Problem problem, int axes, UnaryOperator<double[]> map) {
    List<Variable> used =
        problem.variables().size() == 2 ? problem.variables() : problem.objective().variables();
    return axes == 0 || used.isEmpty() || used.size() > 2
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

  private static Optional<AxisForm> fit(int axis, List<Probe> probes) {
    Probe base = probes.get(0);
    double level = base.on(axis);
    double first = slope(probes.get(1).on(axis) - level, probes.get(1).first() - base.first());
    double second = slope(probes.get(2).on(axis) - level, probes.get(2).second() - base.second());
    AxisForm form =
        new AxisForm(first, second, level - first * base.first() - second * base.second());
    for (Probe probe : probes) {
      double actual = probe.on(axis);
      double error = Math.abs(actual - form.at(probe.first(), probe.second()));
      if (Double.isNaN(error) || error > FIT_TOLERANCE * (1 + Math.abs(actual) + Math.abs(level))) {
        return Optional.empty();
      }
    }
    return first == 0 && second == 0 ? Optional.empty() : Optional.of(form);
  }

  private static double slope(double rise, double run) {
    return run == 0 ? 0 : rise / run;
  }

  private Probe probe(double[] shares, UnaryOperator<double[]> map) {
    double[] point = problem.variables().stream().mapToDouble(v -> at(v, shares[2])).toArray();
    double[] site = new double[2];
    for (int i = 0; i < columns.length; i++) {
      site[i] = at(variables.get(i), shares[i]);
      point[columns[i]] = site[i];
    }
    return new Probe(site[0], site[1], Arrays.stream(map.apply(point)).boxed().toList());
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
