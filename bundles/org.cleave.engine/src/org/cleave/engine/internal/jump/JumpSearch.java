package org.cleave.engine.internal.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link FeasibilityJump} and {@link Annealing} on the lifted graph, and has the node loop
 * solve the continuous rest. The domain must be the root's.
 */
public final class JumpSearch {
  /** A run ends after this work for each entry without progress, or that in all. */
  private static final long STALL_WORK = 200;

  private static final long MOST_WORK = 1000;

  /** The first annealing makes two steps for each pair of integers, within this work. */
  private static final long FIRST_ANNEALING_WORK = 150_000_000;

  private final Node node;
  private final BiConsumer<Subproblem, double[]> completion;
  private final Box box;
  private final int variableCount;
  private final FeasibilityJump jump;
  private final boolean seesObjective;
  private final @Nullable Annealing annealing;
  private int annealings;

  /** Takes what fixes the integers near a point, and solves the rest within a region. */
  public JumpSearch(Node node, BiConsumer<Subproblem, double[]> completion) {
    this.node = node;
    this.completion = completion;
    Lifting lifting = node.preparation().graph().lifting();
    box = node.preparation().graph().newRootBox();
    variableCount = lifting.variableCount();
    BitSet unseen = new BitSet();
    List<Term> terms = new ArrayList<>();
    for (Term term : node.domain().terms()) {
      for (int a = 0; a < term.argumentCount(); a++) {
        int j = term.argument(a);
        if (j < variableCount ? !box.isInteger(j) : unseen.get(j)) {
          unseen.set(term.column());
        }
      }
      if (!unseen.get(term.column())) {
        terms.add(term);
      }
    }
    List<Row> rows = new ArrayList<>();
    for (Lifting.LinearRow row : lifting.rows()) {
      if (holdsNone(row.form(), unseen)) {
        rows.add(row.toRow());
      }
    }
    AffineForm costs = lifting.objective();
    seesObjective = holdsNone(costs, unseen);
    Row objective =
        seesObjective
            ? new Row(costs.indices(), costs.coefficients(), 0, 0)
            : new Row(new int[0], new double[0], 0, 0);
    jump =
        new FeasibilityJump(rows, objective, terms, box, variableCount, node.random(), node.work());

    annealing =
        seesObjective && !terms.isEmpty() ? new Annealing(jump.assignment(), box, node) : null;
  }

  private static boolean holdsNone(AffineForm form, BitSet columns) {
    for (int k = 0; k < form.size(); k++) {
      if (columns.get(form.index(k))) {
        return false;
      }
    }
    return true;
  }

  public long entries() {
    return jump.entries();
  }

  /** Returns whether it could find a better point. */
  public boolean applies() {
    return seesObjective || node.search().bestValue() == Double.POSITIVE_INFINITY;
  }

  /** Jumps from the best point, or else from zero. */
  public void jump(Subproblem root, long extraWork) {
    double[] start = start();
    double[] found =
        jump.search(
                start,
                STALL_WORK * jump.entries() + extraWork,
                MOST_WORK * jump.entries() + 2 * extraWork)
            .orElse(null);
    boolean hasPoint = Double.isFinite(node.search().bestValue());
    if (found != null && !(hasPoint && Arrays.equals(found, start))) {
      offer(root, found);
    } else if (!hasPoint) {
      completion.accept(root, jump.lastPoint());
    }
  }

  /** Returns whether it sees the objective and some terms, and there is a point to improve. */
  public boolean canAnneal() {
    return annealing != null && node.search().bestPoint().isPresent();
  }

  /** Anneals from the best point, each time for longer. */
  public void anneal(Subproblem root) {
    long count = node.preparation().integers().length;
    annealings++;
    Objects.requireNonNull(annealing)
        .improve(start(), 2 * count * annealings * count, annealings * FIRST_ANNEALING_WORK)
        .ifPresent(found -> offer(root, found));
  }

  private double[] start() {
    double[] start = node.search().bestPoint().orElse(new double[variableCount]);
    Arrays.setAll(start, j -> box.clamp(j, start[j]));
    return start;
  }

  private void offer(Subproblem root, double[] found) {
    node.search().offer(found);
    if (node.preparation().integers().length < variableCount) {
      completion.accept(root, found);
    }
  }
}
