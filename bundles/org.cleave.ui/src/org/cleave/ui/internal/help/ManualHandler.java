package org.cleave.ui.internal.help;

import java.nio.file.Path;
import java.util.Optional;
import org.cleave.io.ModelReader;
import org.cleave.io.internal.outline.FileText;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.view.SolverView;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Opens the manual at what the user is working on. */
public final class ManualHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    open(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
    return null;
  }

  static void open(IWorkbenchPage page) {
    IWorkbenchPart part = page.getActivePart();
    String place = "eclipse.md";
    if (part instanceof SolverView) {
      place = "eclipse.md#the-answer";
    } else if (part instanceof IEditorPart editor) {
      Optional<Path> file = OpenFiles.pathOf(editor.getEditorInput());
      if (file.filter(ModelFile::isAmplText).isPresent()) {
        place = FileText.isData(file.get()) ? "model-language.md#data" : "model-language.md";
      } else if (file.filter(path -> ModelReader.isModelFile(path.toString())).isPresent()) {
        place = "file-formats.md";
      }
    }
    ManualView.open(page, place);
  }
}
