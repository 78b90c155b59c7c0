package org.cleave.ui.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.jspecify.annotations.Nullable;

/** Copies the example models into a project and opens one. It never replaces a file. */
public final class Examples extends AbstractHandler {
  public static final String PROJECT = "Cleave Examples";
  private static final String FIRST = "site.mod";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    open(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
    return null;
  }

  /** Starts the job that copies the examples, and opens the first when it is done. */
  public static void open(IWorkbenchPage page) {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    IProject project = root.getProject(PROJECT);
    Shell shell = page.getWorkbenchWindow().getShell();
    Job job =
        Job.create(
            "Copying the Cleave examples",
            (ICoreRunnable)
                monitor -> {
                  copyInto(project);
                  Later.run(shell, () -> show(page, project.getFile(FIRST)));
                });
    job.setRule(root);
    job.schedule();
  }

  private static void copyInto(IProject project) throws CoreException {
    if (!project.exists()) {
      project.create(null);
    }
    project.open(null);
    project.setDefaultCharset(StandardCharsets.UTF_8.name(), null);
    project.refreshLocal(IResource.DEPTH_ONE, null);
    Enumeration<URL> entries = CleavePlugin.get().getBundle().findEntries("examples", "*.*", false);
    if (entries == null) {
      throw new CoreException(Status.error("This build of the plug-in has no examples."));
    }
    for (URL entry : Collections.list(entries)) {
      IFile file = project.getFile(IPath.forPosix(entry.getPath()).lastSegment());
      if (!file.exists()) {
        try (InputStream content = entry.openStream()) {
          file.create(content, false, null);
        } catch (IOException e) {
          throw new CoreException(Status.error("Cannot copy the example " + file.getName(), e));
        }
      }
    }
  }

  private static void show(IWorkbenchPage page, IFile file) {
    try {
      if (page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
        explorer.selectReveal(new StructuredSelection(file));
      }
      IDE.openEditor(page, file);
    } catch (PartInitException e) {
      CleavePlugin.showError("Cannot open " + file.getName(), e);
    }
  }
}
