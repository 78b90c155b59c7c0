package org.cleave.engine.internal.heuristic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first search by propagation alone. It takes the equation that has the fewest open
 * binaries and sets one of them, as a constraint solver would; any other integer goes to the end of
 * its range that fewer rows stand against. A search that meets many dead ends starts again with
 * other choices. The node loop solves the continuous rest of the first leaf.
 */
final class FixAndPropagate {
  private static final int FIRST_DEAD_ENDS = 20;

  /** A step compares so many equations that are open. */
  private static final int SAMPLED_EQUATIONS = 30;

  private static final long ENTRY_WORK = 4;

  /** A variable's choice of the values up to a level, or above it, with the domain before that. */
  private record Decision(int mark, int variable, double level, boolean up, int cursor) {}

  private final Node node;
  private final Domain domain;
  private final Box box;
  private final Locks locks;
  private final int[] integers;
  private final List<int[]> equations = new ArrayList<>();

  /** The equations and then the integers before this place are settled. */
  private int cursor;

  FixAndPropagate(Node node) {
    this.node = node;
    domain = node.domain();
    box = domain.box();
    locks = new Locks(node.preparation().graph());
    integers = node.preparation().integers();
    for (Lifting.LinearRow row : node.preparation().graph().lifting().rows()) {
      int[] columns = row.form().indices();
      if (row.upper() - row.lower() < 1 && Arrays.stream(columns).allMatch(box::isInteger)) {
        equations.add(columns);
      }
    }
  }

  /** Returns whether another run would go another way. */
  boolean hasOtherChoices() {
    return !equations.isEmpty();
  }

  /** Searches the present domain, and leaves it as it was. */
  void run(Subproblem region, Completion loop, long allowedWork) {
    long limit = node.work().total() + allowedWork;
    int mark = domain.mark();
    boolean found = false;
    for (int deadEnds = FIRST_DEAD_ENDS;
        !found && node.work().total() < limit;
        deadEnds += deadEnds / 4) {
      found = reachesLeaf(deadEnds, limit);
      if (found) {
        loop.solve(region);
      }
      domain.undo(mark);
      if (equations.isEmpty() || deadEnds > integers.length * FIRST_DEAD_ENDS) {
        return;
      }
    }
  }

  private boolean reachesLeaf(int allowedDeadEnds, long limit) {
    Deque<Decision> path = new ArrayDeque<>();
    cursor = 0;
    int deadEnds = 0;
    for (Decision next = decide(); next != null; next = decide()) {
      path.push(next);
      domain.branch(next.variable(), next.level(), next.up());
      while (!domain.propagate(node.search().target())) {
        Decision last = path.poll();
        if (last == null || ++deadEnds > allowedDeadEnds) {
          return false;
        }
        domain.undo(last.mark());
        cursor = last.cursor();
        domain.branch(last.variable(), last.level(), !last.up());
      }
      if (node.work().total() > limit) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Decision decide() {
    int chosen = binaryOfTightestEquation();
    if (chosen >= 0) {
      return new Decision(domain.mark(), chosen, 0, true, cursor);
    }
    for (; cursor < equations.size() + integers.length; cursor++) {
      int j = integers[cursor - equations.size()];
      if (!box.isFixed(j)) {
        boolean up = locks.of(j, true) < locks.of(j, false);
        double end = up ? box.upper(j) : box.lower(j);
        // Without that end, two steps close in on the value nearest to zero.
        double value = Double.isFinite(end) ? end : box.clamp(j, 0);
        boolean rises = value > box.lower(j);
        return new Decision(domain.mark(), j, rises ? value - 1 : value, rises, cursor);
      }
    }
    return null;
  }

  private int binaryOfTightestEquation() {
    int chosen = -1;
    int fewest = Integer.MAX_VALUE;
    for (int e = cursor, seen = 0; e < equations.size() && seen < SAMPLED_EQUATIONS; e++) {
      node.work().add(ENTRY_WORK * equations.get(e).length);
      int open = 0;
      int drawn = -1;
      for (int j : equations.get(e)) {
        drawn = box.isBinary(j) && node.random().nextInt(++open) == 0 ? j : drawn;
      }
      seen += open > 0 ? 1 : 0;
      cursor = seen == 0 ? e + 1 : cursor;
      if (open > 0 && open < fewest) {
        fewest = open;
        chosen = drawn;
      }
    }
    return chosen;
  }
}
