package org.cleave.quadratic.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a box of the variables by its semidefinite relaxation, which it improves until that closes
 * the box or a split is better.
 */
final class SemidefiniteRelaxator implements Relaxator {
  /**
   * A pass goes on with the last one's iterate, so one that a better point has earned costs little.
   */
  private static final Passes PASSES = new Passes(8, 4, 0);

  /** A solve ends once so many rounds have gained less than a share of the remaining gap. */
  private static final int WINDOW = 5;

  private static final double STALL = 0.25;

  /** A gap within this many times the objective's rounding error cannot be closed by splitting. */
  private static final double ROUNDING_FLOOR = 8;

  /** A split keeps this many radii away from the ends of the range. */
  private static final double MARGIN = 0.7;

  /** Every product counts as this wrong, so that wide ranges win where the iterate is a point. */
  private static final double LEAST_ERROR = 1e-4;

  /** An integer scores this share of the gap, as behind a big M it may look whole. */
  private static final double INTEGER_SHARE = 0.5;

  /** A box with its relaxation. */
  record Relaxed(UnitProblem problem, SemidefiniteRelaxation relaxation) {}

  private final DenseProgram program;
  private final Box whole;
  private final double[] interior;
  private final Node node;
  private final Domain domain;
  private final RowRanges ranges;
  private final OptimalityConditions conditions;

  /** The ranges of the variables and the rows. */
  private Box box;

  private byte[] saved = {};
  private @Nullable Relaxed relaxed;

  SemidefiniteRelaxator(DenseProgram program, Box whole, double[] interior, Node node) {
    this.program = program;
    this.whole = whole;
    this.interior = interior;
    this.node = node;
    domain = node.domain();
    ranges = new RowRanges(program, node.work());
    conditions = new OptimalityConditions(program, whole);
    box = whole;
  }

  @Override
  public void load(WarmStart start) {
    saved = start.bytes();
    relaxed = null;
    box = whole.copy();
  }

  @Override
  public void enter() {
    readDomain();
    if (relaxed != null && !isSame(relaxed.problem().box())) {
      saved = relaxed.relaxation().save();
      relaxed = null;
    }
  }

  private void readDomain() {
    for (int j = 0; j < program.variableCount(); j++) {
      box.narrow(j, domain.lower(j), domain.upper(j));
    }
  }

  private boolean isSame(Box other) {
    return IntStream.range(0, box.size())
        .allMatch(j -> box.lower(j) == other.lower(j) && box.upper(j) == other.upper(j));
  }

  @Override
  public void solve() {
    if (box.isEmpty()) {
      domain.box().markEmpty();
      return;
    }
    if (relaxed == null) {
      UnitProblem problem = new UnitProblem(program, box);
      relaxed = new Relaxed(problem, new SemidefiniteRelaxation(problem, saved, node.work()));
    }
    SemidefiniteRelaxation relaxation = relaxed.relaxation();
    double[] history = new double[WINDOW];
    Arrays.fill(history, Double.NEGATIVE_INFINITY);
    double best = Double.NEGATIVE_INFINITY;
    for (int round = 0; ; round++) {
      double estimate = relaxation.improve();
      best = Math.max(best, estimate);
      double gain = best - history[round % WINDOW];
      history[round % WINDOW] = best;
      double target = target();
      boolean ends = estimate >= target || !(gain > STALL * (target - best));
      if (ends || (node.depth() == 0 && round % WINDOW == 0)) {
        node.raise(relaxation.prove());
        node.reportBound();
      }
      if (ends) {
        if (node.bound() > relaxed.problem().ceiling()) {
          domain.box().markEmpty();
        }
        return;
      }
    }
  }

  /** Quadratic rows may leave a box without a point, which shows as a bound that keeps rising. */
  private double target() {
    double target = node.search().target();
    return program.quadraticRows().isEmpty() || (node.depth() == 0 && node.pass() == 1)
        ? target
        : Math.min(target, relaxed().problem().ceiling() + relaxed().problem().costError());
  }

  private Relaxed relaxed() {
    return Objects.requireNonNull(relaxed);
  }

  @Override
  public boolean copyPoint(double[] variables) {
    if (relaxed == null) {
      return false;
    }
    Arrays.setAll(variables, j -> relaxed().problem().coordinate(j) < 0 ? box.lower(j) : mean(j));
    return Arrays.stream(variables).allMatch(Double::isFinite);
  }

  private double mean(int variable) {
    UnitProblem problem = relaxed().problem();
    return problem.box().center(variable)
        + relaxed().relaxation().mean(problem.coordinate(variable))
            * problem.box().radius(variable);
  }

  /** A first solve without a point ends after one round, and has too little to narrow by. */
  @Override
  public void narrow() {
    if (node.depth() > 0 || node.pass() > 1) {
      relaxed().relaxation().narrow(box, node.cutoff());
      if (node.preparation().allows(Part.OPTIMALITY_CONDITIONS)) {
        conditions.narrow(box);
      }
      domain.narrowAxes(box);
    }
  }

  /** A variable scores by how wrong the relaxation gets its products. */
  @Override
  public double score(double[] scores) {
    UnitProblem problem = relaxed().problem();
    boolean isNoise =
        node.search().bestValue() - node.bound() <= ROUNDING_FLOOR * problem.costError();
    double gap =
        Math.min(
            node.search().target() - node.bound(), Math.abs(node.bound()) + problem.variation());
    double[][] cost = relaxed().relaxation().pricedCost();
    for (int j = 0; j < scores.length; j++) {
      boolean canSplit =
          program.isBinary(j)
              ? !box.isFixed(j)
              : box.radius(j) > QuadraticTolerances.NARROW * box.magnitude(j);
      double floor = program.isInteger(j) && Double.isFinite(gap) ? INTEGER_SHARE * gap : 0;
      double score = canSplit && !isNoise ? floor + errorOf(j, cost) : 0;
      scores[j] = canSplit && !isNoise && !(score > 0) ? Double.MIN_NORMAL : score;
    }
    return Double.isFinite(gap) ? gap : 0;
  }

  private double errorOf(int variable, double[][] cost) {
    UnitProblem problem = relaxed().problem();
    int i = problem.coordinate(variable);
    // An integer that has no products of its own must be split too, while it is fractional.
    double error =
        program.isInteger(variable)
            ? WholeNumbers.distance(mean(variable))
                * problem.variation()
                / (problem.order() * problem.order())
            : 0;
    for (int k = 0; k < problem.one(); k++) {
      double weight = cost[i][k];
      error += Math.abs(weight) * LEAST_ERROR - weight * relaxed().relaxation().covariance(i, k);
    }
    return error;
  }

  @Override
  public Split split(int axis) {
    if (program.isBinary(axis)) {
      return new Split(axis, box.lower(axis), box.upper(axis));
    }
    double reach = (1 - MARGIN) * box.radius(axis);
    double offset = Double.isNaN(mean(axis)) ? 0 : mean(axis) - box.center(axis);
    return Split.at(axis, box.center(axis) + Math.max(-reach, Math.min(reach, offset)));
  }

  @Override
  public WarmStart save() {
    return WarmStart.of(relaxed == null ? saved : relaxed.relaxation().save());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public boolean scoresIntegers() {
    return true;
  }

  @Override
  public List<Propagator> propagators() {

    return List.of(
        new OnBox(Part.OPTIMALITY_CONDITIONS, conditions::narrow),
        new OnBox(Part.RANGE_PROBING, ranges::narrow));
  }

  @Override
  public List<Heuristic> heuristics() {
    if (!program.quadraticRows().isEmpty()) {
      LocalSearch local = new LocalSearch(node);
      return List.of(local.fromStart(), local);
    }
    return List.of(new SemidefiniteSamples(program, whole, interior, node, this::relaxed));
  }

  /** Narrows the ranges of the variables and the rows before a node's first solve, or its last. */
  private final class OnBox implements Propagator {
    private final Part part;
    private final Predicate<Box> narrowing;

    OnBox(Part part, Predicate<Box> narrowing) {
      this.part = part;
      this.narrowing = narrowing;
    }

    @Override
    public Part part() {
      return part;
    }

    /** Planning has found the rows' ranges at the root. */
    @Override
    public boolean isDue() {
      return node.pass() == 1
          ? node.depth() > 0 || part != Part.RANGE_PROBING
          : IntStream.range(0, domain.axisCount()).allMatch(j -> domain.width(j) == 0);
    }

    @Override
    public boolean narrow() {
      readDomain();
      if (box.isEmpty() || !narrowing.test(box)) {
        box.markEmpty();
      }
      domain.narrowAxes(box);
      return false;
    }
  }
}
