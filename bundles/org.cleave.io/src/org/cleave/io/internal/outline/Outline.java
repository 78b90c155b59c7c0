package org.cleave.io.internal.outline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.ModReader;
import org.cleave.io.internal.mod.formula.DataFunction;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.internal.curvature.Curvatures;
import org.jspecify.annotations.Nullable;

/** What reading an AMPL model tells an editor, even if the model has mistakes in it. */
public final class Outline {
  /** Each error costs a reading, and a text with more than this is not worth going through. */
  private static final int MAX_READINGS = 60;

  private final ModelText text;
  private final List<Remark> remarks = new ArrayList<>();
  private Sightings sightings = new Sightings();
  private @Nullable Problem problem;

  /**
   * Reads a model, leaving out the statements that are wrong.
   *
   * @throws java.util.concurrent.CancellationException once {@code cancelled} is true
   */
  public Outline(
      ModelText text, Iterable<? extends MathFunction> functions, BooleanSupplier cancelled) {
    this.text = text;
    Repairs repairs = new Repairs(text);
    Set<String> warnings = new LinkedHashSet<>();
    boolean goesOn = !text.model().statements().isEmpty();
    for (int count = 0; goesOn && count < MAX_READINGS; count++) {
      Reading reading = new Reading(functions, warnings::add, cancelled);
      reading.useEditedTexts(repairs::textOf);
      reading.poll();
      try {
        read(reading);
        goesOn = false;
      } catch (Fault fault) {
        goesOn = repairs.mend(fault);
      } catch (OutOfMemoryError e) {
        sightings = new Sightings();
        goesOn = repairs.mend(Limits.outOfMemory(text.model().file().toString()));
      }
    }
    remarks.addAll(repairs.errors());
    if (problem != null && remarks.isEmpty()) {
      remarks.addAll(Nonconvexity.of(text, problem, sightings));
    }
    for (String warning : warnings) {
      for (FileText file : text.files()) {
        Remark.ofWarning(warning, file.file(), file.text()).ifPresent(remarks::add);
      }
    }
  }

  /** Returns the names of the functions that take data only, such as card. */
  public static List<String> dataFunctions() {
    return DataFunction.NAMES.stream().sorted().toList();
  }

  /** Counts the expressions of each curvature. */
  public static Map<Curvature, Integer> curvatures(List<Expression> expressions) {
    Curvatures proved = Curvatures.of(expressions);
    Map<Curvature, Integer> counts = new EnumMap<>(Curvature.class);
    expressions.forEach(expression -> counts.merge(proved.curvature(expression), 1, Integer::sum));
    return counts;
  }

  public ModelText text() {
    return text;
  }

  /** Returns the errors and the warnings and, if there is no error, what is not convex. */
  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  /**
   * Returns every instance of the smallest expression that covers an offset and is more than a
   * variable. The name in the declaration of an objective, a constraint or a defined variable
   * stands for its body.
   */
  public List<Expression> expressionsAt(Path file, int offset) {
    return sightings.at(file.toAbsolutePath().normalize(), offset);
  }

  private void read(Reading reading) {
    sightings = new Sightings();
    Source source = Source.load(text.model().file(), reading);
    problem = new ModReader(source, reading, sightings::add).read(text.data());
  }
}
