package org.cleave.io.internal.mod;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Evaluation;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** Reads one AMPL model with its data. */
public final class ModReader {
  private final Source source;
  private final Model model;

  /** If a receiver is given, it gets every expression that a piece of text stands for. */
  public ModReader(
      Source source, Reading reading, @Nullable BiConsumer<Place, Expression> sightings) {
    this.source = source;
    model = new Model(new Evaluation(reading, sightings));
  }

  public Problem read(@Nullable Path dataFile) {
    return read(dataFile, Map.of());
  }

  /** Takes further data from Java objects, by the names of sets, parameters and variables. */
  public Problem read(@Nullable Path dataFile, Map<String, ?> values) {
    Script script = new Script(source, model, dataFile != null || !values.isEmpty());
    new StatementParser(source, false, model, script).parse();
    if (dataFile != null) {
      script.solved = false;
      Source data = Source.load(dataFile, model.evaluation().reading());
      new StatementParser(data, true, model, script).parse();
    }
    JavaData.supply(values, model, source);
    script.performWaiting();
    for (Entity entity : model.entities()) {
      if (entity instanceof VariableEntity) {
        return model.build();
      }
    }
    throw source.cutShort("declaring a variable");
  }

  /** Reads and evaluates as much as comes before the first fault. */
  public void readSoundPart(@Nullable Path dataFile) {
    if (!succeeds(() -> read(dataFile)) && !model.isBuilding()) {
      succeeds(model::build);
    }
  }

  private static boolean succeeds(Runnable step) {
    try {
      step.run();
      return true;
    } catch (Fault | OutOfMemoryError stopped) {
      return false;
    }
  }

  /** Returns the names that the model's own file has declared so far, each with its kind. */
  public Map<String, String> declarations() {
    Map<String, String> declarations = new LinkedHashMap<>();
    for (Entity entity : model.entities()) {
      if (entity.place.source().equals(source)) {
        declarations.put(entity.name, entity.kind());
      }
    }
    return declarations;
  }
}
