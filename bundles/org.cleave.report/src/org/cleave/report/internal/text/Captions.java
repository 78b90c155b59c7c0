package org.cleave.report.internal.text;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step.Fate;
import org.cleave.report.internal.run.Iteration;
import org.cleave.report.internal.run.Node;
import org.cleave.report.internal.run.Replay;
import org.cleave.report.internal.run.Run;

/** Sentences that say what a run, a step or a node is. */
public final class Captions {
  private static final int MOST_RANGES = 8;

  private Captions() {}

  /** Says that the replay holds only a part of the search; empty if it holds all. */
  public static String partial(Run run) {
    int recorded = run.replay().nodes().size();
    return run.replay().isPartial()
        ? "Only the first "
            + Numbers.count(recorded)
            + " of "
            + Numbers.count(Math.max(recorded + 1, run.latest().nodes()))
            + " nodes are shown."
        : "";
  }

  /** Describes a step of the replay. */
  public static String step(Run run, int step) {
    Replay replay = run.replay();
    if (step >= replay.lastStep()) {
      String when =
          replay.lastStep() == 0
              ? "With no split"
              : "After " + Numbers.count(replay.lastStep(), "split");
      return when
          + (run.hasPartition() ? ", the regions are: " : ", the leaves are: ")
          + census(replay)
          + ".";
    }
    Iteration iteration = replay.iterations().get(step);
    Node node = replay.nodes().get(iteration.node());
    double best = iteration.state().objective();
    return "Step k = "
        + step
        + " of "
        + replay.lastStep()
        + ": node "
        + node.id()
        + ", with bound "
        + Numbers.value(node.bound())
        + ", is split"
        + whereSplit(run, node)
        + (Double.isNaN(best) ? ". No point is known yet" : ". Best so far: " + Numbers.value(best))
        + ".";
  }

  /** Describes a node as it is at a step. */
  public static String node(Run run, int position, int step) {
    Node node = run.replay().nodes().get(position);
    Fate fate = node.fateAt(step);
    double[] lower = node.sketch().lower();
    double[] upper = node.sketch().upper();
    List<String> ranges = new ArrayList<>();
    int axes = run.hasPartition() ? Math.min(lower.length, run.axes().size()) : 0;
    for (int axis = 0; axis < axes; axis++) {
      ranges.add(
          run.axes().get(axis)
              + " in ["
              + Numbers.rounded(lower[axis], 5)
              + ", "
              + Numbers.rounded(upper[axis], 5)
              + "]");
    }
    return "Node "
        + node.id()
        + ": "
        + word(fate)
        + (fate == Fate.SPLIT ? whereSplit(run, node) : "")
        + (fate == Fate.INFEASIBLE ? "" : ", bound " + Numbers.value(node.bound()))
        + (ranges.isEmpty() ? "" : "; " + list(ranges, MOST_RANGES));
  }

  /** Returns the word for a node's state. */
  public static String word(Fate fate) {
    return fate.name().toLowerCase(Locale.ROOT);
  }

  private static String census(Replay replay) {
    Map<Fate, Integer> counts = new EnumMap<>(Fate.class);
    for (Node node : replay.nodes()) {
      if (node.isLeafAt(replay.lastStep())) {
        counts.merge(node.fate(), 1, Integer::sum);
      }
    }
    StringJoiner parts = new StringJoiner(", ").setEmptyValue("none");
    counts.forEach((fate, count) -> parts.add(Numbers.count(count) + " " + word(fate)));
    return parts.toString();
  }

  private static String whereSplit(Run run, Node node) {
    String preposition = node.branchVariable().isPresent() ? " on " : " at ";
    return cut(run, node).map(place -> preposition + place).orElse("");
  }

  /** Says where a node is split, if that is on an integer or across one axis. */
  public static Optional<String> cut(Run run, Node node) {
    if (node.branchVariable().isPresent()) {
      return node.branchVariable();
    }
    List<String> axes = run.axes();
    Sketch sketch = node.sketch();
    double[] normal = sketch.cutNormal();
    int[] used = IntStream.range(0, normal.length).filter(axis -> normal[axis] != 0).toArray();
    if (used.length != 1 || used[0] >= axes.size()) {
      return Optional.empty();
    }
    double level = sketch.cutLevel() / normal[used[0]];
    return Optional.of(axes.get(used[0]) + " = " + Numbers.rounded(level, 5));
  }

  /** Lists so many items at most, and counts the rest. */
  public static String list(List<String> items, int most) {
    int shown = Math.min(items.size(), most);
    String more = " and " + Numbers.count(items.size() - shown) + " more";
    return String.join(", ", items.subList(0, shown)) + (shown < items.size() ? more : "");
  }
}
