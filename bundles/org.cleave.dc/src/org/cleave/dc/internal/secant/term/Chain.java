package org.cleave.dc.internal.secant.term;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.UnaryFunction;

/** A multiple of a chain of built-in functions of one argument, such as 3·log(1 + sqrt(y)). */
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
    Interval range = y;
    Curvature curvature = Curvature.AFFINE;
    for (Link link : links) {
      Interval argument = link.argument(range);
      UnaryFunction function = link.function();
      if (!argument.intersect(function.domain()).equals(argument)) {
        return false;
      }
      Curvature inner = link.scale() < 0 ? curvature.negated() : curvature;
      Interval slope = function.slope(argument);
      Curvature passed =
          inner == Curvature.AFFINE || slope.lower() >= 0
              ? inner
              : slope.upper() <= 0 ? inner.negated() : Curvature.UNKNOWN;
      curvature = function.curvatureOn(argument).plus(passed);
      range = function.range(argument);
    }
    return (weight < 0 ? curvature.negated() : curvature).isConcave();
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
  double floorAt(double y) {
    Interval range = Interval.of(y);
    for (Link link : links) {
      range = link.function().range(link.argument(range));
    }
    return range.isEmpty() ? Double.NEGATIVE_INFINITY : range.times(weight).lower();
  }
}
