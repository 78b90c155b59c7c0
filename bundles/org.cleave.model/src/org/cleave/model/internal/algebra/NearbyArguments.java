package org.cleave.model.internal.algebra;

/**
 * Takes a function's argument as it was rounded, if a point very near would give it exactly. An
 * optimum often lies on a root's cusp, where the least error counts, and no double need lie there.
 * An argument that hardly moves with the point, like 1 − tanh(x) far out, is not excused.
 */
final class NearbyArguments implements PreciseValues.Arguments {
  /** The share of each coordinate by which the point is moved, at most. */
  private static final double NUDGE = 1e-12;

  /** The move must dwarf the error, or it may be mere noise itself. */
  private static final double MARGIN = 16;

  private static final double LARGEST_ERROR = 1e-10;

  private final double[] rounded;
  private final double[] nudged;

  /** Takes a tape's plain values at a point, and at that point {@link #nudged}. */
  NearbyArguments(double[] rounded, double[] nudged) {
    this.rounded = rounded;
    this.nudged = nudged;
  }

  /** Moves each coordinate by a share of its own, so that a difference moves too. */
  static double[] nudged(double[] point) {
    double[] moved = new double[point.length];
    for (int j = 0; j < point.length; j++) {
      moved[j] = point[j] + point[j] * NUDGE * Math.cos(j);
    }
    return moved;
  }

  @Override
  public Ball of(int step, Ball precise) {
    double error = Math.abs(precise.head() - rounded[step]) + precise.reach();
    boolean excused =
        error <= LARGEST_ERROR && MARGIN * error <= Math.abs(nudged[step] - rounded[step]);
    return excused ? Ball.of(rounded[step]) : precise;
  }
}
