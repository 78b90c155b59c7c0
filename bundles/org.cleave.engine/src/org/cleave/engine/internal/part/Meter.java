package org.cleave.engine.internal.part;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.engine.spi.Budget;
import org.cleave.model.internal.work.Work;
import org.jspecify.annotations.Nullable;

/**
 * One thread's count of work, and its account of each part. A part that another calls is charged to
 * that other, so the accounts add up. The clock is read for the report alone.
 */
public final class Meter implements Work, Budget {
  /** What a step of no stated size counts. */
  private static final long STEP = 100;

  /** What one part has cost and gained. */
  static final class Tally {
    long calls;
    long work;
    long nanos;
    long gains;
  }

  private final Map<Part, Tally> tallies = new EnumMap<>(Part.class);
  private final Budget budget;
  private long total;
  private long limit = Long.MAX_VALUE;
  private Runnable onLimit = () -> {};
  private @Nullable Part outermost;
  private @Nullable Part current;
  private long startWork;
  private long startNanos;

  public Meter(Budget budget) {
    this.budget = budget;
  }

  @Override
  public void check() {
    step();
  }

  @Override
  public void step() {
    add(STEP);
  }

  @Override
  public void add(long units) {
    total += units;
    if (total > limit) {
      onLimit.run();
    }
    budget.check();
  }

  /** Has something run at each step beyond some work, before the budget is checked. */
  public void limitTo(long most, Runnable beyond) {
    limit = most;
    onLimit = beyond;
  }

  public long total() {
    return total;
  }

  /** Starts a call of a part, and returns what {@link #leave} needs. */
  public @Nullable Part enter(Part part) {
    Part caller = current;
    current = part;
    if (caller == null) {
      outermost = part;
      startWork = total;
      startNanos = System.nanoTime();
    }
    return caller;
  }

  /** Ends the latest call, with what it gained. */
  public void leave(@Nullable Part caller, long gain) {
    Part ended = Objects.requireNonNull(current);
    current = caller;
    if (caller == null) {
      outermost = null;
      Tally tally = tally(ended);
      tally.calls++;
      tally.gains += gain;
      tally.work += total - startWork;
      tally.nanos += System.nanoTime() - startNanos;
    }
  }

  /** Returns the part that is running. Another thread may ask, and gets a recent answer. */
  public Optional<Part> running() {
    return Optional.ofNullable(outermost);
  }

  /** Credits a part with a gain that shows only after its call, or within another's. */
  public void credit(Part part, long gain) {
    tally(part).gains += gain;
  }

  /** Ends the call that a limit has cut short. */
  public void interrupt() {
    current = outermost;
    if (current != null) {
      leave(null, 0);
    }
  }

  Tally tally(Part part) {
    return tallies.computeIfAbsent(part, unused -> new Tally());
  }
}
