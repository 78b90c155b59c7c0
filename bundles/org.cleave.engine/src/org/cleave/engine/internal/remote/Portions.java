package org.cleave.engine.internal.remote;

/**
 * Sizes the jobs of one search. A long job spends less on its journey, while a short one returns
 * regions sooner to threads that have none.
 */
public final class Portions {
  private static final long SHORTEST_NANOS = 50_000_000;

  /** The longest slice grows with the threads, so that the coordinator meets few jobs a second. */
  private static final long NANOS_PER_THREAD = 10_000_000;

  private static final long LONGEST_FOR_FEW_NANOS = 1_000_000_000;

  /** A slice is at most this share of the time so far, which bounds the idle time at the end. */
  private static final double SHARE_OF_SEARCH = 0.05;

  private static final int MOST_REGIONS = 4096;

  private int wanted = 1;

  /** Returns how many of the open regions the next job gets. */
  public int regions(long open, int threads) {
    return (int) Math.min(wanted, (open + threads - 1) / threads);
  }

  /** Returns how long the next job may run. */
  public long nanos(long open, int threads, long searchNanos) {
    long longest = Math.max(LONGEST_FOR_FEW_NANOS, NANOS_PER_THREAD * threads);
    long share = open < threads ? 0 : (long) (SHARE_OF_SEARCH * searchNanos);
    return Math.max(SHORTEST_NANOS, Math.min(longest, share));
  }

  /** Asks for more regions after a job that ran out, and fewer after one that left most alone. */
  public void learn(int given, int untouched, int left) {
    if (left == 0) {
      wanted = Math.min(MOST_REGIONS, Math.max(wanted, 2 * given));
    } else if (2 * untouched > given) {
      wanted = Math.max(1, Math.min(wanted, given / 2));
    }
  }
}
