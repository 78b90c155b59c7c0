package org.cleave.engine.internal.heuristic;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Searches parts of the problem in which most integers are fixed. Around the best point, the share
 * that stays free grows whenever a part was searched to its end, and else shrinks (Hendel, 2022).
 */
final class Neighbourhoods {
  private static final int BACKTRACKS = 300;
  private static final double FIRST_FREE_SHARE = 0.25;
  private static final double MOST_FREE_SHARE = 0.8;
  private static final double GROWTH = 1.25;

  private final SharedState shared;
  private final int[] integers;
  private final Domain domain;
  private final Completion loop;
  private final Dive dive;
  private final SubSolver solver;
  private final Search search;
  private final SplittableRandom random;
  private final Row[] rows;
  private final Row[] columns;
  private double freeShare = FIRST_FREE_SHARE;

  Neighbourhoods(Node node, Dive dive, Completion loop, SubSolver solver) {
    this.solver = solver;
    this.dive = dive;
    this.loop = loop;
    shared = node.shared();
    domain = node.domain();
    search = node.search();
    random = node.random();
    integers = node.preparation().integers();
    Lifting lifting = node.preparation().graph().lifting();
    rows =
        lifting.rows().stream()
            .map(row -> new Row(row.form().indices(), row.form().coefficients(), 0, 0))
            .toArray(Row[]::new);
    columns = Row.transposed(rows, lifting.columnCount());
  }

  /**
   * Searches the present domain with the integers fixed that are whole at a point (Berthold, 2014).
   */
  void searchNearRelaxed(Subproblem region, double[] point, long allowedWork) {
    int mark = domain.mark();
    fix(point, j -> !WholeNumbers.isFractional(point[j]));
    searchDomain(region, allowedWork);
    domain.undo(mark);
  }

  /**
   * Searches the present domain with the continuous variables fixed that make it nonconvex, which
   * leaves a convex problem with integers (Berthold and Gleixner, 2014).
   */
  void searchUnderCover(Subproblem region, double[] point, long allowedWork) {
    int mark = domain.mark();
    int first = random.nextInt(domain.axisCount());
    for (int a = 0; a < domain.axisCount(); a++) {
      int j = domain.columnOf((first + a) % domain.axisCount());
      if (j < point.length && !domain.box().isInteger(j)) {
        domain.tryToFix(j, domain.box().clamp(j, point[j]), search.target());
      }
    }
    searchDomain(region, allowedWork);
    domain.undo(mark);
  }

  /** Returns whether it searched all of it. */
  private boolean searchDomain(Subproblem region, long allowedWork) {
    return solver
        .search(allowedWork)
        .orElseGet(() -> dive.run(region, DiveRule.PSEUDOCOST, BACKTRACKS, allowedWork));
  }

  /**
   * Searches the whole problem with the integers fixed in which a relaxed point agrees with the
   * best (Danna, Rothberg and Le Pape, 2005). It moves the domain to the root.
   */
  void searchBetween(double[] best, double[] point, long allowedWork) {
    searchFromRoot(best, j -> Math.abs(point[j] - best[j]) <= WholeNumbers.TOLERANCE, allowedWork);
  }

  /** The same with a few groups of integers left free, each of which the rows link. */
  void searchNearBest(double[] best, long allowedWork) {
    BitSet free = linkedIntegers(best, Math.max(2, (int) (freeShare * integers.length)));
    boolean finished = searchFromRoot(best, j -> !free.get(j), allowedWork);
    freeShare = finished ? Math.min(MOST_FREE_SHARE, freeShare * GROWTH) : freeShare / GROWTH;
  }

  /**
   * Walks at random from column to row to column, and frees the integers of each row that it meets.
   */
  private BitSet linkedIntegers(double[] best, int wanted) {
    BitSet free = new BitSet();

    int column = integers[random.nextInt(integers.length)];
    for (int step = 0, count = 0; count < wanted && step < 10 * wanted; step++) {
      Row own = columns[column];
      Row row = own.size() == 0 ? own : rows[own.column(random.nextInt(own.size()))];
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        // Of a long row only a sample is freed, with the options that the best point has chosen.
        boolean chosen = j < best.length && best[j] != 0 && random.nextBoolean();
        boolean sampled = chosen || 2 * random.nextInt(row.size()) < wanted;
        if (sampled && j < best.length && domain.box().isInteger(j) && !free.get(j)) {
          free.set(j);
          count++;
        }
      }
      boolean jumps = row.size() == 0 || random.nextInt(wanted) == 0;
      column =
          jumps
              ? integers[random.nextInt(integers.length)]
              : row.column(random.nextInt(row.size()));
    }
    return free;
  }

  private boolean searchFromRoot(double[] best, IntPredicate isFixed, long allowedWork) {
    Subproblem root = shared.boundedRoot().orElse(null);
    if (root == null || !domain.load(BoundChanges.NONE, search.cutoff())) {
      return true;
    }
    int mark = domain.mark();
    fix(best, isFixed);
    Subproblem part = loop.solve(root);
    boolean finished =
        part.region().bound() >= search.target()
            || domain.box().isEmpty()
            || searchDomain(part, allowedWork);
    domain.undo(mark);
    return finished;
  }

  private void fix(double[] values, IntPredicate isFixed) {
    for (int j : integers) {
      if (!domain.box().isFixed(j) && isFixed.test(j)) {
        domain.tryToFix(j, Math.rint(values[j]), search.target());
      }
    }
  }
}
