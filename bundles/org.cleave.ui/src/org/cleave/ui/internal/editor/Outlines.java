package org.cleave.ui.internal.editor;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.cleave.engine.ContributorException;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Outline;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.jface.text.IDocument;

/** Finds what is known of an editor's text for a user who is waiting. */
final class Outlines {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private Outlines() {}

  /** Returns the outline, or nothing if the model is too large to be read at once. */
  static Optional<Outline> of(IDocument document) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      return Checker.current(document)
          .or(
              () ->
                  EditedText.of(document)
                      .map(text -> read(text.model(), () -> System.nanoTime() - deadline > 0)));
    } catch (CancellationException | ContributorException e) {
      // The checker shows a contributor's fault as a marker.
      return Optional.empty();
    }
  }

  static Outline read(ModelText text, BooleanSupplier cancelled) {
    return new Outline(text, CleavePlugin.get().solver().mathFunctions(), cancelled);
  }
}
