package org.cleave.ui.internal.editor;

import java.lang.reflect.Field;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Listener;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the list of completions shut until Ctrl+Space. The generic editor opens it on each letter,
 * and then Enter replaces the last word of a line, which in data is as likely a new name as a known
 * one. Its preference holds for all languages, so it is overruled in a model's editor alone.
 */
public final class CompletionOnRequest implements IReconciler {
  private Runnable undo = () -> {};

  @Override
  public void install(ITextViewer viewer) {
    StyledText text = viewer.getTextWidget();
    // A change of the preferences switches it on again, but takes the focus away meanwhile.
    Listener onFocus = event -> switchOff(viewer);
    text.addListener(SWT.FocusIn, onFocus);
    undo = () -> Later.run(text, () -> text.removeListener(SWT.FocusIn, onFocus));
    Later.run(text, () -> switchOff(viewer));
  }

  @Override
  public void uninstall() {
    undo.run();
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }

  /** A viewer shows its assistant only to subclasses, and the generic editor takes none. */
  private static void switchOff(ITextViewer viewer) {
    try {
      Field field = SourceViewer.class.getDeclaredField("fContentAssistant");
      field.setAccessible(true);
      if (viewer instanceof SourceViewer
          && field.get(viewer) instanceof ContentAssistant assistant) {
        assistant.enableAutoActivation(false);
      }
    } catch (ReflectiveOperationException e) {
      ILog.of(CompletionOnRequest.class).error("Cannot keep completion from opening by itself", e);
    }
  }
}
