package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * A part of the problem in which most integers are fixed, searched by a sub-solve. The share that
 * stays free grows whenever a part was searched to its end, and else shrinks (Hendel, 2022).
 */
final class Neighbourhood {
  private static final double FIRST_FREE_SHARE = 0.25;
  private static final double MOST_FREE_SHARE = 0.8;
  private static final double GROWTH = 1.3;

  private final Node node;
  private final SubSolver solver;
  private final Links links;
  private final int[] integers;
  private final Domain domain;
  private final Box box;
  private double freeShare = FIRST_FREE_SHARE;

  Neighbourhood(Node node, Links links, SubSolver solver) {
    this.solver = solver;
    this.node = node;
    this.links = links;
    domain = node.domain();
    box = domain.box();
    integers = node.preparation().integers();
  }

  /**
   * Searches the present domain about a centre. The integers in which another point differs most
   * stay free, and then those that the rows link to them. The others are fixed.
   */
  void search(double[] centre, double[] other, long allowedWork) {
    int[] open = Arrays.stream(integers).filter(j -> !box.isFixed(j)).toArray();
    if (open.length == 0) {
      return;
    }
    int wanted = Math.max(2, (int) (freeShare * open.length));
    BitSet free = new BitSet();
    Arrays.stream(open)
        .filter(j -> Math.abs(centre[j] - other[j]) > WholeNumbers.TOLERANCE)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(centre[j] - other[j])))
        .limit(wanted)
        .forEach(free::set);
    links.grow(free, wanted, open, centre);
    int mark = domain.mark();
    double target = node.search().target();
    for (int j : open) {
      if (!free.get(j) && !box.isFixed(j)) {
        domain.tryToFix(j, Math.rint(centre[j]), target);
      }
    }
    boolean finished = solver.search(allowedWork).orElse(true);
    domain.undo(mark);
    if (node.search().target() >= target) {
      freeShare = finished ? Math.min(MOST_FREE_SHARE, freeShare * GROWTH) : freeShare / GROWTH;
    }
  }
}
