package org.cleave.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.FunctionNames;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.WholeFile;
import org.cleave.io.internal.lp.LpWriter;
import org.cleave.io.internal.mod.ModWriter;
import org.cleave.io.internal.mod.formula.DataFunction;
import org.cleave.io.internal.mps.MpsWriter;
import org.cleave.io.internal.nl.NlOrder;
import org.cleave.io.internal.nl.NlWriter;
import org.cleave.model.Problem;

/**
 * Writes problems as {@code .mod} or {@code .nl} files, and quadratic ones also as {@code .lp} or
 * {@code .mps}. A writer is immutable, and threads may share it.
 */
public final class ModelWriter {
  private final Consumer<String> warnings;

  private ModelWriter(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Returns a writer that drops its warnings. */
  public static ModelWriter create() {
    return new ModelWriter(warning -> {});
  }

  /** Returns a writer that passes on its warnings, each as {@code file: text}. */
  public ModelWriter withWarnings(Consumer<String> receiver) {
    return new ModelWriter(Objects.requireNonNull(receiver));
  }

  /**
   * Writes a file in the format that its extension names, gzipped if {@code .gz} follows that. The
   * variables keep their order and their names, as far as the format allows. The names of an {@code
   * .nl} file go into {@code .col} and {@code .row} files beside it. A failure leaves no partial
   * file.
   *
   * @throws ModelException if there is no such format, or it cannot state this problem
   * @throws IOException if the file cannot be written
   */
  public void write(Problem problem, Path file) throws ModelException, IOException {
    try {
      Format format = Format.of(file.toString());
      write(format == Format.NL ? NlOrder.arrange(problem) : problem, format, file);
    } catch (Fault fault) {
      throw new ModelException(fault);
    }
  }

  private void write(Problem problem, Format format, Path file) throws IOException {
    Names names =
        new Names(
            problem,
            switch (format) {
              case MOD -> ModWriter::legalize;
              case NL -> NlWriter::legalize;
              case LP -> LpWriter::legalize;
              case MPS -> MpsWriter::legalize;
            });
    FunctionNames functions =
        new FunctionNames(
            problem,
            format == Format.NL ? NlWriter::legalizeFunction : ModWriter::legalize,
            name ->
                NlWriter.isOperator(name)
                    || (format == Format.MOD && DataFunction.NAMES.contains(name)));
    List<String> notes = new ArrayList<>();
    WholeFile.write(
        file,
        switch (format) {
          case MOD -> out -> ModWriter.write(problem, names, functions, out);
          case NL -> out -> NlWriter.write(problem, names, functions, out);
          case LP -> out -> LpWriter.write(problem, names, file.toString(), out);
          case MPS -> out -> MpsWriter.write(problem, names, file.toString(), notes::add, out);
        });
    if (format == Format.NL) {
      for (Map.Entry<Path, String> list : NlWriter.nameFiles(problem, names, file).entrySet()) {
        WholeFile.write(list.getKey(), out -> out.write(list.getValue()));
      }
    }
    names
        .firstChange()
        .ifPresent(change -> notes.add("names are changed to suit the format: " + change));
    functions
        .firstChange()
        .ifPresent(change -> notes.add(change + ", and a reader needs it by that name"));
    notes.forEach(note -> warnings.accept(file + ": " + note));
  }
}
