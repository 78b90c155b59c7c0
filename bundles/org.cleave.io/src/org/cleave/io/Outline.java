package org.cleave.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.Keywords;
import org.cleave.io.internal.mod.ModReader;
import org.cleave.io.internal.mod.formula.DataFunction;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.Expression;
import org.jspecify.annotations.Nullable;

/** What an editor can show about the text of an AMPL model, even one with a mistake in it. */
public final class Outline {
  private final List<Declaration> declarations;
  private final List<String> functionNames;
  private final List<ExpressionSpan> spans = new ArrayList<>();
  private final @Nullable ModelException error;

  Outline(Source source, @Nullable Path data, Reading reading) {
    Map<Place, Expression> sightings = new LinkedHashMap<>();
    ModReader reader = new ModReader(source, reading, sightings);
    ModelException failure;
    try {
      failure = errorOf(reader, data);
    } catch (OutOfMemoryError e) {
      failure = new ModelException(Limits.outOfMemory(source.name()));
    }
    error = failure;
    List<Declaration> declared = new ArrayList<>();
    reader
        .declarations()
        .forEach((place, kind) -> declared.add(new Declaration(place.text(), kind, place.start())));
    declarations = List.copyOf(declared);
    sightings.forEach(
        (place, expression) -> {
          if (place.source().equals(source)) {
            spans.add(new ExpressionSpan(place.start(), place.end() - place.start(), expression));
          }
        });
    Set<String> names = new TreeSet<>(reading.functions().keySet());
    names.addAll(DataFunction.NAMES);
    functionNames = List.copyOf(names);
  }

  private static @Nullable ModelException errorOf(ModReader reader, @Nullable Path data) {
    try {
      reader.read(data);
      return null;
    } catch (Fault fault) {
      reader.evaluateParsedPart();
      return new ModelException(fault);
    }
  }

  /** Returns the words of the language's statements and operators, sorted. */
  public static List<String> keywords() {
    return Keywords.all();
  }

  /** Returns the error that reading the text ends with, if it has one. */
  public Optional<ModelException> error() {
    return Optional.ofNullable(error);
  }

  /** Returns the declarations in order, as far as the text could be parsed. */
  public List<Declaration> declarations() {
    return declarations;
  }

  /** Returns the names of the functions that the text could call, sorted. */
  public List<String> functionNames() {
    return functionNames;
  }

  /**
   * Returns the smallest expression with variables that covers an offset. The name in the
   * declaration of an objective, a constraint or a defined variable stands for its body.
   */
  public Optional<ExpressionSpan> expressionAt(int offset) {
    return spans.stream()
        .filter(span -> span.offset() <= offset && offset < span.offset() + span.length())
        .min(Comparator.comparingInt(ExpressionSpan::length));
  }
}
