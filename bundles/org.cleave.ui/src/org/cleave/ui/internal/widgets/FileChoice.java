package org.cleave.ui.internal.widgets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.cleave.model.internal.file.Replacement;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** Asks for a file, and writes one without holding up the UI. */
public final class FileChoice {
  private FileChoice() {}

  /** Returns a file beside a model, with the model's name and another extension. */
  public static Path beside(Path model, String extension) {
    String stem = String.valueOf(model.getFileName()).replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
    return model.resolveSibling(stem + "." + extension);
  }

  /** Opens a dialog in the style {@link SWT#SAVE} or {@link SWT#OPEN}. */
  public static Optional<Path> ask(Shell shell, int style, String title, Path suggestion) {
    FileDialog dialog = new FileDialog(shell, style | SWT.SHEET);
    dialog.setText(title);
    dialog.setFilterPath(String.valueOf(suggestion.getParent()));
    dialog.setFileName(String.valueOf(suggestion.getFileName()));
    dialog.setOverwrite(true);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /** Asks where to save a text, then makes and writes it in a job. */
  public static void save(Shell shell, String title, Path suggestion, Supplier<String> text) {
    ask(shell, SWT.SAVE, title, suggestion)
        .ifPresent(
            file ->
                Job.create("Saving " + file.getFileName(), (ICoreRunnable) m -> write(file, text))
                    .schedule());
  }

  private static void write(Path file, Supplier<String> text) throws CoreException {
    try {
      Replacement.write(file, text.get());
    } catch (IOException e) {
      throw new CoreException(Status.error("Cannot write " + file, e));
    }
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    for (IFile known : root.findFilesForLocationURI(file.toUri())) {
      known.refreshLocal(IResource.DEPTH_ZERO, null);
    }
  }
}
