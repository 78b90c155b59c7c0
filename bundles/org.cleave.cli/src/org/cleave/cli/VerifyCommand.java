package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.cleave.check.internal.Verdict;
import org.cleave.check.internal.Verifier;
import org.cleave.io.ModelException;
import org.cleave.io.ModelWriter;
import org.cleave.model.Problem;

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
    Path model = arguments.file(0);
    boolean converted =
        !isTextNl(model) || arguments.has(ModelFile.DATA) || arguments.has(ModelFile.PARAM);
    Verdict verdict =
        converted
            ? verifyConverted(arguments, terminal)
            : Verifier.verify(model, model.toString(), arguments.file(1));
    if (arguments.has(JSON)) {
      terminal.out().println(json(verdict, converted));
    } else {
      terminal.out().println(verdict.text());
      if (converted && verdict.isVerified()) {
        terminal.out().println("Cleave converted the model to text .nl, and that step is trusted.");
      }
    }
    return verdict.outcome().exitCode;
  }

  private static boolean isTextNl(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return (name.endsWith(".nl") || name.endsWith(".nl.gz")) && Verifier.startsAsTextNl(file);
  }

  private static Verdict verifyConverted(Arguments arguments, Terminal terminal)
      throws ModelException, IOException {
    Problem problem =
        ModelFile.read(arguments, Plugins.solver(arguments).catalog(), terminal, () -> false);
    Path folder = Files.createTempDirectory("cleave");
    try {
      Path text = folder.resolve("model.nl");
      ModelWriter.create().write(problem, text);
      return Verifier.verify(text, arguments.file(0) + " as .nl", arguments.file(1));
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static Json json(Verdict verdict, boolean converted) {
    return new Json()
        .put("verified", verdict.isVerified())
        .put("bound", verdict.bound().orElse(Double.NaN))
        .put("infeasible", verdict.isVerified() && verdict.bound().isEmpty())
        .put("objective", verdict.witness().map(Verdict.Witness::objective).orElse(Double.NaN))
        .put("miss", verdict.witness().map(Verdict.Witness::miss).orElse(Double.NaN))
        .put("converted", converted)
        .put("steps", verdict.steps())
        .put("message", verdict.message());
  }
}
