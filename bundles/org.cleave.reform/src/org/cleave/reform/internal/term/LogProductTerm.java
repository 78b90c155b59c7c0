package org.cleave.reform.internal.term;

import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.range.Box;

/**
 * w = x · log y for x ≥ 0, beside a column e = x · log x. The relative entropy e − w is convex and
 * homogeneous in (x, y), so e − w ≥ (1 + log r) · x − r · y for every r &gt; 0. These cuts leave
 * only e, a function of one variable, to be branched: the DC split of McDonald and Floudas (1995)
 * for phase equilibria.
 */
public final class LogProductTerm extends ProductTerm {
  private static final double LEAST_RATIO = 1e-9;

  private final int entropy;
  private final int logArgument;

  public LogProductTerm(int column, int factor, int logarithm, int logArgument, int entropy) {
    super(column, factor, logarithm);
    this.entropy = entropy;
    this.logArgument = logArgument;
  }

  /** Returns the column e, whose upper side the cuts on the upper side of w rely on. */
  public int entropy() {
    return entropy;
  }

  /** Its cuts involve e, so they can fail where w itself is right. */
  @Override
  public boolean mayCutOff(int side, double[] point) {
    return true;
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    super.separate(side, point, box, cuts);
    if (side < 0) {
      int x = arguments[0];
      double ratio =
          Math.max(LEAST_RATIO, point[x] / Math.max(point[logArgument], Double.MIN_NORMAL));
      double rate = Rounding.addDown(1, Rounding.below(Math.log(ratio)));
      cuts.add(-rate, x).add(ratio, logArgument).add(1, entropy).add(-1, column).atLeast(0);
    }
  }
}
