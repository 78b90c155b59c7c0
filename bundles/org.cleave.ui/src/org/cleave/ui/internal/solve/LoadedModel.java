package org.cleave.ui.internal.solve;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.io.internal.outline.Instance;
import org.cleave.model.Problem;
import org.cleave.ui.internal.CleavePlugin;
import org.jspecify.annotations.Nullable;

/**
 * A model as the user sees it: each of its files is read from its editor, if that has changes.
 *
 * @param instance present for an AMPL model
 * @param failure present if there is no problem
 */
public record LoadedModel(
    ModelFile model,
    Inputs inputs,
    Optional<Instance> instance,
    Optional<Problem> problem,
    Optional<Failure> failure) {

  /**
   * Reads a model.
   *
   * @param earlier texts that stand in for the files as they are now
   * @throws CancellationException once {@code cancelled} is true
   */
  public static LoadedModel read(
      ModelFile model, Inputs earlier, Consumer<String> warnings, BooleanSupplier cancelled) {
    Map<Path, Inputs.Version> used = new LinkedHashMap<>();
    Function<Path, @Nullable String> texts =
        path ->
            used.computeIfAbsent(
                    path.toAbsolutePath().normalize(),
                    file ->
                        earlier.text(file).isPresent()
                            ? earlier.files().get(file)
                            : Inputs.Version.of(file))
                .text();
    Inputs inputs = new Inputs(Collections.unmodifiableMap(used));
    if (model.isAmpl()) {
      Instance instance =
          new Instance(
              model.path(),
              model.data().orElse(null),
              texts,
              CleavePlugin.get().solver().mathFunctions(),
              warnings,
              cancelled);
      return new LoadedModel(
          model,
          inputs,
          Optional.of(instance),
          instance.problem(),
          instance.mistake().map(Failure::of));
    }
    ModelReader reader = model.reader().withWarnings(warnings).withCancellation(cancelled);
    String text = texts.apply(model.path());
    try {
      Problem problem =
          text == null ? reader.read(model.path()) : reader.read(model.path().toString(), text);
      return new LoadedModel(
          model, inputs, Optional.empty(), Optional.of(problem), Optional.empty());
    } catch (ModelException e) {
      Failure failure =
          Failure.of(new Instance.Mistake(e.file(), e.line(), e.column(), e.reason()));
      return new LoadedModel(
          model, inputs, Optional.empty(), Optional.empty(), Optional.of(failure));
    }
  }
}
