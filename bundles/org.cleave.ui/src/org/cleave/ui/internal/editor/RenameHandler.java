package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Mention;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Token;
import org.cleave.report.internal.text.Captions;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.DocumentChange;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextChange;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Renames what is at the caret, in all the files of its model, as one step that can be undone. */
public final class RenameHandler extends AbstractHandler {
  private static final String TITLE = "Rename";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    ITextEditor editor =
        Adapters.adapt(HandlerUtil.getActiveEditorChecked(event), ITextEditor.class);
    if (editor == null
        || !(editor.getSelectionProvider().getSelection() instanceof ITextSelection caret)) {
      return null;
    }
    Optional<EditedText> text = EditedText.load(Editors.document(editor));
    Optional<Mention> name = text.flatMap(known -> known.nameAt(caret.getOffset()));
    Shell shell = editor.getSite().getShell();
    if (name.isEmpty()) {
      MessageDialog.openInformation(
          shell, TITLE, "Put the caret on a name that the model declares.");
      return null;
    }
    ModelText model = withAllData(text.get());
    FileText file = model.file(text.get().file().file()).orElseThrow();
    Map<FileText, List<Token>> places = model.occurrences(file, name.get());
    String old = name.get().name();
    String files =
        Captions.list(
            places.keySet().stream().map(in -> in.file().getFileName().toString()).toList(), 6);
    InputDialog dialog =
        new InputDialog(
            shell,
            TITLE,
            "New name for " + old + " in " + LegacyActionTools.escapeMnemonics(files) + ":",
            old,
            typed ->
                typed.equals(old) ? "" : model.objectionTo(typed, file, name.get()).orElse(null));
    if (dialog.open() == Window.OK && !dialog.getValue().equals(old)) {
      try {
        rename(places, dialog.getValue());
      } catch (CoreException e) {
        CleavePlugin.showError("Cannot rename " + old, e);
      }
    }
    return null;
  }

  /** Each data file that the model has been solved with would break if it kept the old name. */
  private static ModelText withAllData(EditedText text) {
    Path model = text.model().files().get(0).file();
    return text.model()
        .with(ModelLaunches.dataFilesOf(model), path -> OpenFiles.text(path).orElse(null));
  }

  private static void rename(Map<FileText, List<Token>> places, String name) throws CoreException {
    CompositeChange all = new CompositeChange("Rename to " + name);
    for (Map.Entry<FileText, List<Token>> file : places.entrySet()) {
      TextChange change = changeOf(file.getKey().file());
      String current = change.getCurrentContent(null);
      change.setEdit(new MultiTextEdit());
      for (Token token : file.getValue()) {
        if (!current.startsWith(token.text(), token.start())) {
          throw new CoreException(
              Status.error(
                  change.getName() + " has changed, or has another encoding. Open it first."));
        }
        change.addEdit(new ReplaceEdit(token.start(), token.text().length(), name));
      }
      all.add(change);
    }
    all.initializeValidationData(new NullProgressMonitor());
    PerformChangeOperation operation = new PerformChangeOperation(all);
    operation.setUndoManager(RefactoringCore.getUndoManager(), all.getName());
    operation.run(null);
    if (!operation.changeExecuted()) {
      String reason =
          operation.getValidationStatus().getMessageMatchingSeverity(RefactoringStatus.FATAL);
      throw new CoreException(Status.error(reason));
    }
  }

  /** A file outside the workspace can only be changed in its editor. */
  private static TextChange changeOf(Path path) throws CoreException {
    String name = String.valueOf(path.getFileName());
    Optional<IFile> file = OpenFiles.inWorkspace(path).filter(IFile::exists);
    if (file.isPresent()) {
      return new TextFileChange(name, file.get());
    }
    IDocument document =
        OpenFiles.buffer(path)
            .map(ITextFileBuffer::getDocument)
            .or(() -> Editors.open(path).map(Editors::document))
            .orElseThrow(() -> new CoreException(Status.error("Cannot open " + path)));
    return new DocumentChange(name, document);
  }
}
