package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.local.SuccessiveLinear;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Branches on the integers as if the problem were convex (Gupta and Ravindran, 1985), for points
 * alone. A node's value is a local optimum with the integers relaxed, reached from its parent's.
 * Where envelopes are loose, that says far more about good integers than the relaxation does. It
 * follows the better child down, and then goes on from the least open value. Nothing is proved, and
 * each root finds one basin, so every other run adds a root. A node costs one warm local solve.
 */
final class LocalTree {
  /**
   * The share of its value by which a row may be missed: at rest, and when a solve is cut short.
   */
  private static final double NEAR = 1e-4;

  private static final double FAR = 1e-2;

  /** Points lie at the end of a plunge, so one may go on for this multiple of a run's work. */
  private static final int PLUNGE_OVERRUN = 3;

  /** A local optimum within some bounds on the integers. */
  private static final class Optimum {
    final BoundChanges changes;
    final double[] point;
    final double value;

    Optimum(BoundChanges changes, double[] point, double value) {
      this.changes = changes;
      this.point = point;
      this.value = value;
    }
  }

  private static final Comparator<Optimum> LEAST_FIRST =
      Comparator.comparingDouble(optimum -> optimum.value);

  private final Node node;
  private final Domain domain;
  private final Search search;
  private final int[] integers;
  private final TapeProgram program;
  private final SuccessiveLinear method;
  private final double[] values;
  private final Queue<Optimum> open = new PriorityQueue<>(LEAST_FIRST);
  private @Nullable Optimum followed;
  private int runs;

  LocalTree(Node node) {
    this.node = node;
    domain = node.domain();
    search = node.search();
    integers = node.preparation().integers();
    program = new TapeProgram(node.preparation().problem(), domain.box(), node.work());
    method = program.bySuccessiveLinear();
    values = new double[program.rowCount() + 1];
  }

  /**
   * Returns whether some axis is continuous, so that whole integers leave the relaxation inexact.
   */
  static boolean suits(Domain domain) {
    return IntStream.range(0, domain.axisCount())
        .anyMatch(a -> !domain.box().isInteger(domain.columnOf(a)));
  }

  /** Goes on for some work, perhaps with a new root at a point. It moves the domain. */
  void search(double[] start, long allowedWork) {
    long limit = node.work().total() + allowedWork;
    open.removeIf(optimum -> optimum.value >= search.target());
    if (followed == null && (open.isEmpty() || runs++ % 2 == 0)) {
      followed = solve(BoundChanges.NONE, start);
    }
    while (node.work().total() < limit + (followed == null ? 0 : PLUNGE_OVERRUN * allowedWork)) {
      Optimum parent = followed == null ? open.poll() : followed;
      if (parent == null) {
        return;
      }
      followed = parent.value < search.target() ? branch(parent) : null;
    }
  }

  /** Solves both sides of the most fractional integer, keeps the worse, and returns the better. */
  private @Nullable Optimum branch(Optimum parent) {
    int variable = integers[0];
    for (int j : integers) {
      variable =
          WholeNumbers.distance(parent.point[j]) > WholeNumbers.distance(parent.point[variable])
              ? j
              : variable;
    }
    double floor = Math.floor(parent.point[variable]);
    Optimum up = solve(parent.changes.withLower(variable, floor + 1), parent.point);
    Optimum down = solve(parent.changes.withUpper(variable, floor), parent.point);
    if (up == null || down == null) {
      return up == null ? down : up;
    }
    boolean goesUp = up.value <= down.value + search.tolerance(down.value);
    open.add(goesUp ? down : up);
    return goesUp ? up : down;
  }

  /** Offers a local optimum that is whole, and returns one that is worth branching. */
  private @Nullable Optimum solve(BoundChanges changes, double[] start) {
    if (!domain.load(changes, search.cutoff()) || !domain.propagate(search.target())) {
      return null;
    }
    double[] point = new double[start.length];
    Arrays.setAll(point, j -> domain.box().clamp(j, start[j]));
    boolean rests = changes.size() == 0 ? method.improve(point) : method.resume(point);
    program.evaluate(point, values);
    if (!(values[0] < search.target() && program.isWithin(rests ? NEAR : FAR, values))) {
      return null;
    } else if (node.preparation().isWhole(point)) {
      search.offer(point);
      return null;
    }
    return new Optimum(changes, point, values[0]);
  }
}
