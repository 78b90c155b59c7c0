package org.cleave.general.internal;

import java.util.Arrays;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.part.WorkBudget;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.BoundTightening;
import org.cleave.reform.internal.range.Box;

/** Decides when {@link BoundTightening} pays, and runs it on the relaxation under the cutoff. */
final class RangeProbe implements Propagator, BoundTightening.ConvexSet {

  private static final double TOUCHING = 0.02;

  private static final int LEAST_PERIOD = 4;
  private static final int PROBES_PER_LEVEL = 10;
  private static final int MOST_FAILURES = 20;
  private static final int SKIPS_PER_FAILURE = 30;
  private static final double SOLVES_PER_HALVING = 2;

  private static final int MANY_ROWS = 1000;
  private static final int FEW_AXES = 10;

  /** Beside integers, probes may take so many pivots, and this share of the other work. */
  private static final int FREE_PIVOTS = 5000;

  private static final double WORK_SHARE = 0.33;

  /** The free pivots suffice for so many probes, however hard. */
  private static final int LEAST_PROBES = 5;

  /** A probe of the root must take this share off some range to earn another. */
  private static final double WORTHWHILE_SHRINK = 0.3;

  private final EnvelopePlan plan;
  private final Node node;
  private final WorkBudget budget;
  private final LinearRelaxation relaxation;
  private final int[] columns;
  private final double[] point;
  private int failures;
  private int skips;
  private boolean hasShrunk;
  private double lastTarget;

  RangeProbe(EnvelopePlan plan, Node node, LinearRelaxation relaxation) {
    this.plan = plan;
    this.node = node;
    this.relaxation = relaxation;
    columns = plan.continuousAxes;
    budget = new WorkBudget(node.work());
    point = new double[relaxation.point.length];
  }

  @Override
  public Part part() {
    return Part.RANGE_PROBING;
  }

  @Override
  public boolean followsSolve() {
    return true;
  }

  /**
   * Probes come every few levels, less often when they are many, and less again while they fail.
   */
  @Override
  public boolean isDue() {
    if (columns.length == 0 || splitsAreCheaper() || !isAllowed()) {
      return false;
    } else if (node.depth() == 0) {
      return node.pass() == 1 || hasShrunk || node.search().target() < lastTarget;
    }
    return node.pass() == 1
        && node.depth() % Math.max(LEAST_PERIOD, columns.length / PROBES_PER_LEVEL) == 0
        && skips-- <= 0;
  }

  /** A probe of a large program moves its whole solution, and few axes need few splits. */
  private boolean splitsAreCheaper() {
    return relaxation.isSmooth()
        || (plan.lifting.rows().size() > MANY_ROWS
            && plan.axes.length <= FEW_AXES
            && Arrays.stream(plan.axes)
                .allMatch(j -> Double.isFinite(node.domain().box().width(j))));
  }

  private boolean isAllowed() {
    return !plan.preparation.hasIntegers()
        || (node.origin() != Node.Origin.HEURISTIC
            && budget.left((double) FREE_PIVOTS * relaxation.simplex.pivotWork(), WORK_SHARE) > 0);
  }

  @Override
  public boolean narrow() {
    Box box = node.domain().box();
    double cutoff = node.cutoff();
    lastTarget = node.search().target();
    hasShrunk = false;
    Box before = box.copy();
    System.arraycopy(relaxation.point, 0, point, 0, point.length);
    relaxation.setBox(box);
    relaxation.dropSlackCuts();
    relaxation.separateAt(relaxation.point, box, true);
    relaxation.limitObjective(cutoff);

    BoundTightening.narrow(box, columns, this, TOUCHING);
    relaxation.restoreObjective();
    double volume = box.isEmpty() ? 0 : 1;
    for (int j : columns) {
      volume *= box.width(j) < before.width(j) ? box.width(j) / before.width(j) : 1;
      hasShrunk |= box.width(j) < (1 - WORTHWHILE_SHRINK) * before.width(j);
    }
    // The solves that the probes took could have halved the box this often by splitting.
    boolean paid = volume < Math.pow(0.5, columns.length / SOLVES_PER_HALVING);
    failures = paid ? failures / 2 : Math.min(failures + 1, MOST_FAILURES);
    skips = SKIPS_PER_FAILURE * failures;
    return true;
  }

  @Override
  public double least(int column, int sign) {
    if (!isAllowed()) {
      return Double.NEGATIVE_INFINITY;
    }
    Simplex simplex = relaxation.simplex;
    budget.open();
    relaxation.program.setCost(column, sign);
    if (plan.preparation.hasIntegers()) {
      simplex.solveWithin(Double.POSITIVE_INFINITY, FREE_PIVOTS / LEAST_PROBES);
    } else {
      simplex.solve();
    }
    budget.close();
    double least = simplex.safeBound();
    simplex.values(point);
    relaxation.program.setCost(column, 0);
    return least;
  }

  @Override
  public double valueOf(int column) {
    return point[column];
  }
}
