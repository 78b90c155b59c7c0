package org.cleave.report.internal.picture;

import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Replay;
import org.cleave.report.internal.run.Run;

/**
 * Which moment of a search is shown, and how.
 *
 * @param step a step of the replay; one beyond its end stands for the last
 * @param selected the position of the node that the user picked, or {@link Node#NONE}
 * @param follows whether the partition zooms in on the node in focus
 */
public record Scene(int step, int selected, AxisPair axes, boolean follows) {
  /** Returns the end of a run, on the axes that were cut most. */
  public static Scene endOf(Run run) {
    return new Scene(Integer.MAX_VALUE, Node.NONE, AxisPair.busiest(run), false);
  }

  int stepIn(Replay replay) {
    return Math.min(step, replay.lastStep());
  }

  /** Returns the selected node, or else the one that the step splits, or else none. */
  int focusIn(Replay replay) {
    return selected != Node.NONE
            && selected < replay.nodes().size()
            && replay.nodes().get(selected).born() <= step
        ? selected
        : replay.splitAt(step);
  }
}
