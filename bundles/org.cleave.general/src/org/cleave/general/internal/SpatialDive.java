package org.cleave.general.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Looks for a first point where local solves find none. It fixes the axis that would be split,
 * propagates, and solves the relaxation again, until that is exact: a product with a fixed factor
 * is linear. Each axis is tried at its nearer end, its relaxed value and its other end, until one
 * costs nothing. It proves nothing, and takes at most four warm solves, with their cuts, for each
 * axis.
 */
final class SpatialDive implements Heuristic {
  private static final int FEW_AXES = 10;
  private static final int CUT_ROUNDS = 4;
  private static final long PIVOTS_PER_COLUMN = 30;

  private final EnvelopePlan plan;
  private final Search search;
  private final Node node;
  private final LinearRelaxation start;
  private final LocalSearch localSearch;
  private double value;

  SpatialDive(EnvelopePlan plan, Node node, LinearRelaxation start, LocalSearch localSearch) {
    this.plan = plan;
    this.node = node;
    this.start = start;
    this.localSearch = localSearch;
    search = node.search();
  }

  @Override
  public Part part() {
    return Part.SPATIAL_DIVE;
  }

  @Override
  public boolean applies() {
    return node.depth() == 0
        && node.pass() == 1
        && search.bestValue() == Double.POSITIVE_INFINITY
        && start.status() == LpStatus.OPTIMAL
        && plan.axes.length > FEW_AXES
        && !plan.preparation.hasIntegers()
        && !start.isSmooth();
  }

  /** Dives on a relaxation of its own, and offers the point where it ends. */
  @Override
  public void run() {
    LinearRelaxation relaxation = new LinearRelaxation(plan.lifting, plan.sides, node);
    relaxation.load(start.cuts(), start.simplex.saveBasis());
    ViolationScores violations = new ViolationScores(plan, node.domain().terms());
    Domain domain = node.domain();
    int mark = domain.mark();
    value = solve(relaxation);
    double[] point = relaxation.point.clone();
    double[] scores = new double[plan.axes.length];
    for (int step = 0;
        step < scores.length
            && Double.isFinite(value)
            && relaxation.simplex.iterations() < PIVOTS_PER_COLUMN * point.length;
        step++) {
      point = relaxation.point.clone();
      violations.assess(relaxation, domain.box(), 1 + Math.abs(value));
      if (!violations.score(scores, domain.box(), true)) {
        break;
      }
      int column =
          plan.axes[
              IntStream.range(0, scores.length)
                  .reduce((a, b) -> scores[b] > scores[a] ? b : a)
                  .orElseThrow()];
      fix(relaxation, column, point[column]);
    }
    domain.undo(mark);
    double[] reached = Double.isFinite(value) ? relaxation.point : point;
    localSearch.offer(reached);
    if (search.bestValue() > value + search.tolerance(value) || !Double.isFinite(value)) {
      localSearch.searchFrom(reached);
    }
  }

  /** Fixes a column at the best of three levels, and leaves that solved. */
  private void fix(LinearRelaxation relaxation, int column, double relaxed) {
    Box box = node.domain().box();
    boolean nearLower = relaxed - box.lower(column) < box.upper(column) - relaxed;
    double near = nearLower ? box.lower(column) : box.upper(column);
    double far = nearLower ? box.upper(column) : box.lower(column);
    double harmless = value + search.tolerance(value) / plan.axes.length;
    List<Row> cuts = relaxation.tightCuts();
    byte[] basis = relaxation.simplex.saveBasis();
    int mark = node.domain().mark();
    double best = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (double level : new double[] {near, box.clamp(column, relaxed), far}) {
      if (Double.isFinite(level)) {
        box.narrow(column, level, level);
        value = solve(relaxation);
        if (value <= harmless) {
          return;
        }
        best = value < least ? level : best;
        least = Math.min(least, value);
        node.domain().undo(mark);
        relaxation.load(cuts, basis);
      }
    }
    box.narrow(column, best, best);
    value = Double.isFinite(least) ? solve(relaxation) : least;
  }

  /** Returns the relaxation's value within the domain, or +∞ if it has no solution. */
  private double solve(LinearRelaxation relaxation) {
    Box box = node.domain().box();
    if (!node.domain().propagate(node.rangeCutoff())) {
      return Double.POSITIVE_INFINITY;
    }
    relaxation.setBox(box);
    for (int round = 0; ; round++) {
      relaxation.solve(Double.POSITIVE_INFINITY);
      if (relaxation.status() != LpStatus.OPTIMAL) {
        return Double.POSITIVE_INFINITY;
      } else if (round == CUT_ROUNDS || relaxation.separate(box).isEmpty()) {
        return relaxation.value();
      }
    }
  }
}
