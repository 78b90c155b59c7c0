package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;
import org.cleave.reform.internal.range.LinearRanges;
import org.cleave.reform.internal.range.Trail;
import org.cleave.reform.internal.term.Term;

/**
 * Does the work of {@link Propagator} for a box that changes in a few places at a time, as in
 * branching, probing and diving. It reads the box's trail, and visits only the rows, terms and
 * implications that hold a changed column, so its cost follows the change and not the model.
 */
public final class ChangePropagator {
  /**
   * Two rows can trade small steps for ever, so a run ends after so many visits of each condition.
   */
  private static final int MEAN_VISITS = 10;

  private final Box box;
  private final AffineForm objective;
  private final Runnable interrupt;
  private final List<Runnable> conditions = new ArrayList<>();
  private final int[][] conditionsOf;

  /** A ring of the conditions that wait for a visit. */
  private final int[] queue;

  private final boolean[] queued;
  private int head;
  private int waiting;

  /** The changes before this place in the trail, and up to this time, have been seen. */
  private int seen;

  private long seenAt;
  private double cutoff = Double.POSITIVE_INFINITY;
  private long visits;

  public ChangePropagator(
      Lifting lifting, List<Implication> implications, Box box, Runnable interrupt) {
    this.box = box;
    this.interrupt = interrupt;
    objective = lifting.objective();
    List<int[]> scopes = new ArrayList<>();
    conditions.add(this::limitObjective);
    scopes.add(objective.indices());
    for (List<Lifting.LinearRow> rows : List.of(lifting.rows(), lifting.identities())) {
      for (Lifting.LinearRow row : rows) {
        conditions.add(() -> LinearRanges.narrow(row.form(), row.lower(), row.upper(), box));
        scopes.add(row.form().indices());
      }
    }
    for (Term term : lifting.newTerms(interrupt)) {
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
    queue = new int[conditions.size()];
    queued = new boolean[conditions.size()];
    seen = box.trail().size();
    for (int c = 0; c < queue.length; c++) {
      enqueue(c);
    }
  }

  private static int[][] transposed(List<int[]> scopes, int columnCount) {
    int[] counts = new int[columnCount];
    scopes.forEach(scope -> Arrays.stream(scope).forEach(column -> counts[column]++));
    int[][] users = new int[columnCount][];
    Arrays.setAll(users, column -> new int[counts[column]]);
    for (int c = scopes.size() - 1; c >= 0; c--) {
      for (int column : scopes.get(c)) {
        users[column][--counts[column]] = c;
      }
    }
    return users;
  }

  private void limitObjective() {
    LinearRanges.narrow(objective, Double.NEGATIVE_INFINITY, cutoff, box);
  }

  private void narrowBothWays(Term term) {
    interrupt.run();
    box.narrow(term.column(), term.range(box));
    if (!box.isEmpty()) {
      term.narrowArguments(box);
    }
  }

  /** Returns false if the box holds no feasible point at or under the cutoff. */
  public boolean propagate(double newCutoff) {
    interrupt.run();
    if (newCutoff < cutoff) {
      enqueue(0);
    }
    cutoff = newCutoff;
    long limit = visits + (long) MEAN_VISITS * queue.length;
    readTrail();
    while (waiting > 0) {
      int condition = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      waiting--;
      if (!box.isEmpty() && visits < limit) {
        visits++;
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
    seen = Math.min(seen, size);
  }

  /** Returns how many conditions it has visited, as a measure of work. */
  public long visits() {
    return visits;
  }

  private void readTrail() {
    Trail trail = box.trail();
    for (; seen < trail.size(); seen++) {
      int column = trail.column(seen);
      if (box.changedSince(column, seenAt)) {
        for (int condition : conditionsOf[column]) {
          enqueue(condition);
        }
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
