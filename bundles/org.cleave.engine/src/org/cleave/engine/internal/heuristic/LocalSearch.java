package org.cleave.engine.internal.heuristic;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.lift.GraphPropagator;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Finds feasible points: a relaxation's own, and local optima reached from it, from the user's
 * start and from random points.
 */
public final class LocalSearch implements Heuristic {
  private static final int MANY_VARIABLES = 200;

  /** The margin, as a share of its range, by which an undefined point is moved off its bounds. */
  private static final double NUDGE = 1e-9;

  /** The same for the start of a local solve, which needs finite slopes too. */
  private static final double START_MARGIN = 1e-6;

  /** A coordinate this small is tried at zero as well. */
  private static final double NOISE = 1e-12;

  /** Of the solves that fail in a row, one in so many starts from a random point. */
  private static final int RANDOM_PERIOD = 3;

  /** A very wide range is sampled within this multiple of its distance from zero. */
  private static final double REACH = 10;

  private final Node node;
  private final BooleanSupplier isPromising;
  private final Preparation preparation;

  /** The limits on all subexpressions that are tried in turn for a start that overflows. */
  private static final double[] MODERATE_SIZES = {1e3, 1e9, 1e30};

  private final Problem problem;
  private final boolean nonconvex;
  private final Search search;
  private final Box box;
  private final int n;
  private final TapeProgram program;
  private final @Nullable LocalMethods local;

  /** Narrows the box to what fixed integers leave, if there are integers and a local solver. */
  private final @Nullable GraphPropagator propagator;

  private final SplittableRandom random;
  private final double[] values;
  private double[] lastLocal;

  private int failures;
  private boolean isUnpolished;

  public LocalSearch(Node node) {
    this(node, () -> true);
  }

  /** Takes a quick test of whether the node's point is worth offering. */
  public LocalSearch(Node node, BooleanSupplier isPromising) {
    this.isPromising = isPromising;
    this.node = node;
    search = node.search();
    preparation = node.preparation();
    random = node.random();
    problem = preparation.problem();
    nonconvex = node.domain().axisCount() > 0;
    box = preparation.graph().newRootBox();
    n = problem.variables().size();
    program = new TapeProgram(problem, box, node.work());
    local = box.size() > n ? new LocalMethods(program, node) : null;
    values = new double[program.rowCount() + 1];
    lastLocal = new double[n];
    propagator =
        local != null && preparation.hasIntegers() && !box.isEmpty()
            ? new GraphPropagator(
                preparation.graph().lifting(),
                node.domain().terms(),
                preparation.implications(),
                box,
                node.work())
            : null;
  }

  /** Returns the heuristic that descends from the user's start before the root. */
  public Heuristic fromStart() {
    return Heuristic.atStart(this::searchFromStart);
  }

  /** A variable that has no starting value starts near zero. */
  private void searchFromStart() {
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
    boolean waitsForRelaxation =
        nonconvex && problem.start().isEmpty() && relaxationGivesBetterStart();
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
    List<Term> terms = lifting.newTerms(node.work());
    for (double size : MODERATE_SIZES) {
      Box moderate = preparation.graph().newRootBox();
      for (int j = n; j < moderate.size(); j++) {
        moderate.narrow(j, -size, size);
      }
      if (GraphPropagator.narrow(lifting, terms, moderate, Double.POSITIVE_INFINITY, node.work())) {
        Arrays.setAll(x, j -> moderate.clamp(j, x[j]));
        return;
      }
    }
  }

  /** Without a point to cut them off, wide ranges may leave the relaxation no solution. */
  private boolean relaxationGivesBetterStart() {
    return n > MANY_VARIABLES
        && program.rowCount() > 0
        && (Double.isFinite(search.bestValue())
            || IntStream.range(0, n)
                .noneMatch(j -> Intervals.isVeryWide(box.lower(j), box.upper(j))));
  }

  @Override
  public Part part() {
    return Part.LOCAL_SOLVE;
  }

  @Override
  public void offerSolution() {
    if (node.hasPoint() && isPromising.getAsBoolean()) {
      offer(node.point());
    }
  }

  @Override
  public boolean applies() {
    return local != null && preparation.isWhole(node.point());
  }

  @Override
  public void run() {
    double[] start = node.point().clone();
    if (node.origin() != Node.Origin.HEURISTIC
        && !isUnpolished
        && (failures + 1) % RANDOM_PERIOD == 0) {
      Box ranges = node.domain().hasColumns() ? node.domain().box() : box;
      Arrays.setAll(start, j -> box.isInteger(j) ? start[j] : draw(j, ranges));
    }
    isUnpolished = false;
    failures = descend(start) ? 0 : failures + 1;
  }

  /**
   * Offers a point, which begins with the variables. If it is the best so far, the next run starts
   * from a solution.
   */
  public void offer(double[] columns) {
    isUnpolished |= accept(columns);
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

  /** Solves locally from a start. */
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
    local.descend(x, this::accept);
    lastLocal = x;
    return search.bestValue() < before;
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
