package org.cleave.general.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.internal.core.Trials;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.general.internal.integer.IntegerEstimators;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.reform.internal.range.Box;

/** The general method within the engine's search over integers. */
final class MixedBounder implements IntegerBounder {
  /** Minimizing the ranges may take this many pivots, and this share of all work. */
  private static final int FREE_PROBE_WORK = 5000;

  private static final double PROBE_SHARE = 0.25;

  private final EnvelopePlan plan;
  private final Search search;
  private final EnvelopeBounder envelopes;
  private final LinearRelaxation relaxation;
  private final RelaxationTrials trials;
  private final RootCuts rootCuts;
  private final Box rootBox;
  private boolean seeksPoint;
  private RootCuts.Findings findings = RootCuts.Findings.NONE;

  MixedBounder(EnvelopePlan plan, Search search) {
    this.plan = plan;
    this.search = search;
    envelopes = new EnvelopeBounder(plan, search);
    relaxation = envelopes.relaxation;
    trials = new RelaxationTrials(relaxation, envelopes.localSearch);
    rootCuts = new RootCuts(plan, relaxation, envelopes.branching, search);
    rootBox = plan.newRootBox();
    envelopes.probe.ration(
        spent -> !seeksPoint && spent < FREE_PROBE_WORK + PROBE_SHARE * trials.work());
  }

  @Override
  public Region root() {
    return envelopes.root();
  }

  @Override
  public Region bound(Region region) {
    return envelopes.bound(region);
  }

  @Override
  public Region bound(Region region, Domain domain) {
    Box box = plan.narrowed(domain.box(), region);
    if (box.isEmpty()) {
      return region.withBound(search.cutoff());
    }
    trials.noteBounding();
    envelopes.propagateBy(domain);
    if (!plan.findings.equals(findings)) {
      adopt(plan.findings);
    }
    seeksPoint = domain.origin() == Domain.Origin.HEURISTIC;
    if (seeksPoint) {
      envelopes.localSearch.insist();
    }
    Region bounded =
        domain.origin() == Domain.Origin.ROOT
            ? boundRoot(region, domain)
            : envelopes.bound(region, box, domain.origin() == Domain.Origin.SPLIT);
    if (!seeksPoint && hasLostProof(bounded, box)) {
      bounded = envelopes.bound(withoutCuts(bounded).withBytes(new byte[0]), box, false);
    }
    if (bounded.bound() < search.target() && relaxation.status() != LpStatus.STALLED) {
      domain.report(relaxation.point, envelopes.branching.nonconvexError());
      if (relaxation.status() == LpStatus.OPTIMAL && box.size() == plan.lifting.variableCount()) {
        relaxation.narrowByMultipliers(box, search.cutoff());
      }
    }
    return bounded;
  }

  private Region boundRoot(Region root, Domain domain) {
    Box box = domain.box();
    List<IntegerEstimators.Switch> switches =
        IntegerEstimators.switchesOf(
            envelopes.terms, plan.preparation.integers(), domain.probing(), box);
    IntegerEstimators estimators = useEstimators(switches);
    rootCuts.strengthenRows(domain, estimators);
    Region bounded = envelopes.bound(root, box, false);
    if (bounded.bound() >= search.target()) {
      return bounded;
    }
    double bound = rootCuts.cut(domain);
    findings = new RootCuts.Findings(relaxation.rowsFrom(0), switches);
    plan.findings = findings;
    Region bare = withoutCuts(bounded).withBound(bound).withBytes(relaxation.simplex.saveBasis());
    return envelopes.bound(bare, box, false);
  }

  /**
   * Returns whether a leaf is open only because its solve gave no proof. The cuts and the basis
   * that it inherited can cause that, and no branch is left to try again.
   */
  private boolean hasLostProof(Region bounded, Box box) {
    return bounded.bound() < search.target()
        && (relaxation.status() == LpStatus.STALLED || relaxation.value() >= search.target())
        && plan.preparation.areFixedIn(box);
  }

  private static Region withoutCuts(Region region) {
    NodeData node = NodeData.of(region);
    return region.withNumbers(
        new NodeData(node.depth, node.split, node.solution, List.of()).toNumbers());
  }

  private void adopt(RootCuts.Findings shared) {
    findings = shared;
    relaxation.keep(shared.rows, shared.rows.size());
    useEstimators(shared.switches);
  }

  private IntegerEstimators useEstimators(List<IntegerEstimators.Switch> switches) {
    IntegerEstimators estimators =
        new IntegerEstimators(envelopes.terms, plan.sides::mayTighten, switches, rootBox);
    relaxation.setSeparator(estimators);
    return estimators;
  }

  @Override
  public Optional<Trials> trials() {
    return Optional.of(trials);
  }

  /** The parts of an integer axis share no value. */
  @Override
  public List<Region> split(Region region) {
    Branching.Split split = NodeData.splitIn(region.numbers());
    if (split.column() < 0 || !rootBox.isInteger(split.column())) {
      return envelopes.split(region);
    }
    int axis = Arrays.binarySearch(plan.axes, split.column());
    double floor = Math.min(Math.floor(split.level()), region.upper()[axis] - 1);
    return floor + 1 == floor
        ? envelopes.split(region)
        : List.of(region.splitAt(axis, floor).get(0), region.splitAt(axis, floor + 1).get(1));
  }

  @Override
  public Sketch sketch(Region region) {
    return envelopes.sketch(region);
  }

  @Override
  public String advice(Region region) {
    return envelopes.advice(region);
  }
}
