package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Remark;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;

/** Finds where a model writes a variable or a constraint that a run names. */
public final class Places {
  private Places() {}

  /**
   * Shows the place in an editor, for a bound such as x.lb that of its variable. The files are
   * searched off the UI thread.
   */
  public static void open(ModelFile model, String name) {
    ICoreRunnable search =
        monitor ->
            find(model, name)
                .or(() -> find(model, name.replaceFirst("\\.[lu]b$", "")))
                .ifPresent(
                    at ->
                        Later.run(
                            () ->
                                Editors.open(at.file())
                                    .ifPresent(
                                        editor ->
                                            editor.selectAndReveal(
                                                at.start(), at.end() - at.start()))));
    Job.createSystem("Finding " + name, search).schedule();
  }

  /** Returns the declaration in an AMPL model. */
  static Optional<Remark> in(ModelText model, String name) {
    return model
        .declarationOf(name)
        .map(
            at ->
                stretch(
                    at.in().file(), at.in().text(), at.statement().start(), at.statement().end()));
  }

  /** Returns the first mention in a file of another format. */
  static Optional<Remark> in(Path file, String text, String name) {
    return Pattern.compile("(?<!\\S)" + Pattern.quote(name) + "(?![^\\s:])")
        .matcher(text)
        .results()
        .findFirst()
        .map(found -> stretch(file, text, found.start(), found.end()));
  }

  private static Optional<Remark> find(ModelFile model, String name) {
    Path file = model.path();
    if (ModelFile.isEncoded(file)) {
      return Optional.empty();
    }
    return model.isAmpl()
        ? in(new ModelText(file, null, part -> OpenFiles.text(part).orElse(null)), name)
        : OpenFiles.text(file)
            .or(() -> ModelText.saved(file))
            .flatMap(text -> in(file, text, name));
  }

  private static Remark stretch(Path file, String text, int start, int end) {
    return Remark.over(Remark.Kind.WARNING, file, text, start, end, "");
  }
}
