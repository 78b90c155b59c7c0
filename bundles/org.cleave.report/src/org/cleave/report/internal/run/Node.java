package org.cleave.report.internal.run;

import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.engine.Step.Fate;

/**
 * A recorded node of the search tree.
 *
 * @param id the solver's number for it
 * @param parent the parent's position among the recorded nodes, or {@link #NONE}
 * @param born the first step of the replay at which it exists
 * @param settled the first step at which it has met its fate; until then it is open
 */
public record Node(
    long id,
    int parent,
    int born,
    int settled,
    Fate fate,
    double bound,
    Sketch sketch,
    Optional<String> branchVariable) {
  /** The position that stands for no node. */
  public static final int NONE = -1;

  /** Returns its state at a step of the replay. */
  public Fate fateAt(int step) {
    return step < settled ? Fate.OPEN : fate;
  }

  /** Returns whether its region is a part of the partition at a step. */
  public boolean isLeafAt(int step) {
    return born <= step && fateAt(step) != Fate.SPLIT;
  }
}
