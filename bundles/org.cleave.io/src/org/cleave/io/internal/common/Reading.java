package org.cleave.io.internal.common;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.BuiltIns;
import org.jspecify.annotations.Nullable;

/** One reading's link to its caller: the known functions, warnings and cancellation. */
public final class Reading {
  private static final int TICKS_PER_POLL = 1024;

  private final @Nullable Iterable<? extends MathFunction> offered;
  private final @Nullable Consumer<String> warnings;
  private final @Nullable BooleanSupplier cancelled;
  private final Map<String, MathFunction> functions = new HashMap<>();
  private final Set<String> warnedTopics = new HashSet<>();
  private final HeapWatch heap = new HeapWatch();
  private Function<Path, @Nullable String> editedTexts = file -> null;
  private int ticks;

  public Reading(
      @Nullable Iterable<? extends MathFunction> offered,
      @Nullable Consumer<String> warnings,
      @Nullable BooleanSupplier cancelled) {
    this.offered = offered;
    this.warnings = warnings;
    this.cancelled = cancelled;
  }

  /** Lets an editor's texts stand in for files. Where it gives none, the file itself is read. */
  public void useEditedTexts(Function<Path, @Nullable String> texts) {
    editedTexts = texts;
  }

  @Nullable String editedText(Path file) {
    return editedTexts.apply(file);
  }

  /** Returns the functions by name. They are loaded on demand, as many models call none. */
  public Map<String, MathFunction> functions() {
    if (functions.isEmpty()) {
      learn(offered == null ? ServiceLoader.load(MathFunction.class) : offered);
      if (!functions.containsKey("sqrt") || offered != null) {
        learn(ServiceLoader.load(MathFunction.class, MathFunction.class.getClassLoader()));
      }
    }
    return functions;
  }

  /**
   * Returns the function of a name, if any. AMPL users know erf and gamma by the GSL's names too.
   */
  public @Nullable MathFunction function(String name) {
    MathFunction function = functions().get(name);
    boolean isAlias = name.equals("gsl_sf_erf") || name.equals("gsl_sf_gamma");
    return function == null && isAlias
        ? functions.get(name.substring("gsl_sf_".length()))
        : function;
  }

  private void learn(Iterable<? extends MathFunction> more) {
    for (MathFunction function : more) {
      functions.merge(
          function.name(), function, (first, later) -> BuiltIns.yields(first) ? later : first);
    }
  }

  /** Warns, unless there has been a warning on the same topic. */
  public void warnOnce(String topic, Source source, int offset, String text) {
    if (warnings != null && warnedTopics.add(topic)) {
      warnings.accept(source.fault(offset, text).getMessage());
    }
  }

  /** Counts a small step of work, and polls now and then. */
  public void tick() {
    if (++ticks % TICKS_PER_POLL == 0) {
      heap.check();
      poll();
    }
  }

  /** Ends the reading if the caller has cancelled it. */
  public void poll() {
    if (cancelled != null && cancelled.getAsBoolean()) {
      throw new CancellationException("reading was cancelled");
    }
  }
}
