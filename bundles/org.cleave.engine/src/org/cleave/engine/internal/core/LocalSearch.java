package org.cleave.engine.internal.core;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.cleave.numerics.internal.local.LocalSolver;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.lift.ChangePropagator;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.lift.Propagator;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finds feasible points: the relaxations' own, and local optima reached from them, from the user's
 * start and from random points. Local solves are rationed against the work spent on bounds.
 */
public final class LocalSearch {
  private static final int MANY_VARIABLES = 200;
  private static final int STEPS_PER_SOLVE = 300;

  /** The margin, as a share of its range, by which an undefined point is moved off its bounds. */
  private static final double NUDGE = 1e-9;

  /** The same for the start of a local solve, which needs finite slopes too. */
  private static final double START_MARGIN = 1e-6;

  /** A coordinate this small is tried at zero as well. */
  private static final double NOISE = 1e-12;

  /** The Newton steps that each node earns while no point is known, and at most after that. */
  private static final double STEPS_UNTIL_FEASIBLE = 10;

  private static final double STEPS_PER_NODE = 4;

  /** Polishing a new best point may overdraw the ration by this factor. */
  private static final double POLISHING_RATIONS = 3;

  /** This many local solves in a row without a gain halve what a node earns. */
  private static final double HALVING_FAILURES = 5;

  /** Of the solves that fail in a row, one in so many starts from a random point. */
  private static final int RANDOM_PERIOD = 3;

  /** A very wide range is sampled within this multiple of its distance from zero. */
  private static final double REACH = 10;

  private final Preparation preparation;

  /** The limits on all subexpressions that are tried in turn for a start that overflows. */
  private static final double[] MODERATE_SIZES = {1e3, 1e9, 1e30};

  private final Problem problem;
  private final boolean nonconvex;
  private final Search search;
  private final Box box;
  private final int n;
  private final TapeProgram program;
  private final @Nullable LocalSolver local;

  /** Narrows the box to what fixed integers leave, if there are integers and a local solver. */
  private final @Nullable ChangePropagator propagator;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] values;
  private double[] lastLocal;
  private long nodes;
  private int failures;
  private boolean unpolished;
  private boolean insists;

  public LocalSearch(Preparation preparation, boolean nonconvex, Search search) {
    this.search = search;
    this.preparation = preparation;
    problem = preparation.problem();
    this.nonconvex = nonconvex;
    box = preparation.graph().newRootBox();
    n = problem.variables().size();
    program = new TapeProgram(problem, box, search);
    local = box.size() > n ? new LocalSolver(program) : null;
    values = new double[program.rowCount() + 1];
    lastLocal = new double[n];
    propagator =
        local != null && preparation.hasIntegers() && !box.isEmpty()
            ? new ChangePropagator(
                preparation.graph().lifting(), preparation.implications(), box, search::check)
            : null;
  }

  /** Searches from the user's starting point; a variable that has none starts near zero. */
  public void searchFromStart() {
    double[] x = new double[n];
    for (int j = 0; j < n; j++) {
      double fallback =
          Intervals.isVeryWide(box.lower(j), box.upper(j))
              ? box.clamp(j, 0) + random.nextDouble(-1, 1)
              : draw(j, box);
      x[j] = problem.start().getOrDefault(problem.variables().get(j), fallback);
    }
    accept(x);
    avoidOverflow(x);
    // On a large model the relaxation gives a far better start than chance, and sooner.
    boolean waitsForRelaxation = nonconvex && problem.start().isEmpty() && isLargeAndBounded();
    if (!waitsForRelaxation) {
      descend(x);
    }
  }

  /** Moves a start at which the problem has no value to where no subexpression is huge. */
  private void avoidOverflow(double[] x) {
    program.evaluate(inside(x, START_MARGIN), values);
    if (areDefined()) {
      return;
    }
    Lifting lifting = preparation.graph().lifting();
    Propagator ranges = new Propagator(lifting, lifting.newTerms(search::check), search::check);
    for (double size : MODERATE_SIZES) {
      Box moderate = preparation.graph().newRootBox();
      for (int j = n; j < moderate.size(); j++) {
        moderate.narrow(j, -size, size);
      }
      if (ranges.propagate(moderate, Double.POSITIVE_INFINITY)) {
        Arrays.setAll(x, j -> moderate.clamp(j, x[j]));
        return;
      }
    }
  }

  private boolean isLargeAndBounded() {
    boolean large = n > MANY_VARIABLES && program.rowCount() > 0;
    for (int j = 0; large && j < n; j++) {
      large = !Intervals.isVeryWide(box.lower(j), box.upper(j));
    }
    return large;
  }

  /** Offers a relaxation's point. If it is the best so far, the next visit polishes it. */
  public void offer(double[] columns) {
    unpolished |= accept(columns);
  }

  private boolean accept(double[] columns) {
    if (!preparation.isWhole(columns)) {
      return false;
    }
    double[] x = inside(columns, 0);
    program.evaluate(x, values);
    if (!areDefined()) {
      x = inside(columns, NUDGE);
      program.evaluate(x, values);
    }
    boolean improved = values[0] < search.bestValue() && search.offer(x);
    return (zeroNoise(x) && search.offer(x)) || improved;
  }

  /** Under a root's cusp, as in |x|^0.1, even noise counts. Returns whether there was any. */
  private boolean zeroNoise(double[] x) {
    boolean changed = false;
    for (int j = 0; j < n; j++) {
      if (x[j] != 0 && Math.abs(x[j]) < NOISE && box.clamp(j, 0) == 0) {
        x[j] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /** Gives a node its share of local search, starting from its relaxation's point. */
  public void visit(double[] columns, Box node) {
    nodes++;
    boolean improved = unpolished;
    boolean isOwed = insists || nodes == 1;
    unpolished = false;
    insists = false;
    if (local == null || !preparation.isWhole(columns)) {
      return;
    }
    double rate =
        Double.isFinite(search.bestValue())
            ? STEPS_PER_NODE * HALVING_FAILURES / (HALVING_FAILURES + failures)
            : STEPS_UNTIL_FEASIBLE;
    double ration = (improved ? POLISHING_RATIONS : 1) * (STEPS_PER_SOLVE + nodes * rate);
    if (isOwed || local.steps() < ration) {
      double[] start = Arrays.copyOf(columns, n);
      if (!improved && (failures + 1) % RANDOM_PERIOD == 0) {
        Arrays.setAll(start, j -> box.isInteger(j) ? columns[j] : draw(j, node));
      }
      failures = descend(start) ? 0 : failures + 1;
    }
  }

  /** Makes the next visit solve locally, whatever the ration. */
  public void insist() {
    unpolished = true;
    insists = true;
  }

  /** Returns the steps of all local solves so far. */
  public long steps() {
    return local == null ? 0 : local.steps();
  }

  /** Solves locally from a start, outside the ration. */
  public void searchFrom(double[] start) {
    descend(start);
  }

  /** Returns where the last local solve ended, which is far out if the problem is unbounded. */
  public double[] lastLocal() {
    return lastLocal;
  }

  /** Solves locally from a start whose integers are whole, and holds those fixed. */
  private boolean descend(double[] start) {
    if (propagator == null) {
      return descendInBox(start);
    } else if (!preparation.isWhole(start) || !propagator.propagate(Double.POSITIVE_INFINITY)) {
      return false;
    }
    int mark = box.trail().size();
    for (int j : preparation.integers()) {
      box.narrow(j, Math.rint(start[j]), Math.rint(start[j]));
    }
    boolean improved = propagator.propagate(Double.POSITIVE_INFINITY) && descendInBox(start);
    propagator.undo(mark);
    return improved;
  }

  private boolean descendInBox(double[] start) {
    if (local == null) {
      return false;
    }
    double before = search.target();
    double[] x = inside(start, START_MARGIN);
    local.improve(x, STEPS_PER_SOLVE);
    lastLocal = x;
    return !LocalSolver.hasDiverged(x) && accept(x) && search.bestValue() < before;
  }

  private double draw(int j, Box range) {
    double centre = range.clamp(j, 0);
    double reach =
        Intervals.isVeryWide(range.lower(j), range.upper(j))
            ? REACH * Math.max(1, Math.abs(centre))
            : range.width(j);
    double from = Math.max(range.lower(j), centre - reach);
    return from + random.nextDouble() * (Math.min(range.upper(j), centre + reach) - from);
  }

  /** Returns the variables, a margin inside their ranges, whose ends may be outside a domain. */
  private double[] inside(double[] columns, double margin) {
    double[] x = new double[n];
    for (int j = 0; j < n; j++) {
      double gap = margin * Math.min(1, box.width(j));
      x[j] = Math.max(box.lower(j) + gap, Math.min(box.upper(j) - gap, columns[j]));
    }
    return x;
  }

  private boolean areDefined() {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }
}
