package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.Optional;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Mention;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.ModelFile;
import org.eclipse.jface.text.IDocument;

/** The AMPL file in an editor, and the model that it is a part of. */
record EditedText(ModelText model, FileText file) {
  /** Takes what the last check found, if the text has not changed since. */
  static Optional<EditedText> of(IDocument document) {
    return Checker.current(document)
        .flatMap(outline -> OpenFiles.pathOf(document).flatMap(path -> in(outline.text(), path)))
        .or(() -> load(document));
  }

  /** Reads all the files anew. A data file with no model stands for itself. */
  static Optional<EditedText> load(IDocument document) {
    return OpenFiles.pathOf(document)
        .flatMap(
            path -> {
              ModelFile model =
                  ModelLaunches.modelOf(path).orElse(new ModelFile(path, Optional.empty()));
              return in(model.text(path, document.get()), path);
            });
  }

  /** Returns the name at an offset, if it is a dummy index or is declared. */
  Optional<Mention> nameAt(int offset) {
    return file.mentionAt(offset).filter(model::knows);
  }

  private static Optional<EditedText> in(ModelText model, Path path) {
    return model.file(path).map(file -> new EditedText(model, file));
  }
}
