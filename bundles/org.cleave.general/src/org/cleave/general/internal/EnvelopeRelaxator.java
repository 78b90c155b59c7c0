package org.cleave.general.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.internal.heuristic.LocalSearch;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.ray.UnboundedRays;
import org.cleave.engine.spi.Search;
import org.cleave.general.internal.axis.Sides;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.ExactSimplex;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.lift.BinaryPolynomials;
import org.cleave.reform.internal.lift.SeparableFit;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a node of the lifted problem by a linear program: the polyhedral relaxations of
 * Tawarmalani and Sahinidis (2005), in which each term is approached by cuts on its envelopes.
 */
final class EnvelopeRelaxator implements Relaxator {
  private static final Passes PASSES = new Passes(30, 3, 0);

  /** How far beside the best point, relative to its size, the first tangents touch. */
  private static final double SEED_OFFSET = 1e-4;

  private static final int RAY_ROUNDS = 12;
  private static final double RAY_GROWTH_PER_ROUND = 4;
  private static final double RAY_GROWTH_PER_TRY = 100;
  private static final double FARTHEST_ALONG_RAY = 1e12;
  private static final int MOST_EXACT_SOLVES = 5;
  private static final int RELEASE_ROUNDS = 4;

  private final EnvelopePlan plan;
  private final Node node;
  private final Search search;
  private final Box box;
  private final LinearRelaxation relaxation;
  private final ViolationScores violations;
  private final EnvelopeCuts cuts;
  private final RelaxationTrials trials;
  private final LocalSearch localSearch;
  private final UnboundedRays rays;
  private final @Nullable SeparableFit fit;
  private boolean isViolated;
  private boolean hasRestarted;
  private int rayRounds;
  private int exactSolves;

  EnvelopeRelaxator(EnvelopePlan plan, Node node) {
    this.plan = plan;
    this.node = node;
    search = node.search();
    box = node.domain().box();
    relaxation = new LinearRelaxation(plan.lifting, plan.sides, node);
    plan.smoothTerms.ifPresent(exact -> relaxation.keepExact(exact, plan.newRootBox()));
    violations = new ViolationScores(plan, node.domain().terms());
    cuts = new EnvelopeCuts(plan, node, relaxation, violations);
    trials = new RelaxationTrials(relaxation, box);
    localSearch = new LocalSearch(node);
    rays = new UnboundedRays(plan.problem, search);
    fit =
        plan.preparation.allows(Part.SEPARABLE_FIT)
            ? SeparableFit.of(plan.lifting, plan.newRootBox(), node.work()).orElse(null)
            : null;
  }

  @Override
  public void load(WarmStart start) {
    cuts.adoptLasting();
    relaxation.load(start.cuts(), start.bytes());
    hasRestarted = node.origin() == Node.Origin.HEURISTIC;
  }

  @Override
  public void enter() {
    trials.noteBounding();
    rayRounds = 0;
    node.raise(LinearRanges.of(plan.lifting.objective(), box).lower());
    relaxation.setBox(box);
    if (!node.isClosed()
        && (node.depth() == 0
            || relaxation.isSmooth()
            || relaxation.status() == LpStatus.UNBOUNDED)) {
      seed();
    }
  }

  /** Adds the cuts at the best point, and beside it, so that a free column meets a rising slope. */
  private void seed() {
    double[] centre = relaxation.liftInto(box, search.bestPoint().orElse(localSearch.lastLocal()));
    relaxation.startAt(centre);
    relaxation.separateAt(centre, box, true);
    for (int sign : Sides.BOTH) {
      double[] beside = new double[centre.length];
      for (int j = 0; j < beside.length; j++) {
        double scale = Math.min(box.width(j), 1 + Math.abs(centre[j]));
        beside[j] = box.clamp(j, centre[j] + sign * SEED_OFFSET * scale);
      }
      relaxation.separateAt(beside, box, true);
    }
  }

  @Override
  public void solve() {
    for (boolean again = !node.isClosed(); again; ) {
      node.raise(Math.min(relaxation.solve(search.target()), node.rangeCutoff()));
      again = relaxation.status() == LpStatus.UNBOUNDED ? blocksRay() : restartsLostProof();
    }
  }

  /** Tries the relaxation's ray on the problem itself, and returns whether cuts now block it. */
  private boolean blocksRay() {
    double[] ray = relaxation.simplex.ray();
    rays.attempt(relaxation.point, ray);
    double largest = Arrays.stream(ray).map(Math::abs).max().orElse(1);
    for (double distance = Math.pow(RAY_GROWTH_PER_ROUND, ++rayRounds);
        rayRounds < RAY_ROUNDS && distance < FARTHEST_ALONG_RAY;
        distance *= RAY_GROWTH_PER_TRY) {
      double[] far = relaxation.point.clone();
      for (int j = 0; j < far.length; j++) {
        far[j] += distance * ray[j] / largest;
      }
      if (!relaxation.separateAt(far, box, false).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * A leaf of the integers may be open only because the cuts and the basis that it inherited gave
   * no proof. No branch is left to try again, so it starts afresh once.
   */
  private boolean restartsLostProof() {
    boolean lost =
        !hasRestarted
            && plan.preparation.hasIntegers()
            && !node.isClosed()
            && (relaxation.status() == LpStatus.STALLED || relaxation.value() >= search.target())
            && plan.preparation.areFixedIn(box);
    if (lost) {
      hasRestarted = true;
      relaxation.load(List.of(), new byte[0]);
    }
    return lost;
  }

  @Override
  public boolean copyPoint(double[] variables) {
    System.arraycopy(relaxation.point, 0, variables, 0, variables.length);
    return relaxation.status() != LpStatus.STALLED;
  }

  @Override
  public void narrow() {
    if (!node.domain().terms().isEmpty()
        || (plan.preparation.hasIntegers() && relaxation.status() == LpStatus.OPTIMAL)) {
      relaxation.narrowByMultipliers(box, node.cutoff());
    }
  }

  @Override
  public double score(double[] scores) {
    if (scores.length == 0) {
      return 0;
    }
    if (node.depth() == 0) {
      violations.measureAgainst(box);
    }
    if (!plan.preparation.hasIntegers()) {
      assessBelowBounds();
    }
    violations.defer(fit == null ? new BitSet() : fit.looseParameters(box));
    isViolated = violations.score(scores, box, relaxation.status() == LpStatus.OPTIMAL);
    return violations.nonconvexError();
  }

  /**
   * Where the bounds of columns alone hold the value up, no cut has a multiplier, and nothing
   * guides the split. This solves again without those bounds, only to assess the terms.
   */
  private void assessBelowBounds() {
    for (int round = 0; round < RELEASE_ROUNDS && violations.nonconvexError() == 0; round++) {
      if (relaxation.isSmooth()
          || relaxation.status() != LpStatus.OPTIMAL
          || !relaxation.releaseBindingBounds(box, plan.axes)) {
        return;
      }
      relaxation.solve(Double.POSITIVE_INFINITY);
      if (relaxation.status() == LpStatus.OPTIMAL && !relaxation.separate(box).isEmpty()) {
        relaxation.solve(Double.POSITIVE_INFINITY);
      }
      if (relaxation.status() == LpStatus.OPTIMAL) {
        violations.assess(relaxation, box, search.target() - relaxation.value());
      }
    }
  }

  @Override
  public Split split(int axis) {
    int column = plan.axes[axis];
    return Split.at(
        axis,
        isViolated
            ? violations.level(column, relaxation.point[column], box)
            : Intervals.middle(box.lower(column), box.upper(column)));
  }

  /** Solves in fractions, where the simplex's tolerances may be what keeps the gap open. */
  @Override
  public void solveExactly() {
    LinearProgram program = relaxation.program;
    if (!ExactSimplex.suits(program) || exactSolves++ >= MOST_EXACT_SOLVES) {
      return;
    }
    ExactSimplex simplex = new ExactSimplex(program, node.work());
    LpStatus status = simplex.solve();
    SafeBound proof = new SafeBound(program);
    if (status == LpStatus.INFEASIBLE && proof.provesInfeasible(simplex.multipliers())) {
      node.raise(node.cutoff());
    } else if (status == LpStatus.UNBOUNDED) {
      localSearch.offer(simplex.point());
      rays.attempt(simplex.point(), simplex.ray());
    } else if (status != LpStatus.STALLED && status != LpStatus.INFEASIBLE) {
      localSearch.offer(simplex.point());
      node.raise(
          Math.min(
              Rounding.addDown(
                  proof.evaluate(simplex.multipliers()), plan.lifting.objective().constant()),
              node.cutoff()));
    }
  }

  @Override
  public WarmStart save() {
    List<Row> tight = relaxation.tightCuts();
    return new WarmStart(plan.onAxes(relaxation.point), relaxation.simplex.saveBasis(), tight);
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Propagator> propagators() {
    List<Propagator> all = new ArrayList<>();
    if (fit != null) {
      all.add(new FitPropagator(fit, node));
    }
    if (!node.domain().terms().isEmpty()) {
      if (plan.isSmallAndBinary() && plan.preparation.allows(Part.VARIABLE_ELIMINATION)) {
        BinaryPolynomials.of(plan.lifting, node.work())
            .ifPresent(program -> all.add(new EliminationPropagator(program, node)));
      }
      all.add(new PoleProbe(plan, node, relaxation));
      all.add(new RangeProbe(plan, node, relaxation));
      all.add(new MagnitudePropagator(plan.lifting, node));
    }
    return all;
  }

  @Override
  public List<Heuristic> heuristics() {
    return List.of(
        localSearch.fromStart(),
        new SpatialDive(plan, node, relaxation, localSearch),
        localSearch,
        new RaySearch(node, rays, localSearch));
  }

  @Override
  public Optional<CutProgram> cutProgram() {
    return Optional.of(cuts);
  }

  @Override
  public Optional<Trials> trials() {
    return Optional.of(trials);
  }

  @Override
  public String advice(int axis) {
    int mark = node.domain().mark();
    if (!node.domain().propagate(search.bestValue())) {
      node.domain().undo(mark);
    }
    return Advice.of(plan.lifting, node.domain().terms(), box, axis < 0 ? -1 : plan.axes[axis]);
  }

  /** Bounds a least-squares fit, and narrows its linear parameters. */
  private record FitPropagator(SeparableFit fit, Node node) implements Propagator {
    @Override
    public Part part() {
      return Part.SEPARABLE_FIT;
    }

    @Override
    public boolean narrow() {
      node.raise(Math.min(node.rangeCutoff(), fit.bound(node.domain().box(), node.rangeCutoff())));
      return false;
    }
  }

  /** Tries to prove a node without a bound unbounded. */
  private record RaySearch(Node node, UnboundedRays rays, LocalSearch localSearch)
      implements Heuristic {
    @Override
    public Part part() {
      return Part.UNBOUNDED_RAYS;
    }

    @Override
    public boolean applies() {
      return node.bound() == Double.NEGATIVE_INFINITY
          && node.pass() == 1
          && !node.domain().terms().isEmpty();
    }

    @Override
    public void run() {
      rays.attemptWithin(node.domain().box(), localSearch.lastLocal());
    }
  }
}
