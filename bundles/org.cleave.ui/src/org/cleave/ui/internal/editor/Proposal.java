package org.cleave.ui.internal.editor;

import org.cleave.io.internal.outline.Token;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;

/**
 * A word that can replace the one being typed. It stays on offer while the typing agrees with it.
 *
 * @param kind what the word stands for
 * @param isCall whether it ends in parentheses, between which the caret goes
 */
record Proposal(String word, String kind, int start, boolean isCall)
    implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
  @Override
  public void apply(IDocument document) {
    replace(document, Token.nameEnd(document.get(), start));
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
    replace(viewer.getDocument(), offset);
  }

  @Override
  public boolean validate(IDocument document, int offset, DocumentEvent event) {
    return offset >= start && word.regionMatches(true, 0, document.get(), start, offset - start);
  }

  @Override
  public Point getSelection(IDocument document) {
    return new Point(start + word.length() - (isCall ? 1 : 0), 0);
  }

  @Override
  public String getDisplayString() {
    return getStyledDisplayString().getString();
  }

  @Override
  public StyledString getStyledDisplayString() {
    return new StyledString(word).append(" – " + kind, StyledString.QUALIFIER_STYLER);
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {}

  @Override
  public void unselected(ITextViewer viewer) {}

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return null;
  }

  @Override
  public @Nullable Image getImage() {
    return null;
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  private void replace(IDocument document, int end) {
    try {
      document.replace(start, end - start, word);
    } catch (BadLocationException e) {
      ILog.of(Proposal.class).warn("The text changed under a completion", e);
    }
  }
}
