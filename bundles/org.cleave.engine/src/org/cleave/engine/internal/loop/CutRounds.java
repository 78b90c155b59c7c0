package org.cleave.engine.internal.loop;

import java.util.List;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.part.Part;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * Solves a node's relaxation, and adds cuts for as long as they pay better than a split would. A
 * convex node has nothing to split, so its rounds go on until they stall.
 */
final class CutRounds {
  private static final int NODE_ROUNDS = 12;
  private static final int CONVEX_ROUNDS = 3000;
  private static final int NODE_STALL_LIMIT = 2;
  private static final int CONVEX_STALL_LIMIT = 30;

  /** A round must close this share of the gap to earn another. */
  private static final double WORTHWHILE_GAIN = 0.05;

  /** A round that closes less than this share of the gap is idle. */
  private static final double IDLE_GAIN = 1e-4;

  private final Node node;
  private final Relaxator relaxator;
  private final HeuristicScheduler heuristics;
  private final @Nullable CutProgram program;
  private final @Nullable TreeCuts treeCuts;
  private final CutProgram.@Nullable Estimators estimators;

  CutRounds(Node node, Relaxator relaxator, HeuristicScheduler heuristics) {
    this.node = node;
    this.relaxator = relaxator;
    this.heuristics = heuristics;
    program = relaxator.cutProgram().orElse(null);
    estimators = program == null ? null : program.estimators().orElse(null);
    treeCuts =
        program != null
                && program.simplex().isPresent()
                && node.preparation().hasIntegers()
                && node.preparation().allows(Part.TREE_CUTS)
            ? new TreeCuts(node, relaxator, program)
            : null;
  }

  void run() {
    relaxator.enter();
    if (solve() && program != null && estimators != null) {
      separate(program, estimators);
    }
    if (treeCuts != null && treeCuts.run()) {
      offerSolution();
    }
  }

  /** Solves once, and returns whether the node stays open. */
  private boolean solve() {
    solve(node, relaxator);
    return offerSolution();
  }

  private boolean offerSolution() {
    if (node.isClosed()) {
      return false;
    }
    node.readPoint(relaxator);
    heuristics.offerSolution();
    return !node.isClosed();
  }

  static void solve(Node node, Relaxator relaxator) {
    Part caller = node.work().enter(Part.RELAXATION);
    node.domain().because(Part.RELAXATION);
    relaxator.solve();
    node.work().leave(caller, node.isClosed() ? 1 : 0);
    node.reportBound();
  }

  /** Returns whether the node is open, with a solution that integer cuts could cut off. */
  static boolean isFractional(Node node, CutProgram program) {
    return !node.isClosed()
        && !Double.isNaN(program.value())
        && !node.preparation().isWhole(program.point());
  }

  private void separate(CutProgram rows, CutProgram.Estimators cuts) {
    boolean convex = isConvex();
    boolean mayRetreat = convex;
    double last = Double.NEGATIVE_INFINITY;
    for (int round = 1, idle = 0; !Double.isNaN(rows.value()); round++) {
      double value = rows.value();
      double gap = node.gapAbove(value);
      boolean favoursCuts = cuts.favourCuts(gap);
      if (!node.preparation().isWhole(node.point())) {
        if (round >= NODE_ROUNDS || !beatsBranching(cuts, gap, round == 1)) {
          return;
        }
      } else {
        idle = value - last > IDLE_GAIN * gap ? 0 : idle + 1;
        boolean pays = value - last > WORTHWHILE_GAIN * gap && round < NODE_ROUNDS;
        boolean needed =
            convex ? idle < CONVEX_STALL_LIMIT : favoursCuts && idle < NODE_STALL_LIMIT;
        last = value;
        if (round >= CONVEX_ROUNDS || !(pays || needed)) {
          return;
        } else if (cuts.separate().isEmpty()) {
          // Beside a pole the tangents are too steep to count, so they are taken further inside
          // once.
          if (!mayRetreat || !cuts.separateInside()) {
            return;
          }
          mayRetreat = false;
        }
      }
      if (!solve()) {
        return;
      }
    }
  }

  private boolean isConvex() {
    Domain domain = node.domain();
    for (int a = 0; a < domain.axisCount(); a++) {
      if (!domain.box().isInteger(domain.columnOf(a)) || domain.width(a) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Adds cuts at a fractional point, and returns whether they promise enough to solve again. */
  private static boolean beatsBranching(CutProgram.Estimators cuts, double gap, boolean isFirst) {
    List<Row> added = cuts.separate();
    // A violated row has no price until it has cuts, so the first cuts are always tried.
    boolean promising =
        !added.isEmpty() && (isFirst || cuts.promiseOf(added) > WORTHWHILE_GAIN * gap);
    if (!promising) {
      cuts.removeLast(added.size());
    }
    return promising;
  }
}
