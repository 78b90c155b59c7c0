package org.cleave.ui.internal.solve;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.launch.ModelLaunch;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.widgets.FileChoice;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Solves the model that the user is looking at, or opens its launch configuration. */
public final class SolveHandler extends AbstractHandler {
  private static final String SAVING = "org.cleave.ui.solveWithCheckpoints";
  private static final String RESUMING = "org.cleave.ui.resume";
  private static final String CONFIGURING = "org.cleave.ui.configure";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Optional<ModelFile> model = modelOf(event);
    String command = event.getCommand().getId();
    IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
    Optional<SolverView> view = SolverView.reveal(window.getActivePage());
    if (model.isPresent() && command.equals(CONFIGURING)) {
      configure(window.getShell(), model.get());
      view.ifPresent(shown -> shown.turnTo(model.get()));
    } else if (model.isPresent() && (command.equals(SAVING) || command.equals(RESUMING))) {
      checkpoint(window.getShell(), model.get(), command.equals(RESUMING))
          .ifPresent(once -> view.ifPresent(shown -> shown.solve(model, once)));
    } else {
      view.ifPresent(shown -> shown.solve(model, Map.of()));
    }
    return null;
  }

  /**
   * Takes the selected files, or the model that the active view or editor is about, or the last
   * solved.
   */
  private static Optional<ModelFile> modelOf(ExecutionEvent event) {
    return ModelLaunches.modelAmong(HandlerUtil.getCurrentStructuredSelection(event).toList())
        .or(
            () ->
                HandlerUtil.getActivePart(event) instanceof SolverView view
                    ? view.subject()
                    : Optional.empty())
        .or(
            () ->
                ModelLaunches.modelAmong(
                    Stream.ofNullable(HandlerUtil.getActiveEditorInput(event)).toList()))
        .or(() -> CleavePlugin.get().sessions().all().stream().findFirst().map(Session::model));
  }

  /** Asks for a checkpoint, and returns the attributes for it unless the user backs out. */
  private static Optional<Map<String, Object>> checkpoint(
      Shell shell, ModelFile model, boolean resumes) {
    return FileChoice.ask(
            shell,
            resumes ? SWT.OPEN : SWT.SAVE,
            "Checkpoint of " + model.name(),
            FileChoice.beside(model.path(), "checkpoint"))
        .map(
            file ->
                Map.of(
                    ModelLaunch.Location.CHECKPOINT.key(),
                    file.toString(),
                    ModelLaunch.RESUME,
                    resumes));
  }

  private static void configure(Shell shell, ModelFile model) throws ExecutionException {
    try {
      DebugUITools.openLaunchConfigurationDialogOnGroup(
          shell,
          new StructuredSelection(ModelLaunches.obtain(model)),
          IDebugUIConstants.ID_RUN_LAUNCH_GROUP);
    } catch (CoreException e) {
      throw new ExecutionException("Cannot make a launch configuration for " + model.name(), e);
    }
  }
}
