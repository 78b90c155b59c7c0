package org.cleave.engine.internal.legacy.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.legacy.curve.Intervals;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;

/**
 * w = f(x, y) for a contributed function of several arguments, bounded by what it declares.
 *
 * <p>Let side · f be convex in x, and concave in each y. At every vertex v of the box of y, the
 * tangent in x lies under f(·, v). A common plane under all these tangents then lies under f, since
 * a concave function is least at a vertex. That costs 2^|y| evaluations. Without declared curvature
 * the plane comes from the declared slopes.
 */
public final class DeclaredTerm extends Term {
  private static final int MAX_CONCAVE_ARGUMENTS = 12;

  private final MathFunction function;

  public DeclaredTerm(int column, MathFunction function, int[] arguments) {
    super(column, arguments);
    this.function = function;
  }

  @Override
  public Interval range(Box box) {
    List<Interval> ranges = domainRanges(box);
    if (ranges.contains(Interval.EMPTY)) {
      return Interval.EMPTY;
    }
    double[] centre = new double[arguments.length];
    Arrays.setAll(centre, i -> Intervals.middle(ranges.get(i).lower(), ranges.get(i).upper()));
    double least = new Plane(1, centre, ranges).least();
    return function
        .range(ranges)
        .intersect(Interval.of(least, -new Plane(-1, centre, ranges).least()));
  }

  @Override
  public void narrowArguments(Box box) {
    for (int i = 0; i < arguments.length; i++) {
      box.narrow(arguments[i], function.domain(i));
    }
  }

  @Override
  public boolean isConvex(int side, Box box) {
    for (int i = 0; i < arguments.length; i++) {
      if (curvature(side, i) != Curvature.CONVEX && box.width(arguments[i]) > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Interval slope(int index, Box box) {
    return function.slopeRange(index, domainRanges(box));
  }

  private Curvature curvature(int side, int index) {
    return side > 0 ? function.curvature(index) : function.curvature(index).negated();
  }

  private List<Interval> domainRanges(Box box) {
    List<Interval> ranges = argumentRanges(box);
    for (int i = 0; i < arguments.length; i++) {
      ranges.set(i, ranges.get(i).intersect(function.domain(i)));
    }
    return ranges;
  }

  /** The inequality side · f(z) ≥ height + side · gradient · (z − at) on a box. */
  private final class Plane {
    private static final double ACCURACY = 1e-13;

    private final int side;
    private final double[] at;
    private final List<Interval> ranges;
    private final List<Integer> concave = new ArrayList<>();
    private final double[] gradient;
    private final double height;

    Plane(int side, double[] at, List<Interval> ranges) {
      this.side = side;
      this.at = at;
      this.ranges = ranges;
      boolean declared = true;
      for (int i = 0; i < at.length; i++) {
        if (curvature(side, i) != Curvature.CONVEX && ranges.get(i).width() > 0) {
          concave.add(i);
          declared &= curvature(side, i).isConcave() && ranges.get(i).isBounded();
        }
      }
      gradient = function.subgradient(at).clone();
      height =
          declared && concave.size() <= MAX_CONCAVE_ARGUMENTS
              ? heightByVertices()
              : heightBySlopes();
    }

    double least() {
      double least = height;
      for (int i = 0; i < at.length; i++) {
        least += fall(i, Interval.of(side * gradient[i]));
      }
      return least - ACCURACY * Math.abs(least);
    }

    private double heightByVertices() {
      for (int i : concave) {
        double[] moved = at.clone();
        moved[i] = ranges.get(i).upper();
        double top = function.value(moved);
        moved[i] = ranges.get(i).lower();
        gradient[i] = (top - function.value(moved)) / ranges.get(i).width();
      }
      double lowest = Double.POSITIVE_INFINITY;
      for (int mask = 0; mask < 1 << concave.size(); mask++) {
        double[] vertex = at.clone();
        for (int c = 0; c < concave.size(); c++) {
          Interval range = ranges.get(concave.get(c));
          vertex[concave.get(c)] = (mask >> c & 1) == 0 ? range.lower() : range.upper();
        }
        lowest = Math.min(lowest, heightAt(vertex));
      }
      return lowest;
    }

    private double heightAt(double[] vertex) {
      double value = side * function.value(vertex);
      double[] slopes = function.subgradient(vertex);
      double level = value - ACCURACY * Math.abs(value);
      for (int i = 0; i < at.length; i++) {
        level +=
            concave.contains(i)
                ? -side * gradient[i] * (vertex[i] - at[i])
                : fall(i, Interval.of(side * (slopes[i] - gradient[i])));
      }
      return level;
    }

    private double heightBySlopes() {
      double value = side * function.value(at);
      double level = value - ACCURACY * Math.abs(value);
      for (int i = 0; i < at.length; i++) {
        level += fall(i, function.slopeRange(i, ranges).plus(-gradient[i]).times(side));
      }
      return level;
    }

    /** Bounds slope · (z − at) from below over an argument's range. */
    private double fall(int index, Interval slope) {
      Interval change = slope.times(ranges.get(index).plus(-at[index]));
      return change.isEmpty() ? Double.NEGATIVE_INFINITY : change.lower();
    }
  }
}
