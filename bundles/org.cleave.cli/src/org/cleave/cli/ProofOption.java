package org.cleave.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.io.ModelException;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Replacement;
import org.cleave.proof.ProofException;
import org.cleave.proof.internal.CheckedModel;
import org.cleave.proof.internal.ProofWriter;

/** {@code --proof FILE}. A solve without it loads neither this class nor the writer. */
final class ProofOption implements Closeable {
  static final String OPTION = "--proof";

  private final CheckedModel model;
  private final ProofWriter writer;
  private final Path file;
  private final Terminal terminal;

  /** Refuses, before the search, a model that has a part without a rule. */
  ProofOption(Problem problem, Options options, Arguments arguments, Terminal terminal)
      throws IOException, ModelException {
    if (arguments.has(Remedies.TOLERANCE)) {
      throw new UsageException(
          "cleave: "
              + OPTION
              + " speaks of the model as stated, so it cannot go with "
              + Remedies.TOLERANCE);
    }
    this.terminal = terminal;
    file = arguments.path(OPTION).orElseThrow();
    model =
        VerifyCommand.needsConversion(arguments)
            ? CheckedModel.converted(problem)
            : CheckedModel.asRead(problem, arguments.file(0));
    try {
      writer = new ProofWriter(model, options, terminal::isInterrupted);
    } catch (ProofException e) {
      model.close();
      throw new UsageException(arguments.file(0) + ": no proof can be written: " + e.getMessage());
    }
  }

  /**
   * Writes the proof, says what it shows or why there is none, and returns whether there is one.
   */
  boolean write(Result result, boolean quiet) throws IOException {
    try {
      double bound = writer.write(result, file);
      if (!quiet) {
        terminal.note(
            file
                + " proves "
                + (Double.isFinite(bound)
                    ? "the bound " + bound
                    : "that no point meets the model"));
      }
      return true;
    } catch (ProofException e) {
      terminal.note(file + ": no proof was written: " + e.getMessage());
      return false;
    } catch (IOException e) {
      throw new IOException(file + ": no proof was written: " + Replacement.reasonOf(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    model.close();
  }
}
