package org.cleave.io.internal.outline;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.Keywords;
import org.cleave.io.internal.mod.ModReader;
import org.cleave.io.internal.mod.formula.DataFunction;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.jspecify.annotations.Nullable;

/** What an editor can show about the text of an AMPL model, even one with a mistake in it. */
public final class Outline {
  private final Map<Place, Expression> sightings = new LinkedHashMap<>();
  private final Map<String, String> declarations;
  private final List<String> functionNames;

  /**
   * Reads a text as far as it is sound.
   *
   * @throws java.util.concurrent.CancellationException once {@code cancelled} is true
   */
  public Outline(
      String text,
      @Nullable Path data,
      Iterable<? extends MathFunction> functions,
      BooleanSupplier cancelled) {
    Reading reading = new Reading(functions, null, cancelled);
    Source source = Source.of("", text, reading);
    ModReader reader = new ModReader(source, reading, sightings::putIfAbsent);
    reader.readSoundPart(data);
    sightings.keySet().removeIf(place -> !place.source().equals(source));
    declarations = reader.declarations();
    Set<String> names = new TreeSet<>(reading.functions().keySet());
    names.addAll(DataFunction.NAMES);
    functionNames = List.copyOf(names);
  }

  /** Returns the words of the language's statements and operators, sorted. */
  public static List<String> keywords() {
    return Keywords.all();
  }

  /** Returns each declared name, in order, with what it is, such as "defined variable". */
  public Map<String, String> declarations() {
    return declarations;
  }

  /** Returns the names of the functions that the text could call, sorted. */
  public List<String> functionNames() {
    return functionNames;
  }

  /**
   * Returns the smallest expression with variables that covers an offset; under an indexing, its
   * first instance. The name in the declaration of an objective, a constraint or a defined variable
   * stands for its body.
   */
  public Optional<Expression> expressionAt(int offset) {
    return sightings.keySet().stream()
        .filter(place -> place.start() <= offset && offset < place.end())
        .min(Comparator.comparingInt(place -> place.end() - place.start()))
        .map(sightings::get);
  }
}
