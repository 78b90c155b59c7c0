package org.cleave.engine.internal.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Some of the assignments of a problem's integers: those in a box that meet some rows. It is stated
 * as a problem, so a solve of it may keep just one of its optima.
 */
final class IntegerPart {
  private final Problem whole;
  private final int[] integers;
  private final Interval[] ranges;
  private final List<Constraint> exclusions;

  IntegerPart(Problem whole, int[] integers) {
    this(whole, integers, new Interval[integers.length], List.of());
    Arrays.setAll(ranges, k -> WholeNumbers.within(StatedNumbers.rangeOf(variable(k))));
  }

  private IntegerPart(
      Problem whole, int[] integers, Interval[] ranges, List<Constraint> exclusions) {
    this.whole = whole;
    this.integers = integers;
    this.ranges = ranges;
    this.exclusions = exclusions;
  }

  Problem problem() {
    Problem.Builder part = whole.toBuilder().subjectTo(exclusions);
    for (int k = 0; k < integers.length; k++) {
      if (ranges[k].lower() > variable(k).lower() || ranges[k].upper() < variable(k).upper()) {
        part.bounds(variable(k), ranges[k].lower(), ranges[k].upper());
      }
    }
    return part.build();
  }

  /**
   * Returns disjoint parts that hold all assignments of this one but a point's. The box is cut
   * until the point is one of its corners, which a single row then excludes (Balas and Jeroslow,
   * 1972).
   */
  List<IntegerPart> without(double[] point) {
    List<IntegerPart> parts = new ArrayList<>();
    Interval[] rest = ranges.clone();
    Sum.Builder distance = Sum.builder();
    double atCorner = 0;
    for (int k = 0; k < integers.length; k++) {
      double value = Math.rint(point[integers[k]]);
      if (rest[k].lower() < value && value < rest[k].upper()) {
        Interval[] below = rest.clone();
        below[k] = Interval.of(rest[k].lower(), value - 1);
        parts.add(new IntegerPart(whole, integers, below, exclusions));
        rest[k] = Interval.of(value, rest[k].upper());
      }
      if (rest[k].lower() < rest[k].upper()) {
        int inwards = value < rest[k].upper() ? 1 : -1;
        distance.add(inwards, variable(k));
        atCorner += inwards * value;
      }
    }
    List<Constraint> more = new ArrayList<>(exclusions);
    more.add(distance.build().atLeast(atCorner + 1));
    parts.add(new IntegerPart(whole, integers, rest, more));
    return parts;
  }

  private Variable variable(int k) {
    return whole.variables().get(integers[k]);
  }
}
