package org.cleave.engine.internal.loop;

import java.util.List;
import org.cleave.engine.internal.cuts.IntegerCuts;
import org.cleave.engine.internal.node.CutPool;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.internal.part.WorkBudget;
import org.cleave.numerics.internal.lp.Row;

/**
 * Adds integer cuts near the top of the tree, where a node's subtree is large enough to repay them.
 * They rest on the node's own bounds, which makes them stronger than the root's, and pass to its
 * children for as long as they are tight. Rounds go on while each closes a good share of the node's
 * gap.
 */
final class TreeCuts {
  private static final int MOST_DEPTH = 8;
  private static final int MOST_ROUNDS = 5;

  /** A round must close this share of the gap to earn another. */
  private static final double WORTHWHILE_GAIN = 0.1;

  private final Node node;
  private final Relaxator relaxator;
  private final CutProgram program;
  private final IntegerCuts cuts;
  private final WorkBudget budget;

  TreeCuts(Node node, Relaxator relaxator, CutProgram program) {
    this.node = node;
    this.relaxator = relaxator;
    this.program = program;
    cuts = new IntegerCuts(node, program);
    budget = new WorkBudget(node.work());
  }

  /**
   * Separates at the node that was just solved, if that is due, and returns whether it solved
   * again.
   */
  boolean run() {
    if (node.origin() != Node.Origin.BRANCH
        || node.pass() > 1
        || node.depth() > MOST_DEPTH
        || budget.left(0, Part.TREE_CUTS.share()) < 0) {
      return false;
    }
    budget.open();
    CutPool pool = node.shared().pool();
    int rounds = 0;
    for (boolean pays = true;
        pays && rounds < MOST_ROUNDS && CutRounds.isFractional(node, program);
        rounds++) {
      double last = program.value();
      List<Row> found = cuts.separate(pool.modelRows(), pool.spare(), IntegerCuts.Effort.TREE);
      if (found.isEmpty()) {
        break;
      }
      program.dropSlackCuts();
      node.work().credit(Part.TREE_CUTS, program.add(found));
      CutRounds.solve(node, relaxator);
      pays = program.value() - last > WORTHWHILE_GAIN * node.gapAbove(last);
    }
    budget.close();
    return rounds > 0;
  }
}
