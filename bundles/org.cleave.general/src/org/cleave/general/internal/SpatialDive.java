package org.cleave.general.internal;

import java.util.List;
import org.cleave.engine.internal.core.LocalSearch;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Propagator;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/**
 * Looks for a first point where local solves find none. It fixes the axis that would be split,
 * propagates, and solves the relaxation again, until that is exact: a product with a fixed factor
 * is linear. Each axis is tried at its nearer end, its relaxed value and its other end, until one
 * costs nothing. It proves nothing, and takes at most four warm solves, with their cuts, for each
 * axis.
 */
final class SpatialDive {
  private static final int CUT_ROUNDS = 4;
  private static final long PIVOTS_PER_COLUMN = 30;

  private final EnvelopePlan plan;
  private final Search search;
  private final LinearRelaxation relaxation;
  private final Propagator propagator;
  private final Branching branching;
  private double value;

  SpatialDive(EnvelopePlan plan, List<Term> terms, LinearRelaxation start, Search search) {
    this.plan = plan;
    this.search = search;
    relaxation = new LinearRelaxation(plan.lifting, terms, plan.sides, search);
    relaxation.load(start.cuts(), start.simplex.saveBasis());
    propagator = new Propagator(plan.lifting, terms, search::check);
    branching = new Branching(plan, terms);
  }

  /** Dives from a box, and offers the point where it ends. */
  void run(Box start, LocalSearch localSearch) {
    Box box = start;
    value = solve(box);
    double[] point = relaxation.point.clone();
    for (int step = 0;
        step < plan.axes.length && Double.isFinite(value) && hasPivotsLeft();
        step++) {
      point = relaxation.point.clone();
      branching.assess(relaxation, box, 1 + Math.abs(value));
      int column = branching.mostBlamed(box);
      if (column < 0) {
        break;
      }
      box = fix(box, column, point[column]);
    }
    localSearch.offer(Double.isFinite(value) ? relaxation.point : point);
    if (search.bestValue() > value + search.tolerance(value) || !Double.isFinite(value)) {
      localSearch.insist();
      localSearch.visit(Double.isFinite(value) ? relaxation.point : point, start);
    }
  }

  private boolean hasPivotsLeft() {
    return relaxation.simplex.iterations() < PIVOTS_PER_COLUMN * relaxation.point.length;
  }

  /** Returns the box with a column fixed at the best of three levels, and leaves that solved. */
  private Box fix(Box box, int column, double relaxed) {
    boolean nearLower = relaxed - box.lower(column) < box.upper(column) - relaxed;
    double near = nearLower ? box.lower(column) : box.upper(column);
    double far = nearLower ? box.upper(column) : box.lower(column);
    double harmless = value + search.tolerance(value) / plan.axes.length;
    List<Row> cuts = relaxation.tightCuts();
    byte[] basis = relaxation.simplex.saveBasis();
    Box best = box;
    double least = Double.POSITIVE_INFINITY;
    for (double level : new double[] {near, box.clamp(column, relaxed), far}) {
      if (Double.isFinite(level)) {
        Box fixed = box.copy();
        fixed.narrow(column, level, level);
        value = solve(fixed);
        if (value <= harmless) {
          return fixed;
        }
        best = value < least ? fixed : best;
        least = Math.min(least, value);
        relaxation.load(cuts, basis);
      }
    }
    value = Double.isFinite(least) ? solve(best) : least;
    return best;
  }

  /** Returns the relaxation's value on a box, or +∞ if it has no solution. */
  private double solve(Box box) {
    if (!propagator.propagate(box, Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    relaxation.setBox(box);
    for (int round = 0; ; round++) {
      relaxation.solve(Double.POSITIVE_INFINITY);
      if (relaxation.status() != LpStatus.OPTIMAL) {
        return Double.POSITIVE_INFINITY;
      } else if (round == CUT_ROUNDS || relaxation.separate(box) == 0) {
        return relaxation.value();
      }
    }
  }
}
