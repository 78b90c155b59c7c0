package org.cleave.example.contribution;

import java.util.List;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.LinearBound;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Sum;

/**
 * Bounds a product of positive factors, after Falk and Soland. A region limits each factor y. There
 * log y lies above its secant, so a linear program over the secants bounds the product's logarithm.
 * Splitting the factor whose secant is farthest off at its solution makes that secant exact there.
 */
record SecantBounder(ProductType.ProductPlan plan, Search search) implements Bounder {
  @Override
  public Region root() {
    return Region.box(
        plan.factors().stream().mapToDouble(y -> y.range().lower()).toArray(),
        plan.factors().stream().mapToDouble(y -> y.range().upper()).toArray());
  }

  @Override
  public Region bound(Region region) {
    double[] lower = region.lower();
    double[] upper = region.upper();
    Problem.Builder linear = plan.problem().toBuilder();
    Sum.Builder secants = Sum.builder();
    Interval intercepts = Interval.of(0);
    for (int i = 0; i < lower.length; i++) {
      double slope = slope(lower[i], upper[i]);
      secants.add(slope, plan.factors().get(i));
      linear.subjectTo(plan.factors().get(i).between(lower[i], upper[i]));
      // Whatever the slope's rounding, log y − slope · y is concave, and so least at an end.
      intercepts = intercepts.plus(intercept(lower[i], slope).hull(intercept(upper[i], slope)));
    }
    LinearBound least =
        LinearBound.of(linear.objective(Sense.MINIMIZE, secants.build()).build(), search);
    search.offer(least.point());
    // Java gives a logarithm or an exponential to one ulp.
    double bound = Math.exp(Math.nextDown(least.bound() + intercepts.lower())) * (1 - 0x1p-50);
    // Another thread may split the region, so all that the split needs travels in it.
    return region.withBound(bound).withNumbers(plan.coordinates(least.point()));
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
    return Interval.of(1 - 0x1p-50, 1 + 0x1p-50)
        .times(Math.log(y))
        .minus(Interval.of(y).times(slope));
  }
}
