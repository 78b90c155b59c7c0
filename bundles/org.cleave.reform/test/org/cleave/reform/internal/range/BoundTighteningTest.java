package org.cleave.reform.internal.range;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cleave.model.Interval;
import org.junit.jupiter.api.Test;

/** Bound tightening on the triangle with corners (0, 0), (2, 1) and (1, 3). */
class BoundTighteningTest {
  private static final double[][] CORNERS = {{0, 0}, {2, 1}, {1, 3}};

  /** Counts its solves. */
  private static final class Triangle implements BoundTightening.ConvexSet {
    private double[] point = {Double.NaN, Double.NaN};
    private int solves;

    @Override
    public double least(int column, int sign) {
      solves++;
      point =
          Collections.min(
              List.of(CORNERS), Comparator.comparingDouble(corner -> sign * corner[column]));
      return sign * point[column];
    }

    @Override
    public double valueOf(int column) {
      return point[column];
    }
  }

  @Test
  void findsTheRangesAndSkipsAnEndThatASolutionHasReached() {
    Box box = new Box(new double[] {Double.NEGATIVE_INFINITY, 0}, new double[] {9, 9});
    Triangle triangle = new Triangle();
    BoundTightening.narrow(box, new int[] {0, 1}, triangle, BoundTightening.ROUNDING_SHARE);
    assertEquals(
        List.of(Interval.of(0, 2), Interval.of(0, 3)), List.of(box.range(0), box.range(1)));
    assertEquals(3, triangle.solves);
  }

  @Test
  void emptiesABoxThatMissesTheSet() {
    Box box = new Box(new double[] {5, 0}, new double[] {9, 9});
    BoundTightening.narrow(box, new int[] {0, 1}, new Triangle(), BoundTightening.ROUNDING_SHARE);
    assertTrue(box.isEmpty());
  }
}
