package org.cleave.engine.internal.legacy.term;

/**
 * w = x · log y for x ≥ 0, beside a column e = x · log x. The relative entropy e − w is convex and
 * homogeneous in (x, y), so e − w ≥ (1 + log r) · x − r · y for every r &gt; 0. These cuts leave
 * only e, a function of one variable, to be branched: the DC split of McDonald and Floudas (1995)
 * for phase equilibria.
 */
public final class LogProductTerm extends ProductTerm {

  private final int entropy;

  public LogProductTerm(int column, int factor, int logarithm, int entropy) {
    super(column, factor, logarithm);
    this.entropy = entropy;
  }

  /** Returns the column e, whose upper side the cuts on the upper side of w rely on. */
  public int entropy() {
    return entropy;
  }
}
