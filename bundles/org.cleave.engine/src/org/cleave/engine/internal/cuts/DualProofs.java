package org.cleave.engine.internal.cuts;

import java.util.HashMap;
import java.util.Map;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.reform.internal.range.Box;

/**
 * Learns from each linear program that closes a node (Witzig, Berthold and Heinz, 2017). Its
 * multipliers sum the rows and the cutoff to one inequality, which the node's bounds cannot meet.
 * Summed from the rows that hold in every node, it can close or narrow other nodes by propagation
 * alone.
 */
public final class DualProofs {
  /** A proof may have so many entries, and this share of the columns. */
  private static final int FREE_ENTRIES = 15;

  private static final double DENSE_SHARE = 0.15;

  /**
   * The entries that are given up may use this share of what the node's bounds miss the proof by.
   */
  private static final double RELAXED_SHARE = 0.5;

  private static final long ENTRY_WORK = 10;

  private final Node node;
  private final RowCombination sum;

  public DualProofs(Node node) {
    this.node = node;
    sum = new RowCombination(node.domain().box().size());
  }

  /** Takes the proof of a solve within the present domain, whose first rows hold in every node. */
  public void learn(SafeBound proof, LinearProgram program, int lastingRows) {

    sum.clear();
    if (proof.hasCosts()) {
      AffineForm objective = node.preparation().graph().lifting().objective();
      for (int k = 0; k < objective.size(); k++) {
        sum.add(objective.index(k), objective.coefficient(k), 1);
      }
      sum.raiseSide(Rounding.addUp(node.search().cutoff(), -objective.constant()));
    }
    for (int i = 0; i < lastingRows; i++) {
      double y = proof.multiplier(i);
      Row row = program.row(i);
      double side = y > 0 ? row.lower() : row.upper();
      if (y != 0 && Double.isFinite(side)) {
        sum.add(row, -y);
        sum.raiseSide(Rounding.multiplyUp(-y, side));
        node.work().add(ENTRY_WORK * row.size());
      }
    }
    node.work().credit(Part.DUAL_PROOFS, keep(node.domain().box(), node.shared().ranges()) ? 1 : 0);
  }

  /**
   * An entry goes if the node has not moved the bound that it leans on, or if that move counts for
   * little.
   */
  private boolean keep(Box box, Box root) {
    double miss = -sum.side();
    int moved = 0;
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.index(k);
      miss += sum.value(j) == 0 || Double.isInfinite(end(j, box)) ? 0 : sum.value(j) * end(j, box);
      moved += end(j, box) == end(j, root) ? 0 : 1;
    }
    if (!(miss > 0)) {
      return false;
    }
    Map<Integer, Double> entries = new HashMap<>();
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.index(k);
      double lift =
          sum.value(j) == 0 || end(j, box) == end(j, root)
              ? 0
              : sum.value(j) * (end(j, box) - end(j, root));
      boolean stays = lift > RELAXED_SHARE * miss / moved;
      sum.settle(j, stays ? sum.value(j) : 0, root.lower(j), root.upper(j));
      if (stays) {
        entries.put(j, sum.value(j));
      }
    }
    boolean isUseful =
        Double.isFinite(sum.side()) && entries.size() <= FREE_ENTRIES + DENSE_SHARE * box.size();
    if (isUseful) {
      node.domain().learn(AffineForm.of(0, entries), sum.side());
    }
    return isUseful;
  }

  private double end(int column, Box box) {
    return sum.value(column) > 0 ? box.lower(column) : box.upper(column);
  }
}
