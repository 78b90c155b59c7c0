package org.cleave.engine;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The immutable settings of a solve. */
public final class Options {
  /** The method that picks the highest-ranking objective type that accepts the problem. */
  public static final String AUTO = "auto";

  private final String method;
  private final double gap;
  private final double absoluteGap;
  private final @Nullable Duration timeLimit;
  private final long nodeLimit;
  private final int threads;
  private final @Nullable Path checkpoint;
  private final Duration checkpointInterval;
  private final @Nullable Path resume;
  private final @Nullable Path cluster;
  private final boolean duals;
  private final boolean conflict;
  private final int solutions;
  private final long seed;
  private final OptionalDouble cutoff;
  private final OptionalDouble target;

  private Options(Builder builder) {
    method = builder.method;
    seed = builder.seed;
    gap = builder.gap;
    absoluteGap = builder.absoluteGap;
    timeLimit = builder.timeLimit;
    nodeLimit = builder.nodeLimit;
    threads = builder.threads;
    checkpoint = builder.checkpoint;
    checkpointInterval = builder.checkpointInterval;
    resume = builder.resume;
    cluster = builder.cluster;
    duals = builder.duals;
    conflict = builder.conflict;
    solutions = builder.solutions;
    cutoff = builder.cutoff;
    target = builder.target;
  }

  /** Returns the options that hold when none is set. */
  public static Options defaults() {
    return builder().build();
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these options. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.method = method;
    builder.seed = seed;
    builder.gap = gap;
    builder.absoluteGap = absoluteGap;
    builder.timeLimit = timeLimit;
    builder.nodeLimit = nodeLimit;
    builder.threads = threads;
    builder.checkpoint = checkpoint;
    builder.checkpointInterval = checkpointInterval;
    builder.resume = resume;
    builder.cluster = cluster;
    builder.duals = duals;
    builder.conflict = conflict;
    builder.solutions = solutions;
    builder.cutoff = cutoff;
    builder.target = target;
    return builder;
  }

  /** Returns the name of an objective type, or {@link #AUTO}, which is the default. */
  public String method() {
    return method;
  }

  /**
   * Returns the relative gap, 1e-4 by default. A result is optimal when |objective − bound| ≤
   * max(absolute gap, gap · |objective|).
   */
  public double gap() {
    return gap;
  }

  /** Returns the absolute gap, 1e-6 by default. */
  public double absoluteGap() {
    return absoluteGap;
  }

  /** Returns the longest that a solve may take, presolve included. By default there is none. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns the most regions that one solve may bound; {@link Long#MAX_VALUE} by default. */
  public long nodeLimit() {
    return nodeLimit;
  }

  /** Returns the most threads that search, by default one for each core. One repeats exactly. */
  public int threads() {
    return threads;
  }

  /** Returns the file to which the search is saved, at intervals and when it ends. */
  public Optional<Path> checkpoint() {
    return Optional.ofNullable(checkpoint);
  }

  /** Returns the time between checkpoints, a minute by default. */
  public Duration checkpointInterval() {
    return checkpointInterval;
  }

  /** Returns the checkpoint from which the search goes on. */
  public Optional<Path> resume() {
    return Optional.ofNullable(resume);
  }

  /** Returns the folder of the cluster whose workers share the search. */
  public Optional<Path> cluster() {
    return Optional.ofNullable(cluster);
  }

  /** Returns whether {@link Result#dual} and its like are wanted. By default they are not. */
  public boolean duals() {
    return duals;
  }

  /** Returns whether {@link Result#conflict} is wanted. By default it is not. */
  public boolean conflict() {
    return conflict;
  }

  /** Returns the most points that {@link Result#solutions} may hold, 1 by default. */
  public int solutions() {
    return solutions;
  }

  /** Returns the number that varies the search. */
  public long seed() {
    return seed;
  }

  /** Returns the objective value that a point must beat to be worth a search. */
  public OptionalDouble cutoff() {
    return cutoff;
  }

  /** Returns the objective value at which a point is good enough to end the solve. */
  public OptionalDouble target() {
    return target;
  }

  /** Collects options. Its methods throw IllegalArgumentException for a value out of range. */
  public static final class Builder {
    private String method = AUTO;
    private double gap = 1e-4;
    private double absoluteGap = 1e-6;
    private @Nullable Duration timeLimit;
    private long nodeLimit = Long.MAX_VALUE;
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Path checkpoint;
    private Duration checkpointInterval = Duration.ofMinutes(1);
    private @Nullable Path resume;
    private @Nullable Path cluster;
    private boolean duals;
    private boolean conflict;
    private int solutions = 1;
    private long seed;
    private OptionalDouble cutoff = OptionalDouble.empty();
    private OptionalDouble target = OptionalDouble.empty();

    private Builder() {}

    /** Names an objective type, or {@link Options#AUTO}. */
    public Builder method(String name) {
      method = Objects.requireNonNull(name);
      return this;
    }

    /** Sets the relative gap, from 0 to 1. */
    public Builder gap(double fraction) {
      require(fraction >= 0 && fraction <= 1, "the gap must be from 0 to 1 (1% is 0.01)");
      gap = fraction;
      return this;
    }

    /** Sets the absolute gap, which is finite and not negative. */
    public Builder absoluteGap(double difference) {
      require(
          difference >= 0 && Double.isFinite(difference),
          "the absolute gap must be a finite number, 0 or more");
      absoluteGap = difference;
      return this;
    }

    /** Sets the time limit, which is not negative. */
    public Builder timeLimit(Duration limit) {
      require(!limit.isNegative(), "the time limit must be 0 or more");
      timeLimit = limit;
      return this;
    }

    /** Sets the node limit, which is not negative. */
    public Builder nodeLimit(long limit) {
      require(limit >= 0, "the node limit must be 0 or more");
      nodeLimit = limit;
      return this;
    }

    /** Sets the number of threads, at least one. */
    public Builder threads(int count) {
      require(count >= 1, "the number of threads must be 1 or more");
      threads = count;
      return this;
    }

    /** Saves the search to a file, which may be the one that it resumes from. */
    public Builder checkpoint(Path file) {
      checkpoint = Objects.requireNonNull(file);
      return this;
    }

    /** Sets the time between checkpoints, which is more than zero. */
    public Builder checkpointInterval(Duration interval) {
      require(
          !interval.isNegative() && !interval.isZero(),
          "the time between checkpoints must be more than 0");
      checkpointInterval = interval;
      return this;
    }

    /**
     * Goes on from a checkpoint of the same problem, with the method that wrote it. If that is also
     * the file to save to, it need not exist yet.
     */
    public Builder resume(Path file) {
      resume = Objects.requireNonNull(file);
      return this;
    }

    /**
     * Shares the search with the workers of a cluster, whose folder {@code cleave cluster init}
     * wrote. This needs the bundle org.cleave.cluster.
     */
    public Builder cluster(Path folder) {
      cluster = Objects.requireNonNull(folder);
      return this;
    }

    /** Asks for duals and reduced costs at the best point. */
    public Builder duals(boolean wanted) {
      duals = wanted;
      return this;
    }

    /** Asks for a conflict if the problem is infeasible. Its search shares the time limit. */
    public Builder conflict(boolean wanted) {
      conflict = wanted;
      return this;
    }

    /** Asks for up to this many {@link Result#solutions}, at least one. */
    public Builder solutions(int count) {
      require(count >= 1, "the number of solutions must be 1 or more");
      solutions = count;
      return this;
    }

    /**
     * Varies the heuristics and the choice of branches, and so the path of the search. The default
     * is 0.
     */
    public Builder seed(long number) {
      seed = number;
      return this;
    }

    /**
     * Searches only for points that beat a finite objective value. If there is none, the solve ends
     * as {@link Status#CUTOFF}.
     */
    public Builder cutoff(double objective) {
      require(Double.isFinite(objective), "the cutoff must be a finite number");
      cutoff = OptionalDouble.of(objective);
      return this;
    }

    /** Ends the solve as {@link Status#TARGET} at a point as good as a finite objective value. */
    public Builder target(double objective) {
      require(Double.isFinite(objective), "the target must be a finite number");
      target = OptionalDouble.of(objective);
      return this;
    }

    /** Returns the options. */
    public Options build() {
      return new Options(this);
    }

    private static void require(boolean holds, String message) {
      if (!holds) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
