package org.cleave.proof.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cleave.check.internal.Verdict;
import org.cleave.check.internal.Verifier;
import org.cleave.engine.Result;
import org.cleave.engine.internal.logic.Lowering;
import org.cleave.io.ModelException;
import org.cleave.io.ModelWriter;
import org.cleave.io.internal.nl.NlOrder;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Logic;
import org.cleave.reform.internal.range.Implication;

/**
 * A problem as the text .nl file that the checker reads: the user's own, or one written for it.
 * Logic has no rule, so it is first lowered to integers, as the solver lowers it.
 */
public final class CheckedModel implements Closeable {
  private final Problem problem;
  private final Lowering lowering;
  private final Problem written;
  private final Path file;
  private final boolean isConverted;

  private CheckedModel(Problem problem, Lowering lowering, Path file, boolean isConverted) {
    this.problem = problem;
    this.lowering = lowering;
    this.file = file;
    this.isConverted = isConverted;
    written = lowering.hasRewritten() ? withImplications(lowering) : problem;
  }

  /**
   * Takes a problem with the text .nl file from which it was read. That serves unless it has logic.
   */
  public static CheckedModel asRead(Problem problem, Path file) throws IOException, ModelException {
    return Logic.occursIn(problem)
        ? converted(problem)
        : new CheckedModel(problem, Lowering.of(problem, false, () -> {}), file, false);
  }

  /** Returns whether the checker can read a model's own file. */
  public static boolean isTextNl(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return (name.endsWith(".nl") || name.endsWith(".nl.gz")) && Verifier.startsAsTextNl(file);
  }

  /** Writes a problem to a temporary file, which lasts until this is closed. */
  public static CheckedModel converted(Problem problem) throws IOException, ModelException {
    Lowering lowering = Lowering.of(problem, false, () -> {});
    CheckedModel model =
        new CheckedModel(
            problem, lowering, Files.createTempDirectory("cleave").resolve("model.nl"), true);
    try {
      ModelWriter.create().write(model.written, model.file);
      return model;
    } catch (IOException | ModelException e) {
      model.close();
      throw e;
    }
  }

  /** "If z is 1 then x ≤ u" is the row z·(x − u) ≤ 0, which needs no bound on x. */
  private static Problem withImplications(Lowering lowering) {
    Problem lowered = lowering.problem();
    Problem.Builder builder =
        Problem.builder(lowered.sense(), lowered.objective())
            .variables(lowered.variables())
            .subjectTo(lowered.constraints());
    for (Implication implication : lowering.implications()) {
      Expression binary = lowered.variables().get(implication.binary());
      Expression holds = implication.value() == 1 ? binary : binary.times(-1).plus(1);
      Expression x = lowered.variables().get(implication.column());
      if (Double.isFinite(implication.lower())) {
        builder.subjectTo(holds.times(x.minus(implication.lower())).atLeast(0));
      }
      if (Double.isFinite(implication.upper())) {
        builder.subjectTo(holds.times(x.minus(implication.upper())).atMost(0));
      }
    }
    return builder.build();
  }

  public boolean isLowered() {
    return lowering.hasRewritten();
  }

  /** Has the checker read a proof of this model, which its messages call by a name. */
  public Verdict verify(String name, Path proof) {
    return Verifier.verify(file, isConverted ? name + " as .nl" : name, proof);
  }

  /** Says what a verdict takes on trust, if anything. */
  public String trustedStep() {
    if (isLowered()) {
      return "This is proved of the model with its logic lowered to integers, and that step is trusted.";
    }
    return isConverted ? "Cleave converted the model to text .nl, and that step is trusted." : "";
  }

  Sense sense() {
    return problem.sense();
  }

  InputStream open() throws IOException {
    return Files.newInputStream(file);
  }

  /** Returns a result's point in the file's order, or nothing. */
  double[] coordinatesOf(Result result) {
    if (result.solution().isEmpty()) {
      return new double[0];
    }
    double[] point =
        lowering.project(problem.variables().stream().mapToDouble(result::value).toArray());
    Map<Variable, Integer> positions = Expressions.positions(written.variables());
    return (isConverted ? NlOrder.arrange(written) : written)
        .variables().stream()
            .mapToDouble(x -> point[Objects.requireNonNull(positions.get(x))])
            .toArray();
  }

  @Override
  public void close() throws IOException {
    if (isConverted) {
      Path folder = Objects.requireNonNull(file.getParent());
      try (Stream<Path> files = Files.list(folder)) {
        for (Path each : files.toList()) {
          Files.delete(each);
        }
      }
      Files.delete(folder);
    }
  }
}
