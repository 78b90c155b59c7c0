package org.cleave.dc.internal.parabola;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Passes;
import org.cleave.engine.internal.node.Propagator;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Part;
import org.cleave.reform.internal.range.Box;

/**
 * Bounds boxes of a {@link Space} with a {@link BoxBound}, which starts from its parent's solution.
 */
final class ParabolaRelaxator implements Relaxator {
  /** Names the meaning of a region's box, for checkpoints. */
  static final String LAYOUT = "parabolas 1";

  private static final Passes PASSES = new Passes(8, 8, 0.4);

  /** The share of the allowed gap that the relaxation's solver may leave. */
  private static final double ACCURACY = 0.05;

  /** A range is not split below this share of its distance from zero, or of its first width. */
  private static final double LEAST_WIDTH = 1e-12;

  /** The share of the scores that goes by width alone, so that every range shrinks in the end. */
  private static final double BY_WIDTH = 0.02;

  private final Space space;
  private final Difficulty difficulty;
  private final BoxBound relaxation;
  private final Node node;
  private final Domain domain;
  private final Box root;
  private Box box;

  ParabolaRelaxator(Space space, Difficulty difficulty, BoxBound relaxation, Node node) {
    this.space = space;
    this.difficulty = difficulty;
    this.relaxation = relaxation;
    this.node = node;
    domain = node.domain();
    root = space.newRootBox();
    box = root;
  }

  @Override
  public void load(WarmStart start) {
    double[] position = start.position();
    Arrays.setAll(
        relaxation.solution,
        j -> position.length == 0 ? domain.lower(j) / 2 + domain.upper(j) / 2 : position[j]);
    relaxation.loadStart(start.bytes());
  }

  @Override
  public void enter() {
    box = domain.axes();
  }

  @Override
  public void solve() {
    double cutoff = node.cutoff();
    double bound = node.bound();
    double accuracy =
        ACCURACY
            * node.search()
                .tolerance(Double.isFinite(cutoff) ? cutoff : Double.isFinite(bound) ? bound : 1);
    relaxation.program.allowLoss(
        Double.isFinite(cutoff - bound) ? accuracy + ACCURACY * (cutoff - bound) : accuracy);
    double proved = relaxation.bound(box, cutoff, accuracy);
    node.raise(box.isEmpty() ? cutoff : Math.min(proved, cutoff));
  }

  @Override
  public boolean copyPoint(double[] variables) {
    return relaxation.copyPoint(variables);
  }

  @Override
  public void narrow() {
    domain.narrowAxes(box);
  }

  @Override
  public double score(double[] scores) {
    double total = 0;
    for (double score : relaxation.scores) {
      total += score;
    }
    for (int j = 0; j < scores.length; j++) {
      double share = total > 0 && Double.isFinite(total) ? relaxation.scores[j] / total : 0;
      double byWidth = difficulty.isSplit(space.columns[j]) ? BY_WIDTH : BY_WIDTH * BY_WIDTH;
      boolean isWide =
          domain.width(j)
              > LEAST_WIDTH * Math.max(box.leastMagnitude(j), LEAST_WIDTH * root.width(j));
      scores[j] =
          isWide && !relaxation.isUnbounded()
              ? share + byWidth * domain.width(j) / root.width(j)
              : 0;
    }
    return Double.isFinite(total) ? total : 0;
  }

  @Override
  public Split split(int axis) {
    double level = relaxation.levels[axis];
    return Split.at(
        axis,
        level > domain.lower(axis) && level < domain.upper(axis)
            ? level
            : domain.lower(axis) / 2 + domain.upper(axis) / 2);
  }

  @Override
  public WarmStart save() {
    return new WarmStart(relaxation.solution.clone(), relaxation.saveStart(), List.of());
  }

  @Override
  public Passes passes() {
    return PASSES;
  }

  @Override
  public List<Propagator> propagators() {
    return relaxation instanceof FormBound forms ? List.of(new Probes(forms)) : List.of();
  }

  @Override
  public List<Heuristic> heuristics() {
    return relaxation.heuristics();
  }

  @Override
  public String advice(int axis) {
    return node.bound() == Double.NEGATIVE_INFINITY
        ? "bound the variables and keep them away from poles, or use the method envelope"
        : "";
  }

  /** Probes a node again only while that narrows it much. */
  private final class Probes implements Propagator {
    private final FormBound forms;
    private boolean isSpent;
    private int lastPass;

    Probes(FormBound forms) {
      this.forms = forms;
    }

    @Override
    public Part part() {
      return Part.RANGE_PROBING;
    }

    @Override
    public boolean followsSolve() {
      return true;
    }

    @Override
    public boolean isDue() {
      isSpent &= node.pass() > lastPass;
      lastPass = node.pass();
      return !isSpent && forms.isWorthProbing(node.rangeCutoff());
    }

    @Override
    public boolean narrow() {
      Box before = box.copy();
      forms.probe(box, node.rangeCutoff());
      domain.narrowAxes(box);
      isSpent =
          !PASSES.isRepeated(
              j -> before.width(j) > 0 ? box.width(j) / before.width(j) : 1, box.size());
      return true;
    }
  }
}
