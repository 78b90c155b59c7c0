package org.cleave.dc.internal.parabola.estimator;

import org.cleave.model.Interval;

/** What every {@link Operation} is made from: its range at the root, and the variables under it. */
public final class Column {
  private final Interval range;
  private final int[] support;
  private final int variableCount;

  Column(Interval range, int[] support, int variableCount) {
    this.range = range;
    this.support = support;
    this.variableCount = variableCount;
  }

  Interval range() {
    return range;
  }

  int[] support() {
    return support;
  }

  int variableCount() {
    return variableCount;
  }
}
