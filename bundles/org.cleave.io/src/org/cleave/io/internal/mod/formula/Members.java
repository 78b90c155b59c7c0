package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.io.internal.common.Limits;
import org.jspecify.annotations.Nullable;

/** The value of a set: distinct tuples in order. Ranges and products are never listed. */
public abstract class Members {
  private static final double LARGEST_SIZE = 0x1p53;

  private @Nullable Map<BitSet, Map<Tuple, Listed>> slices;

  public abstract long size();

  public abstract Tuple get(long position);

  /** Returns the position of the tuple that some consecutive items make, or −1. */
  abstract long positionOf(Tuple tuple, int from, int to);

  /** Returns the position of a tuple, or −1 if it is no member. */
  final long positionOf(Tuple tuple) {
    return positionOf(tuple, 0, tuple.size());
  }

  public final boolean contains(Tuple tuple) {
    return positionOf(tuple) >= 0;
  }

  /** Returns whether it is known, without a listing, to be a rising run of consecutive integers. */
  public boolean isRunOfIntegers() {
    return false;
  }

  /** Returns the members that have given items at some places, less those items. */
  final Members slice(BitSet places, Tuple items, Evaluation evaluation, Place place) {
    slices = slices == null ? new HashMap<>() : slices;
    Map<Tuple, Listed> index = slices.get(places);
    if (index == null) {
      index = new HashMap<>();
      evaluation.iterate(size(), place);
      for (long k = 0; k < size(); k++) {
        evaluation.tick();
        Tuple key = select(get(k), places, true);
        index.putIfAbsent(key, new Listed());
        Objects.requireNonNull(index.get(key)).add(select(get(k), places, false), place);
      }
      slices.put(places, index);
    }
    return index.getOrDefault(items, new Listed());
  }

  private static Tuple select(Tuple member, BitSet places, boolean within) {
    List<Object> items = new ArrayList<>();
    for (int k = 0; k < member.size(); k++) {
      if (places.get(k) == within) {
        items.add(member.get(k));
      }
    }
    return new Tuple(items.toArray());
  }

  /** A set that holds its members. */
  public static final class Listed extends Members {
    private final List<Tuple> members = new ArrayList<>();
    private final Map<Tuple, Integer> positions = new HashMap<>();

    /** Adds a member, and returns whether it is new. */
    public boolean add(Tuple member, Place place) {
      if (positions.putIfAbsent(member, members.size()) != null) {
        return false;
      }
      if (members.size() == Limits.SET_MEMBERS) {
        throw place.fault(Limits.exceeded("members in a set", Limits.SET_MEMBERS));
      }
      return members.add(member);
    }

    @Override
    public long size() {
      return members.size();
    }

    @Override
    public Tuple get(long position) {
      return members.get((int) position);
    }

    @Override
    long positionOf(Tuple tuple, int from, int to) {
      return positions.getOrDefault(tuple.part(from, to), -1);
    }
  }

  /** The numbers first, first + step, ..., as far as last. */
  static final class Range extends Members {
    /** The share of a step by which rounding may overshoot the end, as in 0 .. 0.3 by 0.1. */
    private static final double OVERSHOOT = 1e-12;

    private final double first;
    private final double step;
    private final long size;

    Range(double first, double last, double step) {
      this.first = first;
      this.step = step;
      size =
          (long)
              Math.max(
                  0, Math.min(Math.floor((last - first) / step + OVERSHOOT) + 1, LARGEST_SIZE));
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public Tuple get(long position) {
      return new Tuple(at((double) position));
    }

    @Override
    public boolean isRunOfIntegers() {
      return size > 0 && step == 1 && first == Math.rint(first);
    }

    private double at(double position) {
      return first + position * step + 0.0;
    }

    @Override
    long positionOf(Tuple tuple, int from, int to) {
      if (to - from != 1 || !(tuple.get(from) instanceof Double number)) {
        return -1;
      }
      double position = Math.rint((number - first) / step);
      return position >= 0 && (long) position < size && at(position) == number
          ? (long) position
          : -1;
    }
  }

  /** Each member of one set followed by each of another. */
  static final class Cross extends Members {
    private final Members left;
    private final int leftDimension;
    private final Members right;
    private final long size;

    Cross(Members left, int leftDimension, Members right) {
      this.left = left;
      this.leftDimension = leftDimension;
      this.right = right;
      size = (long) Math.min((double) left.size() * (double) right.size(), LARGEST_SIZE);
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public Tuple get(long position) {
      return left.get(position / right.size()).followedBy(right.get(position % right.size()));
    }

    @Override
    long positionOf(Tuple tuple, int from, int to) {
      if (to - from <= leftDimension) {
        return -1;
      }
      long outer = left.positionOf(tuple, from, from + leftDimension);
      long inner = right.positionOf(tuple, from + leftDimension, to);
      return outer < 0 || inner < 0 ? -1 : (long) ((double) outer * (double) right.size()) + inner;
    }
  }
}
