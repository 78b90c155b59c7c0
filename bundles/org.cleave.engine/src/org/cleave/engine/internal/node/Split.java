package org.cleave.engine.internal.node;

import java.util.List;
import org.cleave.engine.spi.Region;
import org.cleave.reform.internal.range.Box;

/** A spatial split: on an axis, one part ends and the other starts. Nothing between is needed. */
public record Split(int axis, double end, double start) {
  public static final Split NONE = new Split(-1, 0, 0);

  /**
   * A range narrower than this share of its distance from zero, or of the least size, is a point.
   */
  private static final double LEAST_WIDTH = 1e-11;

  private static final double LEAST_SIZE = 1e-3;
  private static final double FARTHEST = 1e18;

  public static Split at(int axis, double level) {
    return new Split(axis, level, level);
  }

  /** Returns whether doubles can still divide a range. */
  public static boolean isPossible(Box box, int column) {
    double size = box.leastMagnitude(column);
    return box.width(column) > LEAST_WIDTH * Math.max(size, LEAST_SIZE)
        && (size < FARTHEST || Double.isFinite(box.width(column)));
  }

  public boolean exists() {
    return axis >= 0;
  }

  /** Returns the split of an integer axis with some upper end, whose parts share no value. */
  public Split betweenWholeNumbers(double upper) {
    double floor = Math.min(Math.floor(end), upper - 1);
    return floor + 1 == floor
        ? this
        : new Split(axis, floor, Math.max(floor + 1, Math.min(Math.floor(start), upper)));
  }

  public List<Region> partsOf(Region region) {
    return exists()
        ? List.of(region.splitAt(axis, end).get(0), region.splitAt(axis, start).get(1))
        : List.of();
  }
}
