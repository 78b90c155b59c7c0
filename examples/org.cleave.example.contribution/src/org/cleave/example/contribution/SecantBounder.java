package org.cleave.example.contribution;

import java.util.List;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Interval;
import org.cleave.model.Variable;

/**
 * Bounds a product of positive factors, after Falk and Soland's method for separable problems.
 *
 * <p>A region limits the value y of each factor. There log y lies above its secant, so the sum of
 * the secants, which is affine in the variables, lies below the logarithm of the product. Its least
 * value on the whole box is a bound, and the corner that attains it is a feasible point. Splitting
 * the factor whose secant is farthest off at that corner makes it exact there. A region costs
 * O(factors · variables).
 */
final class SecantBounder implements Bounder {
  private final List<Variable> variables;
  private final List<Affine> factors;
  private final Search search;

  SecantBounder(List<Variable> variables, List<Affine> factors, Search search) {
    this.variables = variables;
    this.factors = factors;
    this.search = search;
  }

  @Override
  public Region root() {
    return Region.box(
        factors.stream().mapToDouble(factor -> factor.range().lower()).toArray(),
        factors.stream().mapToDouble(factor -> factor.range().upper()).toArray());
  }

  @Override
  public Region bound(Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    Affine secants = new Affine(variables);
    for (int i = 0; i < lower.length; i++) {
      search.check();
      double slope = slope(lower[i], upper[i]);
      secants.add(slope, factors.get(i));
      // Whatever the slope's rounding, log y − slope · y is concave, and so least at an end.
      secants.add(intercept(lower[i], slope).hull(intercept(upper[i], slope)));
    }
    double[] corner = secants.lowestCorner();
    search.offer(corner);
    double[] values = factors.stream().mapToDouble(factor -> factor.valueAt(corner)).toArray();
    // Another thread may split the region, so all that the split needs travels in it.
    return region.withBound(around(Math.exp(secants.range().lower())).lower()).withNumbers(values);
  }

  @Override
  public List<Region> split(Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    double[] y = region.numbers();
    int worst = -1;
    double worstError = 0;
    for (int i = 0; i < y.length; i++) {
      double error = Math.log(y[i] / lower[i]) - slope(lower[i], upper[i]) * (y[i] - lower[i]);
      if (lower[i] < y[i] && y[i] < upper[i] && error > worstError) {
        worst = i;
        worstError = error;
      }
    }
    return worst < 0 ? List.of() : region.splitAt(worst, y[worst]);
  }

  private static double slope(double from, double to) {
    return from < to ? Math.log1p((to - from) / from) / (to - from) : 1 / from;
  }

  private static Interval intercept(double y, double slope) {
    return around(Math.log(y)).minus(Interval.of(y).times(slope));
  }

  /** Encloses the true value of a logarithm or an exponential, which Java gives to one ulp. */
  private static Interval around(double rounded) {
    double error = 2 * Math.ulp(rounded);
    return Interval.of(rounded - error, rounded + error);
  }
}
