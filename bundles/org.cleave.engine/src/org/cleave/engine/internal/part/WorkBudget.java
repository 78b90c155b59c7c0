package org.cleave.engine.internal.part;

/** What a part may spend: some work for free, and a share of the work that others do. */
public final class WorkBudget {
  private final Meter meter;
  private long spent;
  private long start;

  public WorkBudget(Meter meter) {
    this.meter = meter;
  }

  /** Returns what is left, which is negative once it is overdrawn. */
  public double left(double free, double share) {
    return free + share * (meter.total() - spent) - spent;
  }

  /** Starts to charge the thread's work to this budget. */
  public void open() {
    start = meter.total();
  }

  public void close() {
    spent += meter.total() - start;
  }
}
