package org.cleave.io.internal.mod;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Evaluation;
import org.cleave.io.internal.mod.formula.Mending;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.internal.file.Rereadings;
import org.jspecify.annotations.Nullable;

/** Reads one AMPL model with its data, as it stands at its first "solve". */
public final class ModReader {
  private final Source source;
  private final Evaluation evaluation;
  private @Nullable Model model;

  /** If a receiver is given, it gets every expression that a piece of text stands for. */
  public ModReader(
      Source source, Reading reading, @Nullable BiConsumer<Place, Expression> sightings) {
    this.source = source;
    evaluation = new Evaluation(reading, sightings);
  }

  /** Returns what has been declared, once a reading has begun. */
  Model model() {
    return Objects.requireNonNull(model);
  }

  public Mending mending() {
    return evaluation.mending();
  }

  public Problem read(@Nullable Path dataFile) {
    return read(dataFile == null ? Inputs.NONE : Inputs.NONE.withDataFile(dataFile), null);
  }

  /** If a receiver is given, it gets each instance of a defined variable by name. */
  public Problem read(Inputs inputs, @Nullable BiConsumer<String, Expression> defined) {
    Script script = new Script(source, evaluation, inputs, null);
    model = script.model;
    try {
      script.run();
      for (Entity entity : script.model.entities()) {
        if (entity instanceof VariableEntity) {
          return Instantiation.of(script.model, defined);
        }
      }
    } catch (NoValue none) {
      throw none.toFault();
    }
    throw source.cutShort("declaring a variable");
  }

  /** Returns a way to read a text again, which holds on to nothing of an earlier reading. */
  public static Rereadings.Text rereading(
      Source source, @Nullable Iterable<? extends MathFunction> functions, Inputs inputs) {
    return (mended, poll) -> {
      BooleanSupplier cancelled =
          () -> {
            poll.run();
            return false;
          };
      ModReader reader = new ModReader(source, new Reading(functions, null, cancelled), null);
      if (!mended) {
        reader.mending().turnOff();
      }
      try {
        return Optional.of(reader.read(inputs, null));
      } catch (Fault unreadable) {
        return Optional.empty();
      }
    };
  }
}
