package org.cleave.report.internal.picture;

import java.util.List;
import java.util.stream.Stream;
import org.cleave.engine.Step.Fate;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.run.Replay;

/** The colours of the nodes' states, which the partition and the tree share. */
final class Fates {
  /** The states of a leaf, in the order of painting: where they overlap, the open ones show. */
  static final List<Fate> OF_LEAVES = List.of(Fate.INFEASIBLE, Fate.PRUNED, Fate.STUCK, Fate.OPEN);

  private Fates() {}

  static Ink fill(Fate fate) {
    return switch (fate) {
      case OPEN -> Ink.OPEN;
      case PRUNED -> Ink.PRUNED;
      case INFEASIBLE -> Ink.INFEASIBLE;
      case STUCK -> Ink.STUCK;
      case SPLIT -> Ink.PAPER;
    };
  }

  static Ink edge(Fate fate) {
    return switch (fate) {
      case OPEN -> Ink.OPEN_EDGE;
      case PRUNED -> Ink.PRUNED_EDGE;
      case INFEASIBLE -> Ink.INFEASIBLE_EDGE;
      case STUCK -> Ink.STUCK_EDGE;
      case SPLIT -> Ink.MUTED;
    };
  }

  /** Returns the states that a legend explains. Few searches leave a node stuck. */
  static List<Fate> explained(Replay replay) {
    boolean isStuck = replay.nodes().stream().anyMatch(node -> node.fate() == Fate.STUCK);
    return Stream.of(Fate.OPEN, Fate.PRUNED, Fate.INFEASIBLE, Fate.STUCK)
        .filter(fate -> isStuck || fate != Fate.STUCK)
        .toList();
  }
}
