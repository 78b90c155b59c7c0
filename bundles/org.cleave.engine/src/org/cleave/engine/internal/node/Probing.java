package org.cleave.engine.internal.node;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Trail;

/**
 * Fixes each binary of the root both ways, and propagates (Savelsbergh, 1994). A value that leaves
 * no point is cut off, and every column is narrowed to the hull of its two ranges. What each value
 * implies is kept, for cuts. It holds at every feasible point under the cutoff.
 */
public final class Probing {
  /** The ranges that one value of a binary implies, where they are narrower than the root's. */
  public static final class Consequences {
    private static final Consequences NONE = new Consequences(new int[0], new double[0]);

    private final int[] columns;
    private final double[] ends;

    private Consequences(int[] columns, double[] ends) {
      this.columns = columns;
      this.ends = ends;
    }

    public int size() {
      return columns.length;
    }

    public int column(int entry) {
      return columns[entry];
    }

    public double lower(int entry) {
      return ends[2 * entry];
    }

    public double upper(int entry) {
      return ends[2 * entry + 1];
    }

    /** Returns a column's implied range within a box. */
    public Interval range(int column, Box box) {
      int entry = Arrays.binarySearch(columns, column);
      Interval range = box.range(column);
      return entry < 0 ? range : range.intersect(Interval.of(lower(entry), upper(entry)));
    }
  }

  /** A run ends after so much work; the next one goes on from there. */
  private static final long MOST_WORK = 80_000_000;

  private final Box box;
  private final Domain domain;
  private final Meter meter;
  private final int[] integers;
  private final Map<Integer, Consequences> known = new HashMap<>();
  private int next;

  public Probing(Domain domain, int[] integers, Meter meter) {
    box = domain.box();
    this.domain = domain;
    this.meter = meter;
    this.integers = integers;
  }

  /** Narrows the root's box, which must be propagated, and returns false if no point is left. */
  public boolean run(double cutoff) {
    long limit = meter.total() + MOST_WORK;
    for (int k = 0; k < integers.length && meter.total() < limit && !box.isEmpty(); k++) {
      int j = integers[next];
      next = (next + 1) % integers.length;
      if (box.isBinary(j)) {
        probe(j, cutoff);
      }
    }
    return !box.isEmpty();
  }

  /** Returns what a binary's value implies; nothing if it was not probed. */
  public Consequences of(int binary, int value) {
    return known.getOrDefault(2 * binary + value, Consequences.NONE);
  }

  private void probe(int j, double cutoff) {
    if (!record(j, 0, cutoff)) {
      box.narrow(j, 1, 1);
    } else if (!record(j, 1, cutoff)) {
      box.narrow(j, 0, 0);
    } else {
      Consequences off = of(j, 0);
      for (int k = 0; k < off.size(); k++) {
        Interval on = of(j, 1).range(off.column(k), box);
        box.narrow(
            off.column(k), Math.min(off.lower(k), on.lower()), Math.max(off.upper(k), on.upper()));
      }
    }
    domain.propagate(cutoff);
  }

  private boolean record(int j, int value, double cutoff) {
    Trail trail = box.trail();
    int mark = trail.size();
    domain.because(Part.BINARY_PROBING);
    box.narrow(j, value, value);
    boolean open = domain.propagate(cutoff);
    if (open) {
      int[] columns =
          IntStream.range(mark, trail.size()).map(trail::column).sorted().distinct().toArray();
      double[] ends = new double[2 * columns.length];
      Arrays.setAll(ends, e -> e % 2 == 0 ? box.lower(columns[e / 2]) : box.upper(columns[e / 2]));
      known.put(2 * j + value, new Consequences(columns, ends));
    }
    domain.undo(mark);
    domain.because(Part.BINARY_PROBING);
    return open;
  }
}
