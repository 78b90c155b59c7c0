package org.cleave.dc.internal.secant.perspective;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.secant.AxisRanges;
import org.cleave.dc.internal.secant.Profile;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a node by the perspective relaxation of a {@link SwitchedProgram}, through its dual. The
 * temperature falls only until the node closes or is seen to need a branch. A node on which the
 * ascent fails, as one without a point does, goes to the plain convex program.
 */
public final class PerspectiveRelaxator implements Relaxator, Profile {
  private static final Passes PASSES = new Passes(2, 2, 0);
  private static final double COOLING = 4;

  /** Smoothing may hide this share of the gap at a node that is branched. */
  private static final double HIDDEN_SHARE = 0.15;

  /** The gap counts as no more than this share of the bound's size. */
  private static final double WIDEST_GAP = 0.02;

  /** The lowest temperature, as a share of the search's tolerance. */
  private static final double COLDEST = 1e-3;

  /**
   * A step must promise this share of the temperature; far less where the point is to be offered.
   */
  private static final double ROUGH_GAIN = 1e-2;

  private static final double FINE_GAIN = 1e-7;

  /** Smoothing alone keeps a binary up to this far from whole. */
  private static final double BLUR = 0.03;

  private final SwitchedProgram program;
  private final LiftedProblem problem;
  private final Node node;
  private final Search search;
  private final PerspectiveDual dual;
  private final PriceAscent ascent;
  private final int[] integers;
  private final Supplier<Relaxator> newPlain;
  private final double[] gaps;
  private final AxisRanges ranges;
  private final double hottest;
  private @Nullable Relaxator plain;
  private boolean hasFailed;
  private boolean isRough;
  private double temperature;
  private double proved;

  /** Takes the maker of the relaxator that has the same axes and no perspectives. */
  public PerspectiveRelaxator(SwitchedProgram program, Node node, Supplier<Relaxator> newPlain) {
    this.program = program;
    this.node = node;
    this.newPlain = newPlain;
    problem = program.problem;
    search = node.search();
    dual = new PerspectiveDual(program, node.work());
    ascent = new PriceAscent(program, dual, node.work());
    integers = node.preparation().integers();
    gaps = new double[dual.point.length];
    ranges = new AxisRanges(problem.lower(), problem.upper());
    hottest =
        IntStream.range(0, gaps.length)
            .filter(program.switches::turnsOff)
            .mapToDouble(this::variationOf)
            .filter(Double::isFinite)
            .average()
            .orElseGet(this::firstGaps);
    temperature = hottest;
  }

  private double firstGaps() {
    double sum =
        problem.terms().stream()
            .mapToDouble(
                term ->
                    term.midpointGap(problem.lower(term.column()), problem.upper(term.column())))
            .sum();
    return sum > 0 ? sum : 1;
  }

  private double variationOf(int column) {
    double width = problem.upper(column) - problem.lower(column);
    return (Math.abs(program.squares[column]) * width + Math.abs(program.costs[column])) * width;
  }

  @Override
  public void load(WarmStart start) {
    ByteBuffer in = ByteBuffer.wrap(start.bytes());
    boolean fits = in.remaining() == Float.BYTES * (1 + dual.prices.length);
    double saved = fits ? in.getFloat() : hottest;
    temperature = saved > 0 && saved < hottest ? saved : hottest;
    for (int i = 0; i < dual.prices.length; i++) {
      double price = fits ? in.getFloat() : 0;
      dual.prices[i] = Double.isFinite(dual.charge(i, price)) ? price : 0;
    }
  }

  @Override
  public WarmStart save() {
    ByteBuffer out =
        ByteBuffer.allocate(Float.BYTES * (1 + dual.prices.length)).putFloat((float) temperature);
    Arrays.stream(dual.prices).forEach(price -> out.putFloat((float) price));
    return WarmStart.of(out.array());
  }

  @Override
  public void enter() {
    node.domain().copyAxes(ranges.lower, ranges.upper);
  }

  /** Returns the node's ranges on the lifted problem's columns. */
  private Box columnRanges() {
    double[] lower = new double[gaps.length];
    double[] upper = new double[gaps.length];
    boolean[] whole = new boolean[gaps.length];
    Arrays.setAll(lower, problem::lower);
    Arrays.setAll(upper, problem::upper);
    Arrays.stream(integers).forEach(j -> whole[j] = true);
    Box box = new Box(lower, upper, whole);
    Domain domain = node.domain();
    for (int j = 0; domain.hasColumns() && j < problem.variableCount(); j++) {
      box.narrow(j, domain.box().lower(j), domain.box().upper(j));
    }
    for (int a = 0; a < domain.axisCount(); a++) {
      box.narrow(problem.terms().get(a).column(), domain.lower(a), domain.upper(a));
    }
    return box;
  }

  @Override
  public void solve() {
    Box box = columnRanges();
    if (box.isEmpty() || !dual.restrict(box)) {
      node.domain().box().markEmpty();
      return;
    }
    WarmStart start = save();
    hasFailed = !cool();
    if (hasFailed) {
      load(start);
      solveExactly();
    }
  }

  private boolean cool() {
    double target = search.target();
    temperature = Math.min(hottest, COOLING * temperature);
    while (ascent.run(temperature, ROUGH_GAIN * temperature, target)) {
      proved = dual.prove();
      node.raise(proved);
      double tolerance =
          Math.max(
              search.tolerance(proved), DcTolerances.VALUE_NOISE * (Math.abs(proved) + hottest));
      double gap = Math.min(target - proved, WIDEST_GAP * Math.abs(proved) + tolerance);
      isRough =
          Arrays.stream(integers).anyMatch(j -> WholeNumbers.distance(dual.point[j]) > 2 * BLUR)
              || (integers.length == 0 && totalGap() > target - proved);
      if (proved >= target || (isRough && proved - ascent.value() <= HIDDEN_SHARE * gap)) {
        return true;
      }
      if (!(temperature > COLDEST * tolerance)) {
        boolean converged = ascent.run(temperature, FINE_GAIN * temperature, target);
        proved = dual.prove();
        node.raise(proved);
        return converged;
      }
      temperature /= COOLING;
    }
    return false;
  }

  /** Returns what the concave terms lose at the point, and writes that by column. */
  private double totalGap() {
    dual.disjunctions.forEach(disjunction -> disjunction.writeGaps(dual.slopes, gaps));
    return Arrays.stream(gaps).sum();
  }

  private Relaxator plain() {
    if (plain == null) {
      plain = newPlain.get();
    }
    return plain;
  }

  @Override
  public void solveExactly() {
    plain().enter();
    plain().solve();
  }

  @Override
  public boolean copyPoint(double[] variables) {
    if (hasFailed) {
      return plain().copyPoint(variables);
    }
    Arrays.setAll(variables, j -> dual.point[j]);
    for (int j : integers) {
      if (isRough && WholeNumbers.distance(variables[j]) < BLUR) {
        variables[j] = Math.rint(variables[j]);
      }
    }
    return true;
  }

  @Override
  public void narrow() {
    if (hasFailed) {
      plain().narrow();
    } else if (Double.isFinite(proved)) {
      double room = Rounding.addUp(node.cutoff(), -proved);
      dual.disjunctions.forEach(disjunction -> disjunction.narrow(node.domain().box(), room));
      ranges.narrow(this, node.cutoff());
      node.domain().narrowAxes(ranges.lower, ranges.upper);
    }
  }

  @Override
  public double boundAt(int axis, double value) {
    return Rounding.addDown(proved, dual.riseAt(problem.terms().get(axis).column(), value));
  }

  @Override
  public double score(double[] scores) {
    if (hasFailed) {
      return plain().score(scores);
    }
    enter();
    double total = totalGap();
    for (int a = 0; a < scores.length; a++) {
      double gap = gaps[problem.terms().get(a).column()];
      boolean counts =
          gap * scores.length > DcTolerances.PROGRESS * search.tolerance(proved)
              && !Double.isNaN(level(a));
      scores[a] = counts ? gap : 0;
    }
    return total;
  }

  private double level(int axis) {
    AxisTerm term = problem.terms().get(axis);
    return term.splitPoint(ranges.lower[axis], ranges.upper[axis], dual.point[term.column()]);
  }

  @Override
  public Split split(int axis) {
    return hasFailed ? plain().split(axis) : ranges.splitAt(this, axis, level(axis), node.cutoff());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Heuristic> heuristics() {
    LocalSearch local = new LocalSearch(node);
    // A rough solution is fractional, or is worth more than the cutoff.
    return List.of(
        new Heuristic() {
          @Override
          public Part part() {
            return local.part();
          }

          @Override
          public void offerSolution() {
            if (hasFailed || !isRough) {
              local.offerSolution();
            }
          }

          @Override
          public boolean applies() {
            return (hasFailed || !isRough) && local.applies();
          }

          @Override
          public void run() {
            local.run();
          }
        });
  }
}
