package org.cleave.engine.internal.loop;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.part.WorkBudget;
import org.cleave.engine.spi.Search;

/**
 * Decides which heuristics run. Each has some work for free and a share of all other work, which
 * falls while it fails and is larger while no point is known. A new best point earns a descent from
 * it, and a node that a dive has reached always gets one.
 */
final class HeuristicScheduler {
  /** This many runs in a row without a gain halve a share. */
  private static final double HALVING_FAILURES = 4;

  /** Failures leave at least this part of a share. */
  private static final double LEAST_FACTOR = 0.05;

  private static final double FACTOR_WITHOUT_POINT = 1.7;

  /** Each better point opens new neighbourhoods, so their search gets more while it gains. */
  private static final double GAINING_FACTOR = 4;

  /** A descent from a new best point may overdraw the budget by this factor. */
  private static final double POLISHING_FACTOR = 3;

  private final class Entry {
    final Heuristic heuristic;
    final WorkBudget budget = new WorkBudget(node.work());
    int failures;
    boolean hasGained;

    Entry(Heuristic heuristic) {
      this.heuristic = heuristic;
    }

    double factor() {
      boolean isGaining = hasGained && failures <= 1 && heuristic.part().searchesNearBest();
      return (isGaining ? GAINING_FACTOR : 1)
          * Math.max(LEAST_FACTOR, HALVING_FAILURES / (HALVING_FAILURES + failures));
    }
  }

  private final Node node;
  private final Search search;
  private final List<Heuristic> all;
  private final List<Entry> entries = new ArrayList<>();
  private boolean hasNewPoint;

  HeuristicScheduler(Node node, List<Heuristic> heuristics) {
    this.node = node;
    search = node.search();
    all = heuristics;
    for (Heuristic heuristic : heuristics) {
      if (node.preparation().allows(heuristic.part())) {
        entries.add(new Entry(heuristic));
      }
    }
  }

  /** Offers the relaxation's own point, whichever heuristics are switched off. */
  void offerSolution() {
    double best = search.bestValue();
    double target = search.target();
    Part caller = node.work().enter(Part.RELAXED_POINT);
    for (Heuristic heuristic : all) {
      heuristic.offerSolution();
    }
    node.work().leave(caller, search.bestValue() < best ? 1 : 0);
    hasNewPoint |= search.bestValue() < target;
  }

  /** Runs the heuristics of a timing that are due. At the root, they take turns until none is. */
  void run(Heuristic.Timing timing) {
    boolean repeats = timing == Heuristic.Timing.NODE && node.origin() == Node.Origin.ROOT;
    for (boolean again = true; again; ) {
      again = false;
      for (Entry entry : entries) {
        if (entry.heuristic.timing() == timing && isDue(entry) && entry.heuristic.applies()) {
          run(entry);
          again = repeats;
        }
      }
    }
    hasNewPoint &= timing != Heuristic.Timing.PASS;
  }

  private boolean isDue(Entry entry) {
    boolean inPass = entry.heuristic.timing() == Heuristic.Timing.PASS;
    if (inPass && (node.isClosed() || node.origin() == Node.Origin.HEURISTIC)) {
      return !node.isClosed();
    }
    double factor = Double.isFinite(search.bestValue()) ? entry.factor() : FACTOR_WITHOUT_POINT;
    double boost = inPass && hasNewPoint ? POLISHING_FACTOR : 1;
    return entry.budget.left(
            boost * entry.heuristic.freeWork(), boost * factor * entry.heuristic.part().share())
        > 0;
  }

  private void run(Entry entry) {
    double best = search.bestValue();
    double target = search.target();
    Part caller = node.work().enter(entry.heuristic.part());
    entry.budget.open();
    node.work().step();
    entry.heuristic.run();
    entry.budget.close();
    node.work().leave(caller, search.bestValue() < best ? 1 : 0);
    entry.hasGained |= search.bestValue() < target;
    entry.failures = search.bestValue() < target ? 0 : entry.failures + 1;
  }
}
