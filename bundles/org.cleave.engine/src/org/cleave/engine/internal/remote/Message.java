package org.cleave.engine.internal.remote;

import java.util.Arrays;
import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.TreeState;

/** What a coordinator and a worker say to each other. {@link Wire} turns it into bytes. */
public sealed interface Message {
  /**
   * Asks a worker to plan a search as the coordinator has.
   *
   * @param search counts the coordinator's plans, since one method may hand over to another
   * @param options the gaps and the cutoff
   */
  record Definition(int search, PackedProblem problem, Options options, Layout layout, Best best)
      implements Message {}

  /**
   * Asks a worker to search some regions.
   *
   * @param nanos the time after which it splits no further region
   * @param mostNodes the number of regions that it may bound
   */
  record Job(int search, long nanos, long mostNodes, TreeState regions, Best best)
      implements Message {}

  /** What is left of a job's regions, and the bounds of all that is not. */
  record Remainder(TreeState regions, Best best) implements Message {}

  /** A point in the user's variables, with its minimized value; +∞ if there is none. */
  record Best(double value, List<Double> point) implements Message {
    public static Best of(double value, double[] point) {
      return new Best(value, Arrays.stream(point).boxed().toList());
    }

    public double[] toArray() {
      return point.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  /** Says whether a worker has the plan that its jobs need. */
  record Ready(boolean hasPlan) implements Message {}

  /** Says why a worker cannot take part, as a clause that follows its name. */
  record Refusal(String reason) implements Message {}
}
