package org.cleave.quadratic.internal;

import java.util.Arrays;
import java.util.List;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.quadratic.internal.local.LocalSearch;
import org.cleave.quadratic.internal.local.Rounder;
import org.cleave.quadratic.internal.program.QuadraticProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/** Bounds a box: narrows it, then improves its relaxation until it closes or a split is better. */
final class QuadraticBounder implements Bounder {
  /** A region is split once so many rounds have gained less than a share of the remaining gap. */
  private static final int WINDOW = 5;

  private static final double STALL = 0.25;

  /** A gap within this many times the objective's rounding error cannot be closed by splitting. */
  private static final double ROUNDING_FLOOR = 8;

  private final QuadraticProgram program;
  private final Box whole;
  private final Search search;
  private final Runnable interrupt;
  private final Ranges ranges;
  private final OptimalityConditions conditions;
  private final LocalSearch localSearch;
  private final @Nullable Rounder rounder;
  private final Branching branching;

  QuadraticBounder(QuadraticProgram program, Box whole, double[] interior, Search search) {
    this.program = program;
    this.whole = whole;
    this.search = search;
    interrupt = search::check;
    ranges = new Ranges(program, interrupt);
    conditions = new OptimalityConditions(program, whole);
    localSearch = new LocalSearch(program, whole, interior, search);
    rounder = program.integerCount() > 0 ? new Rounder(program, whole, search) : null;
    branching = new Branching(program);
  }

  @Override
  public Region root() {
    int n = program.variableCount();
    return Region.box(whole.lowers(n), whole.uppers(n));
  }

  @Override
  public Region bound(Region region) {
    Box box = boxOf(region);
    byte[] saved = region.bytes();
    if (!conditions.narrow(box) || (saved.length > 0 && !ranges.narrow(box))) {
      return region.withBound(Double.POSITIVE_INFINITY);
    }
    if (rounder != null && !branching.canSplit(box)) {
      // Rounding its ranges may have left a point that the rows exclude.
      if (!ranges.narrow(box)) {
        return region.withBound(Double.POSITIVE_INFINITY);
      }
      search.offer(box.lowers(program.variableCount()));
    }
    UnitProblem problem = new UnitProblem(program, box);
    SemidefiniteRelaxation relaxation = new SemidefiniteRelaxation(problem, saved, interrupt);
    Region bounded = region.withBound(improve(problem, relaxation, saved.length == 0));
    if (bounded.bound() >= search.target()
        || search.bestValue() - bounded.bound() <= ROUNDING_FLOOR * problem.costError()) {
      return Branching.settle(bounded);
    }
    relaxation.narrow(box, search.cutoff());
    if (!conditions.narrow(box)) {
      return region.withBound(Double.POSITIVE_INFINITY);
    }
    int n = program.variableCount();
    Region narrowed = bounded.withBox(box.lowers(n), box.uppers(n)).withBytes(relaxation.save());
    if (branching.canSplit(box)) {
      double gap =
          Math.min(
              search.target() - bounded.bound(), Math.abs(bounded.bound()) + problem.variation());
      return branching.choose(narrowed, problem, relaxation, box, gap);
    }
    return branching.canSplit(problem.box()) ? bound(narrowed) : Branching.settle(narrowed);
  }

  private Box boxOf(Region region) {
    Box box = whole.copy();
    double[] lower = region.lower();
    double[] upper = region.upper();
    for (int j = 0; j < lower.length; j++) {
      box.narrow(j, lower[j], upper[j]);
    }
    return box;
  }

  private double improve(UnitProblem problem, SemidefiniteRelaxation relaxation, boolean isRoot) {
    double[] history = new double[WINDOW];
    Arrays.fill(history, Double.NEGATIVE_INFINITY);
    double best = Double.NEGATIVE_INFINITY;
    double proved = Double.NEGATIVE_INFINITY;
    for (int round = 0; ; round++) {
      double estimate = relaxation.improve();
      best = Math.max(best, estimate);
      double gain = best - history[round % WINDOW];
      history[round % WINDOW] = best;
      if (estimate < search.target() && (localSearch.isDue() || isStalled(gain, best))) {
        seekPoint(problem, relaxation);
      }
      if (estimate >= search.target() || isStalled(gain, best)) {
        return Math.max(proved, relaxation.prove());
      }
      if (isRoot && round % WINDOW == 0) {
        proved = Math.max(proved, relaxation.prove());
        search.reportBound(proved);
      }
    }
  }

  private void seekPoint(UnitProblem problem, SemidefiniteRelaxation relaxation) {
    if (rounder == null) {
      localSearch.run(problem, relaxation);
      return;
    }
    Box fixed = rounder.run(problem, relaxation);
    if (program.integerCount() < program.variableCount()
        && ranges.narrow(fixed)
        && ranges.isFeasible()) {
      double[] interior = new double[program.columnCount()];
      Arrays.setAll(interior, j -> program.rows().isEmpty() ? fixed.center(j) : ranges.interior(j));
      new LocalSearch(program, fixed, interior, search).run(problem, relaxation);
    }
  }

  private boolean isStalled(double gain, double bound) {
    return !(gain > STALL * (search.target() - bound));
  }

  @Override
  public List<Region> split(Region region) {
    return branching.split(region);
  }

  @Override
  public Sketch sketch(Region region) {
    return branching.sketch(region);
  }
}
