package org.cleave.engine.internal.checkpoint;

import java.util.Optional;

/**
 * A saved search.
 *
 * @param version that of the file
 * @param problem the signature of the user's problem
 * @param layout what the regions mean
 * @param gap the relative gap at which regions were discarded
 * @param absoluteGap the absolute gap at which regions were discarded
 * @param best the best point, in the user's variables, if there is one
 * @param value the minimized objective there, or +∞
 * @param tree the regions
 */
public record Checkpoint(
    int version,
    Signature problem,
    Layout layout,
    double gap,
    double absoluteGap,
    Optional<double[]> best,
    double value,
    TreeState tree) {
  /** The version that is written. */
  public static final int VERSION = 3;

  /** Returns whether its release left the numbers of a model as plain doubles compute them. */
  public boolean isOfPlainDoubles() {
    return version <= 2;
  }
}
