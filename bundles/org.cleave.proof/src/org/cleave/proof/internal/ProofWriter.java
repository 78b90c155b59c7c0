package org.cleave.proof.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.cleave.check.internal.Refusal;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.internal.control.Deadline;
import org.cleave.engine.internal.solve.Solve;
import org.cleave.model.Sense;
import org.cleave.model.internal.file.Replacement;
import org.cleave.proof.ProofException;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.proof.internal.log.Unproved;

/**
 * Writes the proof of a result, in a second pass over the model as the checker reads it. Threads,
 * presolve and restarts of the first pass so need no logging.
 */
public final class ProofWriter {
  /** An optimum's proof uses this share of the gap, since a lower bound is easier to prove. */
  private static final double GAP_SHARE = 0.999;

  /** No bound nearer to the optimum than this share is claimed, as sums need margins. */
  private static final double LEAST_GAP = 1e-9;

  /** A bound that was seen is lowered by this share, to leave its steps a margin. */
  private static final double MARGIN = 1e-6;

  /** So often a stopped search's proof halves its way from the root's bound to the reached one. */
  private static final int CLIMBS = 6;

  private static final int BUFFER = 1 << 16;

  private final CheckedModel model;
  private final Options options;
  private final BooleanSupplier isCancelled;

  /** How far the last attempt's range of the objective, and its root, fell short of its bound. */
  private double rangeGap;

  private double rootGap;

  /**
   * Prepares the proof of a model.
   *
   * @throws ProofException if the model has a part without a rule
   */
  public ProofWriter(CheckedModel model, Options options, BooleanSupplier isCancelled)
      throws IOException, ProofException {
    this.model = model;
    this.options = options;
    this.isCancelled = isCancelled;
    try (InputStream text = model.open()) {
      new ProofLog(text, OutputStream.nullOutputStream(), () -> {});
    } catch (Refusal refusal) {
      throw new ProofException(String.valueOf(refusal.getMessage()));
    }
  }

  /** Writes the proof, and returns its bound, which is infinite for an infeasible problem. */
  public double write(Result result, Path file) throws IOException, ProofException {
    int sign = model.sense() == Sense.MINIMIZE ? 1 : -1;
    if (result.status() == Status.INFEASIBLE) {
      attempt(OptionalDouble.empty(), result, file, deadline(options.timeLimit()));
      return result.bound();
    } else if (!Double.isFinite(result.bound())) {
      throw new ProofException(
          result.status() == Status.UNBOUNDED
              ? "there is no rule for an unbounded problem"
              : "the search reached no bound");
    }

    if (result.status() == Status.OPTIMAL) {
      double value = result.objective().orElseThrow();
      double gap = GAP_SHARE * Math.max(options.absoluteGap(), options.gap() * Math.abs(value));
      double bound =
          sign * (sign * value - Math.max(gap, LEAST_GAP * Math.max(1, Math.abs(value))));
      return attempt(OptionalDouble.of(bound), result, file, deadline(options.timeLimit()));
    }
    return sign * proveStopped(sign, result, file);
  }

  /**
   * Gives the bound that a search reached half of the time. If that is too little, it proves rising
   * bounds in the other half, each of which replaces the file. Bounds are those of a minimum here.
   */
  private double proveStopped(int sign, Result result, Path file)
      throws IOException, ProofException {
    double reached = sign * result.bound() - LEAST_GAP * Math.max(1, Math.abs(result.bound()));
    Optional<Duration> half = options.timeLimit().map(limit -> limit.dividedBy(2));
    try {
      return sign * attempt(OptionalDouble.of(sign * reached), result, file, deadline(half));
    } catch (ProofException failure) {
      double byRange = below(reached, rangeGap);
      double byRoot = below(reached, rootGap);
      double proved = Double.NEGATIVE_INFINITY;
      // The range takes no search, so it is not held to the limit.
      if (proves(sign * byRange, result, file, deadline(Optional.empty()))) {
        proved = byRange;
      }
      Deadline rest = deadline(half);
      double next = byRoot > proved ? byRoot : proved / 2 + reached / 2;
      for (int k = 0; k < CLIMBS && proves(sign * next, result, file, rest); k++) {
        proved = next;
        next = proved / 2 + reached / 2;
      }
      if (proved == Double.NEGATIVE_INFINITY) {
        throw failure;
      }
      return proved;
    }
  }

  private static double below(double bound, double gap) {
    return bound - gap - MARGIN * (1 + Math.abs(bound) + gap);
  }

  private boolean proves(double bound, Result result, Path file, Deadline deadline)
      throws IOException {
    try {
      return Double.isFinite(bound)
          && !deadline.isOver(Duration.ZERO)
          && attempt(OptionalDouble.of(bound), result, file, deadline) == bound;
    } catch (ProofException tooHigh) {
      return false;
    }
  }

  private Deadline deadline(Optional<Duration> limit) {
    return new Deadline(limit, Duration.ZERO, isCancelled);
  }

  private double attempt(OptionalDouble bound, Result result, Path file, Deadline deadline)
      throws IOException, ProofException {
    rangeGap = Double.POSITIVE_INFINITY;
    rootGap = Double.POSITIVE_INFINITY;
    try (Replacement next = new Replacement(file);
        InputStream text = model.open();
        QuickGzip zipped = new QuickGzip(next.stream())) {
      OutputStream out = new BufferedOutputStream(zipped, BUFFER);
      ProofPass pass = new ProofPass(text, out, deadline.budget(Duration.ZERO));
      try {
        pass.prove(bound, model.coordinatesOf(result), result.method().equals("quadratic"));
      } finally {
        rangeGap = pass.rangeGap();
        rootGap = pass.rootGap();
      }
      out.flush();
      zipped.finish();
      next.commit();
      return bound.orElse(Double.NaN);
    } catch (Unproved | Refusal e) {
      throw new ProofException(String.valueOf(e.getMessage()));
    } catch (CancellationException e) {
      throw new ProofException(
          deadline.isCancelled() ? "it was interrupted" : "the time limit passed");
    } catch (OutOfMemoryError e) {
      throw new ProofException(Solve.MEMORY_ADVICE);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The best compression would take longer than the search. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
