package org.cleave.io;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.lp.LpReader;
import org.cleave.io.internal.mod.Inputs;
import org.cleave.io.internal.mod.ModReader;
import org.cleave.io.internal.mps.MpsReader;
import org.cleave.io.internal.nl.NlReader;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Rereadings;
import org.jspecify.annotations.Nullable;

/**
 * Reads problems from AMPL models ({@code .mod} or {@code .run}) and from {@code .nl}, {@code .lp}
 * and {@code .mps} files, gzipped or not. A reader is immutable, and threads may share it.
 *
 * <pre>{@code
 * Problem problem = ModelReader.create().withData(Path.of("plants.dat")).read(Path.of("plants.mod"));
 * }</pre>
 */
public final class ModelReader {
  private final @Nullable Iterable<? extends MathFunction> functions;
  private final Inputs inputs;
  private final @Nullable BiConsumer<String, Expression> defined;
  private final @Nullable Consumer<String> warnings;
  private final @Nullable BooleanSupplier cancelled;

  private ModelReader(
      @Nullable Iterable<? extends MathFunction> functions,
      Inputs inputs,
      @Nullable BiConsumer<String, Expression> defined,
      @Nullable Consumer<String> warnings,
      @Nullable BooleanSupplier cancelled) {
    this.functions = functions;
    this.inputs = inputs;
    this.defined = defined;
    this.warnings = warnings;
    this.cancelled = cancelled;
  }

  /** Returns a reader that knows the functions which {@link java.util.ServiceLoader} finds. */
  public static ModelReader create() {
    return new ModelReader(null, Inputs.NONE, null, null, null);
  }

  /**
   * Returns a reader that knows these functions and the built-in ones. Of two with one name, the
   * earlier counts. They are iterated at most once in each reading, when a model first calls one.
   */
  public ModelReader withFunctions(Iterable<? extends MathFunction> known) {
    return new ModelReader(Objects.requireNonNull(known), inputs, defined, warnings, cancelled);
  }

  /** Returns whether a file's name has the extension of a model, in any case, gzipped or not. */
  public static boolean isModelFile(String fileName) {
    return Format.find(fileName) != null;
  }

  /**
   * Returns a reader that takes an AMPL model's data from this file too. Such files are read in
   * order, and a value in one replaces what the model or an earlier file gave.
   */
  public ModelReader withData(Path file) {
    return with(inputs.withDataFile(Objects.requireNonNull(file)));
  }

  /**
   * Returns a reader that gives a set, a parameter or a variable of an AMPL model its data. The
   * object is looked at in each reading, and a mismatch is a {@link ModelException} then.
   *
   * <ul>
   *   <li>An item is a number, a string, a boolean or an enum constant, and a tuple is a list or an
   *       array of items.
   *   <li>A set is a collection or an array of items or tuples.
   *   <li>What has subscripts is a map from items or tuples, or else a list or an array in the
   *       order of the subscript's set. These nest, as in {@code double[][]}.
   * </ul>
   */
  public ModelReader withData(String name, Object value) {
    return with(inputs.withValue(Objects.requireNonNull(name), Objects.requireNonNull(value)));
  }

  /**
   * Returns a reader that gives a parameter of an AMPL model a value in place of its own, whether
   * that comes from its declaration, from data or from a {@code let} outside any loop.
   *
   * @param name with its subscripts if it has any, as in {@code demand[north]}
   * @param value a number, or a string, which may spell a number
   */
  public ModelReader withParameter(String name, Object value) {
    return with(inputs.withOverride(Objects.requireNonNull(name), Objects.requireNonNull(value)));
  }

  private ModelReader with(Inputs more) {
    return new ModelReader(functions, more, defined, warnings, cancelled);
  }

  /**
   * Returns a reader that passes on the defined variables of an AMPL model, in order. Each has a
   * name such as {@code freight['north']}, and an expression that a result can evaluate.
   */
  public ModelReader withDefinedVariables(BiConsumer<String, Expression> receiver) {
    return new ModelReader(
        functions, inputs, Objects.requireNonNull(receiver), warnings, cancelled);
  }

  /** Returns a reader that passes on its warnings, each as {@code file:line:column: text}. */
  public ModelReader withWarnings(Consumer<String> receiver) {
    return new ModelReader(functions, inputs, defined, Objects.requireNonNull(receiver), cancelled);
  }

  /**
   * Returns a reader that polls a condition, such as a deadline, as it reads. Once that is true,
   * the reading ends with a {@link java.util.concurrent.CancellationException}.
   */
  public ModelReader withCancellation(BooleanSupplier condition) {
    return new ModelReader(functions, inputs, defined, warnings, Objects.requireNonNull(condition));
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
    if (format != Format.MOD && !inputs.isEmpty()) {
      throw new Fault(
          fileName,
          "only an AMPL model (.mod) takes "
              + (inputs.dataFiles().isEmpty() ? "data" : "a data file"));
    }
    return format;
  }

  private Problem parse(Format format, Source source, Reading reading) {
    return switch (format) {
      case MOD -> readMod(source, reading);
      case NL -> NlReader.read(source, reading);
      case LP -> LpReader.read(source, reading);
      case MPS -> MpsReader.read(source, reading);
    };
  }

  private Problem readMod(Source source, Reading reading) {
    ModReader reader = new ModReader(source, reading, null);
    Problem problem = reader.read(inputs, defined);
    if (reader.mending().hasMattered()) {
      Rereadings.offer(problem, ModReader.rereading(source, functions, inputs));
    }
    return problem;
  }
}
