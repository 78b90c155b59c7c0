package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;
import org.cleave.reform.internal.range.Inequalities;
import org.cleave.reform.internal.range.Trail;
import org.cleave.reform.internal.term.Term;

/**
 * Narrows a box by carrying ranges through the rows, the terms, the implications and the cutoff,
 * with outward rounding (Benhamou et al., 1999). No feasible point at or under the cutoff is lost.
 * It reads the box's trail, and visits only the conditions that hold a changed column, so its cost
 * follows the change and not the model. A change's reason names its condition: 0 for the cutoff,
 * and then the rows, the identities, the terms and the implications.
 */
public final class GraphPropagator {
  /**
   * Two rows can trade small steps for ever, so a run ends after so many visits of each condition.
   */
  private static final int MEAN_VISITS = 10;

  /**
   * Beside integers, a row narrows a continuous column that no term has only to under this share of
   * its range.
   */
  private static final double LINEAR_SHARE = 0.7;

  private static final long TERM_WORK = 300;

  private static final int MOST_LEARNED = 200;

  private final Box box;
  private final Inequalities inequalities;
  private final Inequalities.Inequality objective;
  private final double[] shares;
  private final IntConsumer enqueuer = this::enqueue;
  private final Work work;
  private final List<Runnable> conditions = new ArrayList<>();

  /** The terms and implications that hold each column. */
  private final int[][] conditionsOf;

  /** A ring of the conditions that wait for a visit. */
  private final int[] queue;

  private final boolean[] queued;
  private int head;

  /**
   * The inequalities that were learned, and whether each has narrowed since it was last up for
   * replacement.
   */
  private final List<Inequalities.Inequality> learned = new ArrayList<>();

  private final BitSet hasNarrowed = new BitSet();
  private final int firstLearned;
  private int nextReplaced;

  private int waiting;

  /** The changes before this place in the trail, and up to this time, have been seen. */
  private int seen;

  private long seenAt;
  private double cutoff = Double.POSITIVE_INFINITY;
  private long visits;
  private int reason;

  public GraphPropagator(
      Lifting lifting, List<Term> terms, List<Implication> implications, Box box, Work work) {
    this.box = box;
    this.work = work;
    shares = new double[box.size()];
    Arrays.fill(shares, 1);
    inequalities = new Inequalities(box, shares, work);
    objective = inequalities.add(lifting.objective(), 1, cutoff, 0, box);
    conditions.add(() -> limitObjective(lifting.objective()));
    lifting.allRows().forEach(this::addRow);
    List<int[]> scopes = new ArrayList<>(Collections.nCopies(conditions.size(), new int[0]));
    int rowCount = conditions.size() - 1;
    for (Term term : terms) {
      conditions.add(() -> narrowBothWays(term));
      int[] scope = new int[term.argumentCount() + 1];
      Arrays.setAll(scope, i -> i == 0 ? term.column() : term.argument(i - 1));
      scopes.add(scope);
    }
    for (Implication implication : implications) {
      conditions.add(() -> implication.narrow(box));
      scopes.add(new int[] {implication.binary(), implication.column()});
    }
    conditionsOf = transposed(scopes, box.size());
    firstLearned = conditions.size();
    queue = new int[conditions.size() + MOST_LEARNED];
    queued = new boolean[queue.length];
    seen = box.trail().size();
    // The terms go first, as the rows can say nothing while their columns are unbounded.
    for (int c = 0; c < firstLearned; c++) {
      enqueue((c + 1 + rowCount) % firstLearned);
    }
  }

  private static int[][] transposed(List<int[]> scopes, int columnCount) {
    int[] counts = new int[columnCount];
    for (int[] scope : scopes) {
      for (int column : scope) {
        counts[column]++;
      }
    }
    int[][] users = new int[columnCount][];
    Arrays.setAll(users, column -> new int[counts[column]]);
    for (int c = scopes.size() - 1; c >= 0; c--) {
      for (int column : scopes.get(c)) {
        users[column][--counts[column]] = c;
      }
    }
    return users;
  }

  private void limitObjective(AffineForm form) {
    if (form.size() == 0 && form.constant() > cutoff) {
      box.markEmpty();
    }
    inequalities.narrow(objective);
  }

  private void addRow(Lifting.LinearRow row) {
    AffineForm form = row.form();
    List<Inequalities.Inequality> sides = new ArrayList<>(2);
    if (row.upper() < Double.POSITIVE_INFINITY) {
      sides.add(inequalities.add(form, 1, row.upper(), conditions.size(), box));
    }
    if (row.lower() > Double.NEGATIVE_INFINITY) {
      sides.add(inequalities.add(form, -1, -row.lower(), conditions.size(), box));
    }
    boolean isVoid =
        row.lower() > row.upper()
            || (form.size() == 0
                && (form.constant() < row.lower() || form.constant() > row.upper()));
    conditions.add(isVoid ? box::markEmpty : () -> narrowBy(sides));
  }

  private void narrowBy(List<Inequalities.Inequality> sides) {
    for (int s = 0; s < sides.size(); s++) {
      inequalities.narrow(sides.get(s));
      readTrail();
    }
  }

  /**
   * Tells it that the box will never again be wider than it is. From now on, small changes to the
   * continuous columns of linear rows are left to the relaxation.
   */
  public void settleAtRoot(boolean hasIntegers) {
    for (int j = 0; j < shares.length && hasIntegers; j++) {
      shares[j] = box.isInteger(j) || conditionsOf[j].length > 0 ? 1 : LINEAR_SHARE;
    }
    inequalities.measure();
  }

  private void narrowBothWays(Term term) {
    work.add(TERM_WORK);
    box.narrow(term.column(), term.range(box));
    if (!box.isEmpty()) {
      term.narrowArguments(box);
    }
  }

  /** Narrows a box that nobody else propagates, and returns false if no point is left. */
  public static boolean narrow(
      Lifting lifting, List<Term> terms, Box box, double cutoff, Work work) {
    return !box.isEmpty()
        && new GraphPropagator(lifting, terms, List.of(), box, work).propagate(cutoff);
  }

  /**
   * Adds the condition form ≤ limit, in place of an earlier such one that has not been of use if
   * there are many.
   */
  public void learn(AffineForm form, double limit, Box widest) {
    int slot = learned.size();
    if (slot < MOST_LEARNED) {
      conditions.add(() -> narrowByLearned(slot));
      learned.add(inequalities.add(form, 1, limit, firstLearned + slot, widest));
      return;
    }
    for (; hasNarrowed.get(nextReplaced); nextReplaced = (nextReplaced + 1) % MOST_LEARNED) {
      hasNarrowed.clear(nextReplaced);
    }
    inequalities.remove(
        learned.set(
            nextReplaced, inequalities.add(form, 1, limit, firstLearned + nextReplaced, widest)));
    nextReplaced = (nextReplaced + 1) % MOST_LEARNED;
  }

  private void narrowByLearned(int slot) {
    int before = box.trail().size();
    inequalities.narrow(learned.get(slot));
    if (box.isEmpty() || box.trail().size() > before) {
      hasNarrowed.set(slot);
    }
  }

  /** Sets the part that the trail names as the reason of its changes. */
  public void actAs(int part) {
    reason = part;
  }

  /** Returns false if the box holds no feasible point at or under the cutoff. */
  public boolean propagate(double newCutoff) {
    work.step();
    if (newCutoff < cutoff) {
      enqueue(0);
    }
    cutoff = newCutoff;
    objective.setLimit(cutoff);
    long limit = visits + (long) MEAN_VISITS * conditions.size();
    readTrail();
    while (waiting > 0) {
      int condition = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      waiting--;
      if (!box.isEmpty() && visits < limit) {
        visits++;
        box.trail().because(reason, condition);
        conditions.get(condition).run();
        readTrail();
      }
      queued[condition] = false;
    }
    return !box.isEmpty();
  }

  /** Takes back the box's changes since its trail had some size. */
  public void undo(int size) {
    box.undo(size);
    // The trail still names the columns of the changes that it has taken back.
    while (seen > size) {
      inequalities.note(box.trail().column(--seen), null);
    }
  }

  private void readTrail() {
    Trail trail = box.trail();
    for (; seen < trail.size(); seen++) {
      int column = trail.column(seen);
      boolean hasMoved = box.changedSince(column, seenAt);
      inequalities.note(column, hasMoved ? enqueuer : null);
      for (int k = 0; hasMoved && k < conditionsOf[column].length; k++) {
        enqueue(conditionsOf[column][k]);
      }
    }
    seenAt = box.clock();
  }

  private void enqueue(int condition) {
    if (!queued[condition]) {
      queued[condition] = true;
      queue[(head + waiting++) % queue.length] = condition;
    }
  }
}
