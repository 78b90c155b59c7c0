package org.cleave.ui.internal.launch;

import java.util.List;
import java.util.Map;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.view.SolverView;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;

/** Run As > Cleave Model. */
public final class LaunchShortcut implements ILaunchShortcut {
  @Override
  public void launch(ISelection selection, String mode) {
    launch(selection instanceof IStructuredSelection files ? files.toList() : List.of());
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    launch(List.of(editor.getEditorInput()));
  }

  private static void launch(List<?> elements) {
    SolverView.reveal(Editors.page())
        .ifPresent(view -> view.solve(ModelLaunches.modelAmong(elements), Map.of()));
  }
}
