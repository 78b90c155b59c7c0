package org.cleave.engine.internal.node;

import java.util.function.IntToDoubleFunction;

/**
 * How often the loop may bound one node, which depends on what a solve costs beside a split.
 *
 * @param atRoot the most passes at the root
 * @param inTree the most passes elsewhere
 * @param repeatVolume a pass that leaves at most this share of the axes' volume earns another
 */
public record Passes(int atRoot, int inTree, double repeatVolume) {
  /** With more axes than this, each must shrink as much as it would among so many. */
  private static final int VOLUME_AXES = 4;

  /** Returns whether a pass earns another, given the share of each axis that it left. */
  public boolean isRepeated(IntToDoubleFunction shareLeft, int axisCount) {
    double volume = 1;
    for (int a = 0; a < axisCount && repeatVolume > 0; a++) {
      volume *= shareLeft.applyAsDouble(a);
    }
    return volume < 1
        && Math.pow(volume, Math.min(1, (double) VOLUME_AXES / axisCount)) <= repeatVolume;
  }
}
