package org.cleave.engine.internal.branching;

import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.GainHistory;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Region;

/**
 * Chooses the axis to split: the relaxator's violation scores, weighed by what each axis has
 * gained.
 */
public final class SpatialBranching {
  /** A fall of the box's log volume by this much counts as closing half the gap. */
  private static final double HALF_GAIN_SHRINK = 3;

  private final Node node;
  private final Domain domain;
  private final Relaxator relaxator;
  private final GainHistory gains;
  private final double[] scores;
  private double error;

  public SpatialBranching(Node node, Relaxator relaxator) {
    this.node = node;
    this.relaxator = relaxator;
    domain = node.domain();
    gains = node.shared().gains();
    scores = new double[domain.axisCount()];
  }

  /** Chooses at the last solution. */
  public Split choose() {
    Part caller = node.work().enter(Part.SPATIAL_BRANCHING);
    error = relaxator.score(scores);
    gains.weigh(scores);
    int best = -1;
    for (int a = 0; a < scores.length; a++) {
      if (scores[a] > (best < 0 ? 0 : scores[best]) && domain.width(a) > 0) {
        best = a;
      }
    }
    Split split = best < 0 ? Split.NONE : relaxator.split(best);
    node.work().leave(caller, split.exists() ? 1 : 0);
    return split.exists() && domain.box().isInteger(domain.columnOf(best))
        ? split.betweenWholeNumbers(domain.upper(best))
        : split;
  }

  /** Returns how much of the gap the estimators explained at the last choice. */
  public double error() {
    return error;
  }

  /**
   * Notes what a split of an axis gained in the part that was just bounded. Narrowing the other
   * axes counts too, since a bound may not move for many levels.
   */
  public void learn(int axis, Region part) {
    double closed =
        node.isClosed()
            ? 1
            : (node.bound() - part.bound()) / (node.search().target() - part.bound());
    double shrink = 0;
    if (!(closed >= 1)) {
      double[] lower = part.lower();
      double[] upper = part.upper();
      for (int a = 0; a < lower.length; a++) {
        double ratio = (upper[a] - lower[a]) / domain.width(a);
        shrink += ratio > 1 ? Math.min(HALF_GAIN_SHRINK, Math.log(ratio)) : 0;
      }
    }
    gains.learnAxis(
        axis, Math.min(1, Math.max(closed > 0 ? closed : 0, shrink / (shrink + HALF_GAIN_SHRINK))));
  }
}
