package org.cleave.ui.internal.editor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.ui.internal.files.Editors;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.text.edits.DeleteEdit;
import org.eclipse.text.edits.InsertEdit;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.jspecify.annotations.Nullable;

/** Turns the selected lines into comments, or back if all of them are. */
public final class CommentHandler extends AbstractHandler {
  private static final Pattern COMMENT = Pattern.compile("^[ \\t]*(# ?)");

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    ITextEditor editor =
        Adapters.adapt(HandlerUtil.getActiveEditorChecked(event), ITextEditor.class);
    if (editor instanceof ITextEditorExtension2 guarded
        && guarded.validateEditorInputState()
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      IDocument document = Editors.document(editor);
      IRewriteTarget undoing = editor.getAdapter(IRewriteTarget.class);
      undoing.beginCompoundChange();
      try {
        toggle(document, selection).apply(document);
        if (selection.getLength() > 0) {
          int start = document.getLineOffset(selection.getStartLine());
          IRegion last = document.getLineInformation(selection.getEndLine());
          editor.selectAndReveal(start, last.getOffset() + last.getLength() - start);
        }
      } catch (BadLocationException e) {
        throw new ExecutionException("The selection lies outside the text", e);
      } finally {
        undoing.endCompoundChange();
      }
    }
    return null;
  }

  private static TextEdit toggle(IDocument document, ITextSelection selection)
      throws BadLocationException {
    MultiTextEdit adding = new MultiTextEdit();
    MultiTextEdit removing = new MultiTextEdit();
    for (int number = selection.getStartLine(); number <= selection.getEndLine(); number++) {
      IRegion line = document.getLineInformation(number);
      String text = document.get(line.getOffset(), line.getLength());
      Matcher comment = COMMENT.matcher(text);
      if (!text.isBlank()) {
        adding.addChild(new InsertEdit(line.getOffset(), "# "));
      }
      if (comment.find()) {
        removing.addChild(
            new DeleteEdit(line.getOffset() + comment.start(1), comment.group(1).length()));
      }
    }
    return removing.getChildrenSize() == adding.getChildrenSize() ? removing : adding;
  }
}
