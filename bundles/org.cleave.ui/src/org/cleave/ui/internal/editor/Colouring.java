package org.cleave.ui.internal.editor;

import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;

/** Colours the comments, strings, numbers, keywords and function calls of an AMPL model. */
public final class Colouring extends PresentationReconciler {
  /** In a longer text, an edit recolours its own lines only, and may miss a block comment. */
  private static final int WHOLE_TEXT_LIMIT = 100_000;

  @Override
  public void install(ITextViewer viewer) {
    DefaultDamagerRepairer repairer =
        new DefaultDamagerRepairer(new ModelScanner(() -> Theme.isDark(viewer.getTextWidget()))) {
          @Override
          public IRegion getDamageRegion(ITypedRegion whole, DocumentEvent edit, boolean moved) {
            return whole.getLength() <= WHOLE_TEXT_LIMIT
                ? whole
                : super.getDamageRegion(whole, edit, moved);
          }
        };
    setDamager(repairer, IDocument.DEFAULT_CONTENT_TYPE);
    setRepairer(repairer, IDocument.DEFAULT_CONTENT_TYPE);
    super.install(viewer);
  }
}
