package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cleave.io.internal.outline.Outline;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.AbstractReconciler;
import org.eclipse.jface.text.reconciler.DirtyRegion;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model in the background whenever the typing pauses, or the contributed functions or one
 * of its other files change, and shows what there is to say about it.
 */
public final class Checker extends AbstractReconciler {
  private static final int PAUSE_MILLIS = 400;
  private static final Set<Checker> INSTALLED = ConcurrentHashMap.newKeySet();

  private final Runnable recheck = this::checkSoon;
  private final Runnable runsListener = this::runsChanged;
  private final IResourceChangeListener filesListener = this::resourcesChanged;
  private volatile @Nullable Check last;

  public Checker() {
    setIsIncrementalReconciler(false);
    setDelay(PAUSE_MILLIS);
  }

  /** Returns the outline of a document's last check, if its text is still the same. */
  static Optional<Outline> current(IDocument document) {
    return INSTALLED.stream()
        .filter(checker -> document.equals(checker.getDocument()))
        .flatMap(checker -> Stream.ofNullable(checker.last))
        .filter(check -> check.text().equals(document.get()))
        .flatMap(check -> check.outline().stream())
        .findFirst();
  }

  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    INSTALLED.add(this);
    CleavePlugin.get().solver().addListener(recheck);
    CleavePlugin.get().sessions().addListener(runsListener);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(filesListener, IResourceChangeEvent.POST_CHANGE);
  }

  @Override
  public void uninstall() {
    INSTALLED.remove(this);
    CleavePlugin.get().solver().removeListener(recheck);
    CleavePlugin.get().sessions().removeListener(runsListener);
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(filesListener);
    super.uninstall();
    forget();
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }

  @Override
  protected void reconcilerDocumentChanged(IDocument document) {
    forget();
  }

  @Override
  protected void initialProcess() {
    check();
  }

  @Override
  protected void process(DirtyRegion changed) {
    check();
  }

  private void check() {
    IDocument document = getDocument();
    Optional<Path> file = Optional.ofNullable(document).flatMap(OpenFiles::pathOf);
    Optional<ModelFile> model = file.flatMap(ModelLaunches::modelOf);
    if (model.isEmpty()) {
      forget();
      return;
    }
    try {
      Check check =
          Check.of(model.get(), file.get(), document.get(), getProgressMonitor()::isCanceled);
      last = check;
      show();
      othersThatRead(check.file())
          .filter(other -> !other.hasSeen(check))
          .forEach(Checker::checkSoon);
    } catch (CancellationException e) {
      // The text has changed, and will be checked again.
      return;
    }
  }

  private synchronized void show() {
    Check check = last;
    if (check != null && INSTALLED.contains(this)) {
      Findings.show(this, check.file(), check.remarksWithConflict());
    }
  }

  /** What others read of this file may have been edits that are now discarded. */
  private synchronized void forget() {
    Check old = last;
    last = null;
    Findings.withdraw(this);
    if (old != null) {
      othersThatRead(old.file()).forEach(Checker::checkSoon);
    }
  }

  private Stream<Checker> othersThatRead(Path file) {
    return INSTALLED.stream().filter(other -> !other.equals(this) && other.reads(file));
  }

  private boolean reads(Path file) {
    Check check = last;
    return check != null && !check.file().equals(file) && check.otherFiles().contains(file);
  }

  private boolean hasSeen(Check other) {
    Check check = last;
    return check != null && check.hasSeen(other.file(), other.text());
  }

  private void checkSoon() {
    ITextViewer viewer = getTextViewer();
    if (viewer != null) {
      Later.run(viewer.getTextWidget(), this::forceReconciling);
    }
  }

  /** A run may have chosen other data, or found a conflict. */
  private void runsChanged() {
    ICoreRunnable update =
        monitor -> {
          Check check = last;
          if (check != null
              && ModelLaunches.modelOf(check.file()).equals(Optional.of(check.model()))) {
            show();
          } else {
            checkSoon();
          }
        };
    Job.createSystem("Marking a run's findings", update).schedule();
  }

  private void resourcesChanged(IResourceChangeEvent event) {
    Check check = last;
    boolean isAffected =
        check != null
            && check.otherFiles().stream()
                .flatMap(path -> OpenFiles.inWorkspace(path).stream())
                .map(file -> event.getDelta().findMember(file.getFullPath()))
                .anyMatch(delta -> delta != null && !isOfMarkersOnly(delta));
    if (isAffected) {
      checkSoon();
    }
  }

  private static boolean isOfMarkersOnly(IResourceDelta delta) {
    return delta.getKind() == IResourceDelta.CHANGED && delta.getFlags() == IResourceDelta.MARKERS;
  }
}
