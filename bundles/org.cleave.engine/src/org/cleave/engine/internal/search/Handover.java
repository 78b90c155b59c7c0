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
 * the work done so far, from the root and with the best point. A trial goes on while its own pace
 * promises a win. One that proves clearly more takes over the point and the bound, and may lose
 * them again in the same way. The others have cost only their trials, since the running search
 * keeps its nodes. Only the first thread of a search uses this.
 */
public final class Handover {
  /**
   * The first trials take this share of the method's work, or the least work. A candidate gets ever
   * less while its trials are not lively.
   */
  private static final double TRIAL_SHARE = 0.1;

  /** This lets a small model's trial finish. */
  private static final long LEAST_WORK = 10_000_000;

  /** On a large model, trials wait until each would get this multiple of the work of planning. */
  private static final double PLANNING_FACTOR = 4;

  /** A trial wins if it leaves at most this share of the gap. */
  private static final double WINNING_SHARE = 0.8;

  /**
   * A promising trial grows by this factor, while the candidate's trials stay within this share of
   * the method's work.
   */
  private static final int GROWTH = 3;

  private static final double MOST_SHARE = 0.7;

  /** It is promising if its pace would leave at most this share of the gap by then. */
  private static final double PROMISING_SHARE = 0.5;

  /** A trial is lively if its last growth left at most this share of its own gap. */
  private static final double LIVELY_SHARE = 0.6;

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
    private int idleTrials;
    private long spent;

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

  /** Ends a trial, unless the gap that it has closed since its work last grew is promising. */
  private static final class Pace {
    private final Meter meter;
    private final StopSignal limit;
    private final Tree running;
    private final double mostWork;
    private @Nullable Tree tree;
    private double earlier = Double.NEGATIVE_INFINITY;

    Pace(Meter meter, StopSignal limit, Tree running, long work, double mostWork) {
      this.meter = meter;
      this.limit = limit;
      this.running = running;
      this.mostWork = mostWork;
      meter.limitTo(work / GROWTH, () -> goOnTo(work));
    }

    double bound() {
      return tree == null ? Double.NEGATIVE_INFINITY : tree.searchedBound();
    }

    /** Returns the share of its gap that the trial has left since its work last grew. */
    double shareLeft() {
      return Double.isFinite(earlier) ? running.shareOfGapLeft(earlier, bound()) : 1;
    }

    private void goOnTo(long work) {
      earlier = bound();
      meter.limitTo(work, this::review);
    }

    private void review() {
      double bound = bound();
      double rival = running.provedBound();
      double growths = Math.floor(Math.log(mostWork / meter.total()) / Math.log(GROWTH));
      double promise = Math.pow(shareLeft(), growths);
      if (growths > 0
          && running.shareOfGapLeft(rival, bound) > WINNING_SHARE
          && promise <= PROMISING_SHARE * running.shareOfGapLeft(bound, rival)) {
        goOnTo(GROWTH * meter.total());
      } else {
        limit.stop(Status.UNPROVEN);
      }
    }
  }

  /** Takes the methods that may run, best first. */
  public Handover(List<Contribution<ObjectiveType>> types, StopSignal signal, Events events) {
    this.signal = signal;
    this.events = events;
    types.forEach(type -> candidates.add(new Candidate(type)));
  }

  public boolean hasCandidates() {
    return candidates.size() > 1;
  }

  /**
   * Gives each candidate a trial once that is worth planning, and retires the search if one wins.
   */
  public void challenge(Tree running, long workDone) throws InterruptedException {
    long planning = running.choice().preparation().planningWork();
    if (Math.max(LEAST_WORK, TRIAL_SHARE * workDone / candidates.size())
        > PLANNING_FACTOR * planning) {
      runTrials(running, workDone);
    }
  }

  private void runTrials(Tree running, long workDone) throws InterruptedException {
    List<Candidate> others = new ArrayList<>(candidates);
    others.removeIf(candidate -> candidate.type.name().equals(running.choice().method()));
    for (int c = 0; c < others.size() && winner == null; c++) {
      Candidate candidate = others.get(c);
      double share = TRIAL_SHARE / others.size() / (1 + candidate.idleTrials);
      double bound =
          trial(
              candidate,
              running,
              (long) (share * workDone),
              MOST_SHARE * workDone - candidate.spent);
      boolean wins = running.shareOfGapLeft(running.provedBound(), bound) <= WINNING_SHARE;
      if (wins) {
        winner = candidate.choice;
        for (Candidate each : candidates) {
          each.spent = 0;
        }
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
    runTrials(retired, workDone);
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
  private double trial(Candidate candidate, Tree running, long work, double mostWork)
      throws InterruptedException {
    StopSignal limit = new StopSignal();
    Meter meter =
        events
            .meters()
            .newMeter(
                () -> {
                  signal.check();
                  limit.check();
                });
    Pace pace = new Pace(meter, limit, running, Math.max(LEAST_WORK, work), mostWork);
    candidate.limit = meter;
    try {
      Choice choice = planOf(candidate, running.choice());
      Tree tree = running.trial(choice, limit);
      pace.tree = tree;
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
      candidate.spent += meter.total();
      candidate.idleTrials = pace.shareLeft() <= LIVELY_SHARE ? 0 : candidate.idleTrials + 1;
    }
    if (limit.status() == Status.UNBOUNDED) {
      signal.stop(Status.UNBOUNDED);
    }
    return pace.bound();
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
