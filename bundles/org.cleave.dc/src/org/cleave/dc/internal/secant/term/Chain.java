package org.cleave.dc.internal.secant.term;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.curve.CompositionRules;
import org.cleave.reform.internal.curve.Formula;

/** A multiple of a chain of functions of one argument, such as 3·log(1 + sqrt(y)). */
public final class Chain {
  /** The step from t to function(scale · t + shift). */
  public record Link(UnaryFunction function, double scale, double shift) {
    Interval argument(Interval t) {
      return t.times(scale).plus(shift);
    }
  }

  private final double weight;
  private final Link[] links;

  /** Takes the innermost link first. */
  public Chain(double weight, List<Link> links) {
    this.weight = weight;
    this.links = links.toArray(new Link[0]);
  }

  /** Returns whether it is defined and concave on an interval, by the rules of composition. */
  public boolean isConcaveOn(Interval y) {
    List<Formula.Step> steps = new ArrayList<>();
    for (Link link : links) {
      steps.add(new Formula.Linear(link.shift(), List.of(link.scale()), List.of(steps.size())));
      steps.add(new Formula.Apply(link.function(), steps.size()));
    }
    steps.add(new Formula.Linear(0, List.of(weight), List.of(steps.size())));
    Formula formula = new Formula(steps, () -> {});
    boolean concave = CompositionRules.curvature(formula, y).isConcave();
    // A secant needs only the ends. A tangent between them lets the engine refute a false claim.
    return concave
        && (!y.isBounded() || !Double.isNaN(formula.value(y.lower() / 2 + y.upper() / 2)));
  }

  double valueAt(double y) {
    double t = y;
    for (Link link : links) {
      t = link.function().value(link.scale() * t + link.shift());
    }
    return weight * t;
  }

  double slopeAt(double y) {
    double t = y;
    double slope = weight;
    for (Link link : links) {
      double argument = link.scale() * t + link.shift();
      slope *= link.scale() * link.function().derivative(argument);
      t = link.function().value(argument);
    }
    return slope;
  }

  /** Returns a number that is not above the exact value. */
  public double floorAt(double y) {
    Interval range = Interval.of(y);
    for (Link link : links) {
      range = link.function().range(link.argument(range));
    }
    return range.isEmpty() ? Double.NEGATIVE_INFINITY : range.times(weight).lower();
  }
}
