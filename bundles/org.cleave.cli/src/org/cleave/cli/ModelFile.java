package org.cleave.cli;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.cleave.engine.Catalog;
import org.cleave.engine.Options;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;

/** The model that a command names first, with its data. */
final class ModelFile {
  static final String DATA = "--data";

  private ModelFile() {}

  static void declare(Syntax syntax) {
    syntax.file("FILE", "A .mod, .run, .nl, .lp or .mps file, gzipped or not.");
    syntax.option(DATA, "FILE", "Data for a .mod file. Several are read in order.");
  }

  static Problem read(
      Arguments arguments, Catalog catalog, Terminal terminal, BooleanSupplier cancelled)
      throws ModelException {
    ModelReader reader =
        ModelReader.create()
            .withFunctions(() -> catalog.mathFunctions().iterator())
            .withWarnings(terminal::note)
            .withCancellation(cancelled);
    for (String file : arguments.values(DATA)) {
      reader = reader.withData(Arguments.toPath(file));
    }
    return reader.read(arguments.file(0));
  }

  /** Says which file a method refused. */
  static UsageException refusal(Arguments arguments, UnsupportedProblemException refusal) {
    return new UsageException(arguments.file(0) + ": " + refusal.getMessage());
  }

  /** Reads the model, or returns nothing if the time limit or an interrupt comes first. */
  static Optional<Problem> readInTime(
      Arguments arguments, Catalog catalog, Options options, Terminal terminal)
      throws ModelException {
    try {
      return Optional.of(
          read(
              arguments,
              catalog,
              terminal,
              () -> terminal.isInterrupted() || isOutOfTime(options, terminal)));
    } catch (CancellationException stopped) {
      return Optional.empty();
    }
  }

  /** A saved point and bound can be told only with the model, so a resumed run reads it all. */
  private static boolean isOutOfTime(Options options, Terminal terminal) {
    return options.resume().isEmpty()
        && options.timeLimit().isPresent()
        && terminal.elapsed().compareTo(options.timeLimit().get()) >= 0;
  }
}
