package org.cleave.engine.internal.node;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cleave.reform.internal.range.Box;

/**
 * The bounds in which a node differs from the root, as immutable, plain data. Each change is an end
 * with its value: end 2j is the lower bound of the presolved problem's variable j, and 2j + 1 its
 * upper bound. An end may come twice; the tighter value holds.
 */
public final class BoundChanges {
  public static final BoundChanges NONE = new BoundChanges(new int[0], new double[0]);

  private final int[] ends;
  private final double[] values;

  /** Takes over the arrays. */
  public BoundChanges(int[] ends, double[] values) {
    this.ends = ends;
    this.values = values;
  }

  /** Returns how a box differs from a wider one in some variables. */
  static BoundChanges between(Box wider, Box box, int[] variables) {
    int[] ends = new int[2 * variables.length];
    double[] values = new double[ends.length];
    int size = 0;
    for (int j : variables) {
      if (box.lower(j) > wider.lower(j)) {
        ends[size] = 2 * j;
        values[size++] = box.lower(j);
      }
      if (box.upper(j) < wider.upper(j)) {
        ends[size] = 2 * j + 1;
        values[size++] = box.upper(j);
      }
    }
    return new BoundChanges(Arrays.copyOf(ends, size), Arrays.copyOf(values, size));
  }

  public BoundChanges withLower(int variable, double value) {
    return with(2 * variable, value);
  }

  public BoundChanges withUpper(int variable, double value) {
    return with(2 * variable + 1, value);
  }

  private BoundChanges with(int end, double value) {
    BoundChanges more =
        new BoundChanges(Arrays.copyOf(ends, size() + 1), Arrays.copyOf(values, size() + 1));
    more.ends[size()] = end;
    more.values[size()] = value;
    return more;
  }

  public int size() {
    return ends.length;
  }

  public int end(int change) {
    return ends[change];
  }

  public double value(int change) {
    return values[change];
  }

  /** Returns whether a point of the presolved problem is within all these bounds. */
  public boolean allow(double[] point) {
    for (int k = 0; k < ends.length; k++) {
      double at = point[ends[k] / 2];
      if (ends[k] % 2 == 0 ? at < values[k] : at > values[k]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the changes for other positions of the variables. A negative one drops a change. */
  public BoundChanges renumbered(int[] positions) {
    int[] kept = IntStream.range(0, size()).filter(k -> positions[ends[k] / 2] >= 0).toArray();
    return new BoundChanges(
        Arrays.stream(kept).map(k -> 2 * positions[ends[k] / 2] + ends[k] % 2).toArray(),
        Arrays.stream(kept).mapToDouble(k -> values[k]).toArray());
  }

  void narrow(Box box) {
    for (int k = 0; k < ends.length; k++) {
      if (ends[k] % 2 == 0) {
        box.narrow(ends[k] / 2, values[k], Double.POSITIVE_INFINITY);
      } else {
        box.narrow(ends[k] / 2, Double.NEGATIVE_INFINITY, values[k]);
      }
    }
  }
}
