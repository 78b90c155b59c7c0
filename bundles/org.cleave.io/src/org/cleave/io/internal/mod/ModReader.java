package org.cleave.io.internal.mod;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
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
    return read(dataFile == null ? List.of() : List.of(dataFile), Map.of());
  }

  /** Takes further data from Java objects, by the names of sets, parameters and variables. */
  public Problem read(List<Path> dataFiles, Map<String, ?> values) {
    Script script = new Script(source, model, !dataFiles.isEmpty() || !values.isEmpty());
    new StatementParser(source, false, model, script).parse();
    for (Path file : dataFiles) {
      if (!script.hasIncluded(file)) {
        script.solved = false;
        model.layer++;
        Source data = Source.load(file, model.evaluation().reading());
        new StatementParser(data, true, model, script).parse();
      }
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
}
