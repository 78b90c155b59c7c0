package org.cleave.ui.internal.files;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;

/** Tells a view which file the user is editing, at first and whenever an editor is activated. */
public record ActiveFile(Consumer<Path> listener) implements IPartListener2 {
  /** The listener is told for as long as the view's control lives. */
  public static void follow(IWorkbenchPage page, Control owner, Consumer<Path> listener) {
    ActiveFile follower = new ActiveFile(listener);
    page.addPartListener(follower);
    owner.addDisposeListener(event -> page.removePartListener(follower));
    follower.tell(page);
  }

  @Override
  public void partActivated(IWorkbenchPartReference part) {
    if (part instanceof IEditorReference) {
      tell(part.getPage());
    }
  }

  private void tell(IWorkbenchPage page) {
    Optional.ofNullable(page.getActiveEditor())
        .flatMap(editor -> OpenFiles.pathOf(editor.getEditorInput()))
        .ifPresent(listener);
  }
}
