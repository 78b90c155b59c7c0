package org.cleave.dc.internal.parabola.estimator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hash table keyed by intervals, whose look-ups allocate nothing. It empties itself when full.
 */
final class IntervalCache<T> {
  private static final int FIRST_SLOTS = 16;
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final int capacity;
  private double[] ends = new double[2 * FIRST_SLOTS];
  private List<@Nullable T> values = new ArrayList<>(Collections.nCopies(FIRST_SLOTS, null));
  private int size;

  IntervalCache(int capacity) {
    this.capacity = capacity;
  }

  @Nullable T get(double from, double to) {
    return values.get(slotOf(from, to));
  }

  /** Stores a value for an interval that has none. */
  void put(double from, double to, T value) {
    if (size >= capacity) {
      Collections.fill(values, null);
      size = 0;
    } else if (2 * size >= values.size()) {
      grow();
    }
    int slot = slotOf(from, to);
    ends[2 * slot] = from;
    ends[2 * slot + 1] = to;
    values.set(slot, value);
    size++;
  }

  private void grow() {
    double[] oldEnds = ends;
    List<@Nullable T> oldValues = values;
    ends = new double[2 * oldEnds.length];
    values = new ArrayList<>(Collections.nCopies(oldEnds.length, null));
    size = 0;
    for (int slot = 0; slot < oldValues.size(); slot++) {
      T value = oldValues.get(slot);
      if (value != null) {
        put(oldEnds[2 * slot], oldEnds[2 * slot + 1], value);
      }
    }
  }

  private int slotOf(double from, double to) {
    long hash = (31L * Double.hashCode(from) + Double.hashCode(to)) * MIXER;
    int mask = values.size() - 1;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
    while (values.get(slot) != null && (ends[2 * slot] != from || ends[2 * slot + 1] != to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
