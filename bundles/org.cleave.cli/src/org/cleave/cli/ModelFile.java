package org.cleave.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  static final String PARAM = "--param";

  private ModelFile() {}

  static void declare(Syntax syntax) {
    syntax.file("FILE", "A .mod, .run, .nl, .lp or .mps file, gzipped or not.");
    declareData(syntax);
  }

  static void declareData(Syntax syntax) {
    syntax.option(DATA, "FILE", "Data for a .mod file. Several are read in order.");
    syntax.option(PARAM, "NAME=VALUE", "Give a parameter this value in place of its own.");
  }

  static List<Path> dataFiles(Arguments arguments) {
    List<Path> files = new ArrayList<>();
    for (String file : arguments.values(DATA)) {
      files.add(Arguments.toPath(file));
    }
    return files;
  }

  /** Returns the values of --param by name. A subscript may hold an = sign too. */
  static Map<String, String> parameters(Arguments arguments) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : arguments.values(PARAM)) {
      int equals =
          setting.indexOf('=', setting.matches("(?s)[^=]*\\[.*") ? setting.indexOf(']') : 0);
      if (equals <= 0) {
        throw new UsageException(
            "cleave: " + PARAM + " " + setting + ": write NAME=VALUE, as in budget=500");
      }
      values.put(setting.substring(0, equals).strip(), setting.substring(equals + 1));
    }
    return values;
  }

  static Problem read(
      Arguments arguments, Catalog catalog, Terminal terminal, BooleanSupplier cancelled)
      throws ModelException {
    return read(ModelReader.create(), arguments, catalog, terminal, cancelled);
  }

  private static Problem read(
      ModelReader base,
      Arguments arguments,
      Catalog catalog,
      Terminal terminal,
      BooleanSupplier cancelled)
      throws ModelException {
    ModelReader reader =
        base.withFunctions(() -> catalog.mathFunctions().iterator())
            .withWarnings(terminal::note)
            .withCancellation(cancelled);
    for (Path file : dataFiles(arguments)) {
      reader = reader.withData(file);
    }
    for (Map.Entry<String, String> parameter : parameters(arguments).entrySet()) {
      reader = reader.withParameter(parameter.getKey(), parameter.getValue());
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
    return readInTime(ModelReader.create(), arguments, catalog, options, terminal);
  }

  static Optional<Problem> readInTime(
      ModelReader base, Arguments arguments, Catalog catalog, Options options, Terminal terminal)
      throws ModelException {
    try {
      return Optional.of(
          read(
              base,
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
