package org.cleave.io;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.lp.LpReader;
import org.cleave.io.internal.mod.ModReader;
import org.cleave.io.internal.mps.MpsReader;
import org.cleave.io.internal.nl.NlReader;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Reads problems from AMPL models ({@code .mod}) and from {@code .nl}, {@code .lp} and {@code .mps}
 * files, gzipped or not. A reader is immutable, and threads may share it.
 *
 * <pre>{@code
 * Problem problem = ModelReader.create().withData(Path.of("plants.dat")).read(Path.of("plants.mod"));
 * }</pre>
 */
public final class ModelReader {
  private final @Nullable Iterable<? extends MathFunction> functions;
  private final @Nullable Path data;
  private final @Nullable Consumer<String> warnings;
  private final @Nullable BooleanSupplier cancelled;

  private ModelReader(
      @Nullable Iterable<? extends MathFunction> functions,
      @Nullable Path data,
      @Nullable Consumer<String> warnings,
      @Nullable BooleanSupplier cancelled) {
    this.functions = functions;
    this.data = data;
    this.warnings = warnings;
    this.cancelled = cancelled;
  }

  /** Returns a reader that knows the functions which {@link java.util.ServiceLoader} finds. */
  public static ModelReader create() {
    return new ModelReader(null, null, null, null);
  }

  /**
   * Returns a reader that knows these functions and the built-in ones. Of two with one name, the
   * earlier counts. They are iterated at most once in each reading, when a model first calls one.
   */
  public ModelReader withFunctions(Iterable<? extends MathFunction> known) {
    return new ModelReader(Objects.requireNonNull(known), data, warnings, cancelled);
  }

  /** Returns whether a file's name has the extension of a model, in any case, gzipped or not. */
  public static boolean isModelFile(String fileName) {
    return Format.find(fileName) != null;
  }

  /** Returns a reader that takes an AMPL model's data from this file too. */
  public ModelReader withData(Path file) {
    return new ModelReader(functions, Objects.requireNonNull(file), warnings, cancelled);
  }

  /** Returns a reader that passes on its warnings, each as {@code file:line:column: text}. */
  public ModelReader withWarnings(Consumer<String> receiver) {
    return new ModelReader(functions, data, Objects.requireNonNull(receiver), cancelled);
  }

  /**
   * Returns a reader that polls a condition, such as a deadline, as it reads. Once that is true,
   * the reading ends with a {@link java.util.concurrent.CancellationException}.
   */
  public ModelReader withCancellation(BooleanSupplier condition) {
    return new ModelReader(functions, data, warnings, Objects.requireNonNull(condition));
  }

  /**
   * Reads a file in the format that its extension names.
   *
   * @throws ModelException if it is unreadable, malformed, too large or not supported
   */
  public Problem read(Path file) throws ModelException {
    Reading reading = new Reading(functions, warnings, cancelled);
    try {
      Format format = formatOf(file.toString());
      return format == Format.NL
          ? NlReader.read(file, reading)
          : parse(format, Source.load(file, reading), reading);
    } catch (Fault fault) {
      throw new ModelException(fault);
    } catch (OutOfMemoryError e) {
      throw new ModelException(Limits.outOfMemory(file.toString()));
    }
  }

  /**
   * Reads a text, such as an editor's.
   *
   * @param fileName gives the format by its extension, and stands for the text in messages
   * @throws ModelException if it is malformed, too large or not supported
   */
  public Problem read(String fileName, String text) throws ModelException {
    try {
      Reading reading = new Reading(functions, warnings, cancelled);
      return parse(formatOf(fileName), Source.of(fileName, text, reading), reading);
    } catch (Fault fault) {
      throw new ModelException(fault);
    } catch (OutOfMemoryError e) {
      throw new ModelException(Limits.outOfMemory(fileName));
    }
  }

  private Format formatOf(String fileName) {
    Format format = Format.of(fileName);
    if (data != null && format != Format.MOD) {
      throw new Fault(fileName, "only an AMPL model (.mod) takes a data file");
    }
    return format;
  }

  private Problem parse(Format format, Source source, Reading reading) {
    return switch (format) {
      case MOD -> new ModReader(source, reading, null).read(data);
      case NL -> NlReader.read(source, reading);
      case LP -> LpReader.read(source, reading);
      case MPS -> MpsReader.read(source, reading);
    };
  }
}
