package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.AbstractReconciler;
import org.eclipse.jface.text.reconciler.DirtyRegion;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model in the background whenever the typing pauses, the contributed functions change or
 * its data file is saved, and shows what is wrong with it.
 */
public final class Checker extends AbstractReconciler {
  private static final int PAUSE_MILLIS = 400;

  private final Runnable recheck = this::checkSoon;
  private final IResourceChangeListener dataListener = this::resourcesChanged;
  private volatile @Nullable Findings findings;

  public Checker() {
    setIsIncrementalReconciler(false);
    setDelay(PAUSE_MILLIS);
  }

  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    CleavePlugin.get().solver().addListener(recheck);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(dataListener, IResourceChangeEvent.POST_CHANGE);
  }

  @Override
  public void uninstall() {
    CleavePlugin.get().solver().removeListener(recheck);
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(dataListener);
    super.uninstall();
    closeFindings();
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }

  @Override
  protected void reconcilerDocumentChanged(IDocument document) {
    closeFindings();
    ITextFileBuffer buffer = FileBuffers.getTextFileBufferManager().getTextFileBuffer(document);
    findings = buffer == null ? null : new Findings(buffer);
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
    Findings shown = findings;
    Optional<ModelFile> model = Optional.ofNullable(document).flatMap(ModelFile::of);
    if (shown == null || model.isEmpty()) {
      return;
    }
    String text = document.get();
    try {
      shown.show(Finding.allIn(model.get(), text, getProgressMonitor()::isCanceled));
    } catch (CancellationException e) {
      // The text has changed, and will be checked again.
      return;
    }
  }

  private void checkSoon() {
    ITextViewer viewer = getTextViewer();
    if (viewer != null) {
      Later.run(viewer.getTextWidget(), this::forceReconciling);
    }
  }

  private void resourcesChanged(IResourceChangeEvent event) {
    Optional<Path> data =
        Optional.ofNullable(getDocument())
            .flatMap(ModelFile::of)
            .flatMap(model -> ModelFile.dataBeside(model.path()));
    if (data.isPresent()) {
      IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
      for (IFile file : root.findFilesForLocationURI(data.get().toUri())) {
        if (event.getDelta().findMember(file.getFullPath()) != null) {
          checkSoon();
        }
      }
    }
  }

  private void closeFindings() {
    Findings old = findings;
    if (old != null) {
      old.close();
    }
  }
}
