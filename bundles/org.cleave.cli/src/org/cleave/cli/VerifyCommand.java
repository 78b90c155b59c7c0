package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.cleave.check.internal.Verdict;
import org.cleave.check.internal.Verifier;
import org.cleave.io.ModelException;
import org.cleave.model.Problem;
import org.cleave.model.internal.logic.Logic;
import org.cleave.proof.internal.CheckedModel;

/** {@code cleave verify FILE PROOF}. The checker reads text .nl only, so all else is converted. */
final class VerifyCommand implements Command {
  private static final String JSON = "--json";

  @Override
  public void declare(Syntax syntax) {
    syntax.purpose("Checks a proof of a bound, or of infeasibility, against a model.");
    ModelFile.declare(syntax);
    syntax.file("PROOF", "The proof, gzipped or not.");
    syntax.flag(JSON, "Print the verdict as one JSON object.");
    Plugins.declare(syntax);
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) throws ModelException, IOException {
    Path proof = arguments.file(1);
    if (needsConversion(arguments)) {
      return verifyConverted(read(arguments, terminal), arguments, terminal);
    }
    Verdict verdict = Verifier.verify(arguments.file(0), arguments.file(0).toString(), proof);
    if (verdict.outcome() == Verdict.Outcome.BAD_INPUT
        && verdict.message().contains("there is no rule for")) {
      Optional<Problem> logical = withLogic(arguments, terminal);
      if (logical.isPresent()) {
        return verifyConverted(logical.get(), arguments, terminal);
      }
    }
    return print(verdict, Optional.empty(), arguments, terminal);
  }

  /**
   * Returns the problem if it has logic. If Cleave cannot read it, the checker's refusal stands.
   */
  private static Optional<Problem> withLogic(Arguments arguments, Terminal terminal)
      throws IOException {
    try {
      return Optional.of(read(arguments, terminal)).filter(Logic::occursIn);
    } catch (ModelException e) {
      return Optional.empty();
    }
  }

  private static Problem read(Arguments arguments, Terminal terminal)
      throws ModelException, IOException {
    return ModelFile.read(arguments, Plugins.solver(arguments).catalog(), terminal, () -> false);
  }

  private static int print(
      Verdict verdict, Optional<CheckedModel> converted, Arguments arguments, Terminal terminal) {
    if (arguments.has(JSON)) {
      terminal
          .out()
          .println(
              json(
                  verdict,
                  converted.isPresent(),
                  converted.isPresent() && converted.get().isLowered()));
    } else {
      terminal.out().println(verdict.text());
      if (verdict.isVerified()) {
        converted.map(CheckedModel::trustedStep).ifPresent(terminal.out()::println);
      }
    }
    return verdict.outcome().exitCode;
  }

  /** Returns whether the checker cannot read the model's own file. */
  static boolean needsConversion(Arguments arguments) {
    return !CheckedModel.isTextNl(arguments.file(0))
        || arguments.has(ModelFile.DATA)
        || arguments.has(ModelFile.PARAM);
  }

  private static int verifyConverted(Problem problem, Arguments arguments, Terminal terminal)
      throws ModelException, IOException {
    try (CheckedModel model = CheckedModel.converted(problem)) {
      Verdict verdict = model.verify(arguments.file(0).toString(), arguments.file(1));
      return print(verdict, Optional.of(model), arguments, terminal);
    }
  }

  private static Json json(Verdict verdict, boolean converted, boolean lowered) {
    return new Json()
        .put("verified", verdict.isVerified())
        .put("bound", verdict.bound().orElse(Double.NaN))
        .put("infeasible", verdict.isVerified() && verdict.bound().isEmpty())
        .put("objective", verdict.witness().map(Verdict.Witness::objective).orElse(Double.NaN))
        .put("miss", verdict.witness().map(Verdict.Witness::miss).orElse(Double.NaN))
        .put("converted", converted)
        .put("lowered", lowered)
        .put("steps", verdict.steps())
        .put("message", verdict.message());
  }
}
