package org.cleave.ui.internal.files;

import java.nio.file.Path;
import java.util.Optional;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Opens text editors. It works on the UI thread only. */
public final class Editors {
  private Editors() {}

  /** Returns the page that the user works in. */
  public static IWorkbenchPage page() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IWorkbenchWindow window = workbench.getActiveWorkbenchWindow();
    return (window != null ? window : workbench.getWorkbenchWindows()[0]).getActivePage();
  }

  /** Opens a file, in or outside the workspace, or tells the user why it cannot. */
  public static Optional<ITextEditor> open(Path file) {
    try {
      IFileStore store = EFS.getLocalFileSystem().getStore(IPath.fromPath(file));
      IEditorPart part = IDE.openInternalEditorOnFileStore(page(), store);
      return Optional.ofNullable(Adapters.adapt(part, ITextEditor.class));
    } catch (PartInitException e) {
      CleavePlugin.showError("Cannot open " + file, e);
      return Optional.empty();
    }
  }

  public static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }
}
