package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.cleave.io.internal.outline.Remark;
import org.cleave.ui.internal.files.OpenFiles;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.jspecify.annotations.Nullable;

/**
 * Shows what the open editors' checks have found: as markers on files of the workspace, and
 * otherwise as annotations. They describe texts that may never be saved, so they go with the
 * editors. A file that is open shows its own editor's findings, and any other those of all.
 */
public final class Findings {
  public static final String MARKER = "org.cleave.ui.problem";
  public static final String NONCONVEX = "org.cleave.ui.nonconvex";

  /** The marker's attribute that holds the name of its remark's kind. */
  static final String KIND = "kind";

  private static final String ANNOTATION = "org.eclipse.ui.workbench.texteditor.";

  private record Report(Path file, List<Remark> remarks) {}

  /** An annotation that was put there by this class. */
  private static final class Note extends Annotation {
    Note(String type, @Nullable String text) {
      super(type, false, text);
    }
  }

  private static final Map<Checker, Report> REPORTS = new ConcurrentHashMap<>();
  private static final Set<Path> STALE = ConcurrentHashMap.newKeySet();

  /** A job never runs beside itself, so the markers of two checks cannot interleave. */
  private static final Job MARKING =
      Job.createSystem("Marking models", (ICoreRunnable) m -> update());

  private Findings() {}

  static void show(Checker author, Path file, List<Remark> remarks) {
    Report report = new Report(file, remarks);
    outdate(REPORTS.put(author, report));
    outdate(report);
  }

  static void withdraw(Checker author) {
    outdate(REPORTS.remove(author));
  }

  private static void outdate(@Nullable Report report) {
    if (report != null) {
      STALE.add(report.file());
      report.remarks().forEach(remark -> STALE.add(remark.file()));
      MARKING.schedule();
    }
  }

  private static void update() {
    for (Path path : List.copyOf(STALE)) {
      STALE.remove(path);
      boolean isOpen = REPORTS.values().stream().anyMatch(report -> report.file().equals(path));
      Optional<IFile> file = OpenFiles.inWorkspace(path).filter(IFile::exists);
      Map<Boolean, List<Remark>> asMarkers =
          REPORTS.values().stream()
              .filter(report -> !isOpen || report.file().equals(path))
              .flatMap(report -> report.remarks().stream())
              .filter(remark -> remark.file().equals(path))
              .distinct()
              .collect(
                  Collectors.partitioningBy(
                      remark -> file.isPresent() && remark.kind() != Remark.Kind.NONCONVEX));
      file.ifPresent(known -> mark(known, asMarkers.getOrDefault(true, List.of())));
      OpenFiles.buffer(path)
          .map(ITextFileBuffer::getAnnotationModel)
          .ifPresent(model -> annotate(model, asMarkers.getOrDefault(false, List.of())));
    }
  }

  private static void mark(IFile file, List<Remark> remarks) {
    ICoreRunnable marking =
        monitor -> {
          file.deleteMarkers(MARKER, false, IResource.DEPTH_ZERO);
          for (Remark remark : remarks) {
            file.createMarker(MARKER, attributes(remark));
          }
        };
    try {
      // One operation, and so one change event.
      file.getWorkspace().run(marking, null, IWorkspace.AVOID_UPDATE, null);
    } catch (CoreException e) {
      if (file.exists()) {
        ILog.of(Findings.class).log(e.getStatus());
      }
    }
  }

  private static Map<String, Object> attributes(Remark remark) {
    boolean isError = remark.kind() == Remark.Kind.ERROR;
    return Map.of(
        IMarker.SEVERITY,
        isError ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
        IMarker.MESSAGE,
        remark.message(),
        IMarker.LINE_NUMBER,
        remark.line(),
        IMarker.CHAR_START,
        remark.start(),
        IMarker.CHAR_END,
        remark.end(),
        KIND,
        remark.kind().name());
  }

  private static void annotate(IAnnotationModel model, List<Remark> remarks) {
    Map<Annotation, Position> notes = new HashMap<>();
    for (Remark remark : remarks) {
      String type =
          switch (remark.kind()) {
            case NONCONVEX -> NONCONVEX;
            case ERROR -> ANNOTATION + "error";
            case WARNING, NO_LOWER_BOUND, NO_UPPER_BOUND -> ANNOTATION + "warning";
          };
      int length = remark.end() - remark.start();
      notes.put(new Note(type, remark.message()), new Position(remark.start(), length));
      if (type.equals(NONCONVEX)) {
        // The underline has no words of its own, since the model's hover says them with the rest.
        notes.put(new Note(NONCONVEX + ".underline", null), new Position(remark.start(), length));
      }
    }
    Annotations.replace(model, Note.class::isInstance, notes);
  }
}
