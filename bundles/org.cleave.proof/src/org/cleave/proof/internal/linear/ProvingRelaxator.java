package org.cleave.proof.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.proof.internal.lift.Link;
import org.cleave.proof.internal.lift.ProvedLifting;
import org.cleave.proof.internal.lift.ProvedRow;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/**
 * Bounds a node by the envelopes of its terms, and closes it by a step of the proof. The domain
 * follows the checker's box, so a node counts as closed only once the checker says so.
 */
public final class ProvingRelaxator implements Relaxator {
  private static final Passes PASSES = new Passes(30, 3, 0);

  /** A round must close this share of the gap, or the rounds soon end. */
  private static final double WORTHWHILE_GAIN = 0.05;

  private static final int MOST_ROUNDS = 300;
  private static final int CONVEX_STALL_LIMIT = 12;
  private static final int FRACTIONAL_ROUNDS = 3;
  private static final int CUTS_PER_COLUMN = 3;
  private static final int SPARE_CUTS = 30;
  private static final int ROUNDING_PASSES = 3;

  /** An unbounded solution is cut this many times its size along its ray. */
  private static final double RAY_REACH = 10;

  private final ProofLog log;
  private final ProvedLifting lifting;
  private final Node node;
  private final Box box;
  private final ProvedProgram relaxation;
  private final ProvedPropagation propagation;
  private final Violations violations;
  private final ProvedProbes probes;
  private final Cuts cuts;
  private final double[] at;
  private final double[] best;
  private int roundingPasses;

  /** Takes the best point, or no coordinates. Its tangents alone close a convex model. */
  public ProvingRelaxator(ProofLog log, ProvedLifting lifting, double[] best, Node node) {
    this.best = best;
    this.log = log;
    this.lifting = lifting;
    this.node = node;
    box = node.domain().box();
    relaxation = new ProvedProgram(log, lifting, node.work());
    propagation = new ProvedPropagation(log, lifting, box, node.work());
    violations = new Violations(log, lifting, relaxation, box);
    probes = new ProvedProbes(node, relaxation, violations);
    cuts = new Cuts(relaxation.units);
    at = new double[lifting.columnCount()];
  }

  @Override
  public void load(WarmStart start) {
    for (int j = 0; j < at.length; j++) {
      log.copyRange(j, box);
    }
    relaxation.load(start.cuts(), start.bytes());
  }

  @Override
  public void enter() {
    relaxation.setBox(box);
  }

  @Override
  public void solve() {
    if (node.depth() == 0 && node.pass() == 1) {
      double[] columns = best.length == 0 ? best : lifting.columnsAt(best);
      Arrays.setAll(
          at,
          j ->
              j < columns.length && Double.isFinite(columns[j])
                  ? box.clamp(j, columns[j])
                  : Intervals.middle(box.lower(j), box.upper(j)));
      separate(true);
    }
    solveInRounds();
    if (node.depth() == 0
        && node.pass() <= 2
        && node.preparation().hasIntegers()
        && roundingPasses++ < ROUNDING_PASSES
        && node.preparation().allows(Part.GOMORY_CUTS)) {
      new SplitCuts(log, relaxation, box, node.work()).addRounds(this::separateSolution);
      solveInRounds();
    }
    if (log.isClosed()) {
      box.markEmpty();
    }
  }

  private void solveInRounds() {
    double last = Double.NEGATIVE_INFINITY;
    for (int round = 0, idle = 0; !log.isClosed(); round++) {
      relaxation.solve();
      if (log.isClosed()) {
        return;
      }
      boolean solved = relaxation.status() == LpStatus.OPTIMAL;
      double value = solved ? relaxation.value() : Double.NEGATIVE_INFINITY;
      double gap = solved ? Math.max(Double.MIN_NORMAL, relaxation.limit - value) : 1;
      node.raise(Math.min(value, Math.nextDown(node.search().target())));
      node.reportBound();
      violations.assess(gap, node.depth() == 0);
      idle = value - last > WORTHWHILE_GAIN * gap ? 0 : idle + 1;
      last = value;
      boolean branches = node.depth() > 0 && !node.preparation().isWhole(relaxation.point);
      int stallLimit =
          branches
              ? 0
              : violations.favourCuts() || !solved || node.depth() == 0 ? CONVEX_STALL_LIMIT : 1;
      if (idle > stallLimit
          || round >= (branches ? FRACTIONAL_ROUNDS : MOST_ROUNDS)
          || !separateSolution()) {
        return;
      }
    }
  }

  private boolean separateSolution() {
    double[] ray =
        relaxation.status() == LpStatus.UNBOUNDED
            ? relaxation.simplex.ray()
            : new double[at.length];
    double reach =
        RAY_REACH
            * (1 + Vectors.size(relaxation.point, at.length))
            / (Vectors.size(ray, at.length) + Double.MIN_NORMAL);
    Arrays.setAll(at, j -> box.clamp(j, relaxation.point[j] + (ray[j] == 0 ? 0 : reach * ray[j])));
    return separate(false);
  }

  /** Adds the terms' cuts at a point, and returns whether there were any. */
  private boolean separate(boolean keepAll) {
    List<ProvedRow> found = new ArrayList<>();
    for (Link link : lifting.links()) {
      node.work().step();
      double miss = link.miss(at);
      for (int side = -1; side <= 1; side += 2) {
        if (violations.needs(link, side)
            && (keepAll ? link.isConvex(side, box) : !(side * miss <= 0))) {
          cuts.start(at, keepAll);
          link.separate(side, at, box, cuts);
          cuts.rows().forEach(cut -> found.add(new ProvedRow(cut, link.reasonOf(cut, at))));
        }
      }
    }
    if (!found.isEmpty()
        && relaxation.program.rowCount() - relaxation.firstCut()
            > CUTS_PER_COLUMN * lifting.links().size() + SPARE_CUTS) {
      relaxation.dropSlackCuts();
    }
    found.forEach(relaxation::add);
    return !found.isEmpty();
  }

  @Override
  public boolean copyPoint(double[] variables) {
    System.arraycopy(relaxation.point, 0, variables, 0, at.length);
    return relaxation.status() == LpStatus.OPTIMAL;
  }

  @Override
  public void narrow() {
    if (relaxation.status() != LpStatus.OPTIMAL) {
      return;
    }
    double gap = relaxation.limit - relaxation.value();
    List<Integer> columns = new ArrayList<>();
    for (int j = 0; j < at.length; j++) {
      double cost = relaxation.simplex.isBasic(j) ? 0 : relaxation.simplex.reducedCost(j);
      double end = relaxation.point[j] + gap / cost;
      boolean counts = box.isInteger(j) || node.depth() == 0 || violations.isSplit(j);
      if (counts
          && cost != 0
          && (cost > 0
              ? ProvedPropagation.lowers(box, j, end)
              : ProvedPropagation.raises(box, j, end))) {
        columns.add(j);
      }
    }
    if (!columns.isEmpty()) {
      relaxation.narrow(columns, relaxation.certificate(), box);
    }
  }

  @Override
  public double score(double[] scores) {
    return violations.score(scores);
  }

  @Override
  public Split split(int axis) {
    return Split.at(axis, violations.levelOf(axis));
  }

  @Override
  public WarmStart save() {
    relaxation.dropSlackCuts();
    return new WarmStart(new double[0], relaxation.simplex.saveBasis(), relaxation.cuts());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Propagator> propagators() {
    return List.of(propagation, probes);
  }

  @Override
  public List<Heuristic> heuristics() {
    return List.of();
  }

  @Override
  public Optional<Trials> trials() {
    return Optional.of(new ProvedTrials(log, relaxation, box));
  }
}
