package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.cleave.engine.Contribution;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.core.BuiltInType;
import org.cleave.engine.internal.core.Preparation;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a method that has stopped gaining. Each other method gets a trial, for a small share of
 * the time spent so far, from the root and with the best point. One that proves clearly more in
 * that time takes over the point and the bound. The others have cost only their trials, since the
 * running search keeps its nodes. Only the first thread of a search uses this.
 */
final class Handover {
  /**
   * The first trials take this share of the method's time, or their least number of steps. A
   * candidate's nth trial gets an nth of that, so losers cost ever less.
   */
  private static final double TRIAL_SHARE = 0.1;

  /** A step is a check of the budget. These let a small model's trial finish on a busy machine. */
  private static final long LEAST_STEPS = 20_000;

  /** A trial wins if it leaves at most this share of the gap. */
  private static final double WINNING_SHARE = 0.8;

  private final List<Candidate> candidates = new ArrayList<>();
  private final StopSignal signal;
  private final Events events;
  private @Nullable Choice winner;

  /** A method with its plan, once it has one. Planning and trials check the budget through it. */
  private final class Candidate implements Budget {
    private final Contribution<ObjectiveType> type;
    private volatile Budget limit = signal;
    private @Nullable Choice choice;
    private boolean hasDeclined;
    private int trials;

    Candidate(Contribution<ObjectiveType> type) {
      this.type = type;
    }

    @Override
    public void check() {
      limit.check();
    }
  }

  /** Takes the methods that may take over, best first. */
  Handover(List<Contribution<ObjectiveType>> types, StopSignal signal, Events events) {
    this.signal = signal;
    this.events = events;
    types.forEach(type -> candidates.add(new Candidate(type)));
  }

  boolean hasCandidates() {
    return !candidates.isEmpty();
  }

  /** Gives each candidate a trial, and retires the search if one wins. */
  void challenge(Tree running, long nanosSpent) throws InterruptedException {
    for (int c = 0; c < candidates.size() && winner == null; c++) {
      Candidate candidate = candidates.get(c);
      double share = TRIAL_SHARE / candidates.size() / ++candidate.trials;
      double bound = trial(candidate, running, (long) (share * nanosSpent));
      boolean wins = running.shareOfGapLeft(running.provedBound(), bound) <= WINNING_SHARE;
      running.inheritBound(bound);
      if (wins) {
        winner = candidate.choice;
        candidates.subList(0, c + 1).clear();
        signal.dependOn(candidate.type);
        running.retire();
      }
    }
    candidates.removeIf(candidate -> candidate.hasDeclined);
  }

  /** Returns the search that follows a retired one. If none can, it ends the solve as unproven. */
  @Nullable Tree successorOf(Tree retired, long nanosSpent) throws InterruptedException {
    challenge(retired, nanosSpent);
    Choice next = winner;
    winner = null;
    if (next == null) {
      retired.giveUp();
      return null;
    }
    String warning =
        retired.choice().method() + " has stopped gaining, so " + next.method() + " takes over";
    events.tell(listener -> listener.warned(warning));
    return retired.successor(next);
  }

  /** Returns the bound that a candidate proves in some time. The points that it finds are kept. */
  private double trial(Candidate candidate, Tree running, long nanos) throws InterruptedException {
    StopSignal limit = new StopSignal(expiry(nanos));
    Tree tree = null;
    candidate.limit = limit;
    try {
      Choice choice = planOf(candidate, running.choice());
      tree = running.trial(choice, limit);
      Worker worker = new Worker(choice, tree, limit, events, null);
      worker.initialize();
      worker.iterate(() -> {});
    } catch (StopSignal.Halt expired) {
      signal.check();
    } catch (UnsupportedProblemException refusal) {
      candidate.hasDeclined = true;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw Chooser.blame(candidate.type, e);
    } finally {
      candidate.limit = signal;
    }
    if (limit.status() == Status.UNBOUNDED) {
      signal.stop(Status.UNBOUNDED);
    }
    return tree == null ? Double.NEGATIVE_INFINITY : tree.provedBound();
  }

  private BooleanSupplier expiry(long nanos) {
    long deadline = events.elapsedNanos() + nanos;
    long[] steps = {0};
    return () ->
        signal.isStopped() || (++steps[0] > LEAST_STEPS && events.elapsedNanos() > deadline);
  }

  private Choice planOf(Candidate candidate, Choice running) {
    Choice known = candidate.choice;
    if (known == null) {
      Preparation preparation = new Preparation(running.presolved().problem(), candidate);
      known =
          running.with(candidate.type, anyPlan((BuiltInType) candidate.type.get(), preparation));
      candidate.choice = known;
    }
    return known;
  }

  private static Plan anyPlan(BuiltInType type, Preparation preparation) {
    try {
      return type.plan(preparation.problem(), preparation);
    } catch (UnsupportedProblemException refusal) {
      return type.secondPlan(preparation, refusal);
    }
  }
}
