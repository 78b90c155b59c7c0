package org.cleave.report.internal.run;

import org.cleave.engine.Progress;

/**
 * The state of a search at one moment, in the problem's sense.
 *
 * @param open the nodes that wait to be split
 * @param objective the value of the best point, or NaN while there is none
 */
public record Sample(
    long nodes, long open, double seconds, double objective, double bound, double gap) {
  /** The state before anything is known. */
  public static final Sample START =
      new Sample(0, 0, 0, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY);

  static Sample of(Progress progress) {
    return new Sample(
        progress.nodes(),
        progress.openNodes(),
        progress.elapsed().toNanos() / 1e9,
        progress.objective().orElse(Double.NaN),
        progress.bound(),
        progress.gap());
  }
}
