package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Contribution;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.method.BuiltInType;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.internal.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a method that has stopped gaining. Each other method gets a trial, for a small share of
 * the work done so far, from the root and with the best point. One that proves clearly more with
 * that takes over the point and the bound. The others have cost only their trials, since the
 * running search keeps its nodes. Only the first thread of a search uses this.
 */
public final class Handover {
  /**
   * The first trials take this share of the method's work, or the least work. A candidate's nth
   * trial gets an nth of that, so losers cost ever less.
   */
  private static final double TRIAL_SHARE = 0.1;

  /** This lets a small model's trial finish. */
  private static final long LEAST_WORK = 10_000_000;

  /** A trial wins if it leaves at most this share of the gap. */
  private static final double WINNING_SHARE = 0.8;

  private final List<Candidate> candidates = new ArrayList<>();
  private final StopSignal signal;
  private final Events events;
  private @Nullable Choice winner;

  /** A method with its plan, once it has one. Planning and trials check the budget through it. */
  private final class Candidate implements Budget, Work {
    private final Contribution<ObjectiveType> type;
    private volatile Work limit = signal::check;
    private @Nullable Choice choice;
    private boolean hasDeclined;
    private int trials;

    Candidate(Contribution<ObjectiveType> type) {
      this.type = type;
    }

    @Override
    public void check() {
      limit.step();
    }

    @Override
    public void step() {
      limit.step();
    }

    @Override
    public void add(long units) {
      limit.add(units);
    }
  }

  /** Takes the methods that may take over, best first. */
  public Handover(List<Contribution<ObjectiveType>> types, StopSignal signal, Events events) {
    this.signal = signal;
    this.events = events;
    types.forEach(type -> candidates.add(new Candidate(type)));
  }

  public boolean hasCandidates() {
    return !candidates.isEmpty();
  }

  /** Gives each candidate a trial, and retires the search if one wins. */
  public void challenge(Tree running, long workDone) throws InterruptedException {
    for (int c = 0; c < candidates.size() && winner == null; c++) {
      Candidate candidate = candidates.get(c);
      double share = TRIAL_SHARE / candidates.size() / ++candidate.trials;
      double bound = trial(candidate, running, (long) (share * workDone));
      boolean wins = running.shareOfGapLeft(running.provedBound(), bound) <= WINNING_SHARE;
      if (wins) {
        winner = candidate.choice;
        candidates.subList(0, c + 1).clear();
        signal.dependOn(candidate.type);
        running.retire();
      }
      // Only now: on a bound that closes the gap, another thread would end the search as its own.
      running.inheritBound(bound);
    }
    candidates.removeIf(candidate -> candidate.hasDeclined);
  }

  /** Returns the search that follows a retired one. If none can, it ends the solve as unproven. */
  public @Nullable Tree successorOf(Tree retired, long workDone) throws InterruptedException {
    challenge(retired, workDone);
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

  /**
   * Returns the bound that a candidate proves with some work. The points that it finds are kept.
   */
  private double trial(Candidate candidate, Tree running, long work) throws InterruptedException {
    StopSignal limit = new StopSignal();
    Meter meter =
        events
            .meters()
            .newMeter(
                () -> {
                  signal.check();
                  limit.check();
                });
    meter.limitTo(Math.max(LEAST_WORK, work), () -> limit.stop(Status.UNPROVEN));
    Tree tree = null;
    candidate.limit = meter;
    try {
      Choice choice = planOf(candidate, running.choice());
      tree = running.trial(choice, limit);
      Worker worker = new Worker(tree, limit, meter, events, null);
      worker.initialize();
      worker.iterate(() -> {});
    } catch (StopSignal.Halt expired) {
      signal.check();
    } catch (UnsupportedProblemException refusal) {
      candidate.hasDeclined = true;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw Chooser.blame(candidate.type, e);
    } finally {
      candidate.limit = signal::check;
      meter.interrupt();
    }
    if (limit.status() == Status.UNBOUNDED) {
      signal.stop(Status.UNBOUNDED);
    }
    return tree == null ? Double.NEGATIVE_INFINITY : tree.provedBound();
  }

  private static Choice planOf(Candidate candidate, Choice running) {
    Choice choice = candidate.choice;
    if (choice == null) {
      choice =
          running.with(
              candidate.type,
              ((BuiltInType) candidate.type.get())
                  .trialPlan(running.preparation().under(candidate)));
      candidate.choice = choice;
    }
    return choice;
  }
}
