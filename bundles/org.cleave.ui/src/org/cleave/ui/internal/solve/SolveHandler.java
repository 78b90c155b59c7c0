package org.cleave.ui.internal.solve;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.widgets.FileChoice;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;

/** Solves the model that the user is looking at, and may save or resume its search. */
public final class SolveHandler extends AbstractHandler {
  private static final String SAVING = "org.cleave.ui.solveWithCheckpoints";
  private static final String RESUMING = "org.cleave.ui.resume";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Optional<ModelFile> model = modelOf(event);
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    SolverView view = reveal(page);
    if (model.isEmpty()) {
      view.complain("Open or select a model first: a .mod, .nl, .lp or .mps file.");
    } else if (model.get().data().map(data -> save(page, data)).orElse(true)) {
      optionsOf(event, model.get()).ifPresent(more -> view.solve(model.get(), more));
    }
    return null;
  }

  /** Takes the selected file, or else the active editor's, or else the one solved last. */
  private static Optional<ModelFile> modelOf(ExecutionEvent event) {
    return ModelFile.among(HandlerUtil.getCurrentStructuredSelection(event).toList())
        .or(
            () ->
                ModelFile.among(
                    Stream.ofNullable(HandlerUtil.getActiveEditorInput(event)).toList()))
        .or(() -> CleavePlugin.get().sessions().all().stream().findFirst().map(Session::model));
  }

  /** Returns how the command changes the view's options, or nothing if the user backs out. */
  private static Optional<UnaryOperator<Options.Builder>> optionsOf(
      ExecutionEvent event, ModelFile model) {
    return switch (event.getCommand().getId()) {
      case SAVING ->
          checkpoint(event, model, SWT.SAVE).map(file -> options -> options.checkpoint(file));
      case RESUMING ->
          checkpoint(event, model, SWT.OPEN)
              .map(file -> options -> options.resume(file).checkpoint(file));
      default -> Optional.of(UnaryOperator.identity());
    };
  }

  private static Optional<Path> checkpoint(ExecutionEvent event, ModelFile model, int style) {
    return FileChoice.ask(
        HandlerUtil.getActiveShell(event),
        style,
        "Checkpoint of " + model.name(),
        FileChoice.beside(model.path(), "checkpoint"));
  }

  /** A data file is read from disk, so its changes count only once they are saved. */
  private static boolean save(IWorkbenchPage page, Path data) {
    IFile[] files = ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(data.toUri());
    return ModelFile.unsavedText(data).isEmpty()
        || (files.length > 0 ? IDE.saveAllEditors(files, true) : page.saveAllEditors(true));
  }

  private static SolverView reveal(IWorkbenchPage page) throws ExecutionException {
    try {
      return (SolverView) page.showView(SolverView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (PartInitException e) {
      throw new ExecutionException("Cannot open the Solver view", e);
    }
  }
}
