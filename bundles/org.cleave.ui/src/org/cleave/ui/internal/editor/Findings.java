package org.cleave.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.jspecify.annotations.Nullable;

/**
 * Shows the findings of an open file: as markers if it is in the workspace, and otherwise as
 * annotations. They describe the editor's text, which may never be saved, so they go when it
 * closes.
 */
public final class Findings {
  public static final String MARKER = "org.cleave.ui.problem";
  private static final String ANNOTATION = "org.eclipse.ui.workbench.texteditor.";

  private final ITextFileBuffer buffer;
  private final @Nullable IFile file;
  private final List<Annotation> annotations = new ArrayList<>();
  private volatile boolean isClosed;

  Findings(ITextFileBuffer buffer) {
    this.buffer = buffer;
    IPath location = buffer.getLocation();
    file = location == null ? null : FileBuffers.getWorkspaceFileAtLocation(location);
  }

  void show(List<Finding> findings) {
    if (file == null) {
      annotate(findings);
      return;
    }
    IFile marked = file;
    try {
      // One operation, which no other marking can interleave with, and one change event.
      ICoreRunnable marking = monitor -> mark(marked, isClosed ? List.of() : findings);
      marked.getWorkspace().run(marking, null, IWorkspace.AVOID_UPDATE, null);
    } catch (CoreException e) {
      if (marked.exists()) {
        ILog.of(Findings.class).log(e.getStatus());
      }
    }
  }

  void close() {
    isClosed = true;
    Job.createSystem("Removing markers", (ICoreRunnable) monitor -> show(List.of())).schedule();
  }

  private synchronized void mark(IFile marked, List<Finding> findings) throws CoreException {
    marked.deleteMarkers(MARKER, false, IResource.DEPTH_ZERO);
    for (Finding finding : findings) {
      marked.createMarker(
          MARKER,
          Map.of(
              IMarker.SEVERITY,
              finding.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
              IMarker.MESSAGE,
              finding.message(),
              IMarker.LINE_NUMBER,
              finding.line(),
              IMarker.CHAR_START,
              finding.offset(),
              IMarker.CHAR_END,
              finding.offset() + finding.length()));
    }
  }

  private synchronized void annotate(List<Finding> findings) {
    IAnnotationModel model = isClosed ? null : buffer.getAnnotationModel();
    if (model == null) {
      return;
    }
    annotations.forEach(model::removeAnnotation);
    annotations.clear();
    for (Finding finding : findings) {
      String type = ANNOTATION + (finding.isError() ? "error" : "warning");
      Annotation annotation = new Annotation(type, false, finding.message());
      annotations.add(annotation);
      model.addAnnotation(annotation, new Position(finding.offset(), finding.length()));
    }
  }
}
