package org.cleave.report.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;

/**
 * Collects steps until it holds too many nodes or numbers. It stops just before a split, so what it
 * holds is a whole partition.
 */
final class ReplayRecorder {
  static final int MAX_NODES = 4000;

  /** Eight megabytes of coordinates, which regions with many axes or vertices reach first. */
  static final long MAX_NUMBERS = 1_000_000;

  private final List<Node> nodes = new ArrayList<>();
  private final List<Iteration> iterations = new ArrayList<>();
  private final Map<Long, Integer> positions = new HashMap<>();
  private Optional<BestPoint> best = Optional.empty();
  private long numbers;
  private volatile boolean full;

  boolean isFull() {
    return full;
  }

  void improve(BestPoint point) {
    best = Optional.of(point);
    if (!full) {
      numbers += point.coordinates().size();
    }
  }

  void add(Step step) {
    Integer known = positions.get(step.node());
    // A resumed search begins with any number of nodes that have no known parent.
    boolean grows =
        step.fate() == Fate.SPLIT || (known == null && !positions.containsKey(step.parent()));
    if (full || (grows && (nodes.size() >= MAX_NODES || numbers >= MAX_NUMBERS))) {
      full = true;
      positions.clear();
      return;
    }
    Sketch sketch = step.sketch();
    int position = known == null ? append(step, sketch) : known;
    Node before = nodes.get(position);
    if (step.fate() == Fate.SPLIT) {
      iterations.add(new Iteration(position, Sample.of(step.progress()), best));
    }
    nodes.set(
        position,
        new Node(
            before.id(),
            before.parent(),
            before.born(),
            iterations.size(),
            step.fate(),
            step.bound(),
            sketch,
            step.branchVariable()));
  }

  Replay replay() {
    return new Replay(List.copyOf(nodes), List.copyOf(iterations), best, full);
  }

  private int append(Step step, Sketch sketch) {
    int parent = positions.getOrDefault(step.parent(), Node.NONE);
    int now = iterations.size();
    positions.put(step.node(), nodes.size());
    nodes.add(
        new Node(
            step.node(), parent, now, now, Fate.OPEN, step.bound(), sketch, step.branchVariable()));
    // Two corners, y, u and the cut's normal, then the vertices.
    numbers += (5L + sketch.vertices().size()) * sketch.lower().length + sketch.x().length;
    return nodes.size() - 1;
  }
}
