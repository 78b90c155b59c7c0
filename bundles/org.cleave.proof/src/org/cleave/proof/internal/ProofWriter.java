package org.cleave.proof.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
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

  /** Shares of the time limit, for the bound of a stopped search and then for that of the root. */
  private static final double FIRST_TRY = 0.75;

  private static final double SECOND_TRY = 0.5;

  /** The root's bound is lowered by this share, to leave its steps a margin. */
  private static final double ROOT_MARGIN = 1e-6;

  private static final int BUFFER = 1 << 16;

  private final CheckedModel model;
  private final Options options;
  private final BooleanSupplier isCancelled;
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
      attempt(OptionalDouble.empty(), result, file, 1);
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
      return attempt(OptionalDouble.of(bound), result, file, 1);
    }
    double least = sign * result.bound() - LEAST_GAP * Math.max(1, Math.abs(result.bound()));
    try {
      return attempt(OptionalDouble.of(sign * least), result, file, FIRST_TRY);
    } catch (ProofException e) {
      if (!Double.isFinite(rootGap) || isCancelled.getAsBoolean()) {
        throw e;
      }
      least -= rootGap + ROOT_MARGIN * (Math.abs(least) + rootGap);
      return attempt(OptionalDouble.of(sign * least), result, file, SECOND_TRY);
    }
  }

  private double attempt(OptionalDouble bound, Result result, Path file, double timeShare)
      throws IOException, ProofException {
    rootGap = Double.POSITIVE_INFINITY;
    Deadline deadline =
        new Deadline(
            options
                .timeLimit()
                .map(limit -> limit.dividedBy(100).multipliedBy((long) (100 * timeShare))),
            Duration.ZERO,
            isCancelled);
    try (Replacement next = new Replacement(file);
        InputStream text = model.open();
        QuickGzip zipped = new QuickGzip(next.stream())) {
      OutputStream out = new BufferedOutputStream(zipped, BUFFER);
      ProofPass pass = new ProofPass(text, out, deadline.budget(Duration.ZERO));
      try {
        pass.prove(bound, model.coordinatesOf(result), result.method().equals("quadratic"));
      } finally {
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
