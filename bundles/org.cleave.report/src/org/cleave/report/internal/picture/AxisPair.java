package org.cleave.report.internal.picture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Run;

/** The two axes of the branched space that a picture shows. */
public record AxisPair(int across, int up) {
  /** Returns the two axes that the recorded cuts crossed most, in their own order. */
  public static AxisPair busiest(Run run) {
    double[] use = new double[Math.max(2, run.axes().size())];
    for (Node node : run.replay().nodes()) {
      double[] normal = node.sketch().cutNormal();
      double length = Arrays.stream(normal).map(Math::abs).sum();
      for (int axis = 0; axis < Math.min(normal.length, use.length) && length > 0; axis++) {
        use[axis] += Math.abs(normal[axis]) / length;
      }
    }
    List<Integer> top =
        IntStream.range(0, use.length)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -use[axis]))
            .limit(2)
            .sorted()
            .toList();
    return new AxisPair(top.get(0), top.get(1));
  }
}
