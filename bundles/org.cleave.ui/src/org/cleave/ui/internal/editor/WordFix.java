package org.cleave.ui.internal.editor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.io.internal.outline.Remark;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Position;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.texteditor.AbstractMarkerAnnotationModel;
import org.eclipse.ui.texteditor.ITextEditor;

/** Makes the correction that an error's message suggests: another spelling, or a semicolon. */
public final class WordFix implements IMarkerResolutionGenerator2 {
  private static final Pattern SUGGESTION = Pattern.compile("; did you mean '([^']+)'\\?$");

  /** Puts a text in place of the marked word, or after it. */
  private record Correction(String label, String text, boolean replaces)
      implements IMarkerResolution {
    @Override
    public String getLabel() {
      return label;
    }

    @Override
    public void run(IMarker marker) {
      OpenFiles.pathOf(marker.getResource())
          .flatMap(Editors::open)
          .ifPresent(editor -> apply(editor, marker));
    }

    /** The marker's own offsets are those of the last check, and the text may have moved since. */
    private void apply(ITextEditor editor, IMarker marker) {
      Position word =
          editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput())
                  instanceof AbstractMarkerAnnotationModel model
              ? model.getMarkerPosition(marker)
              : null;
      if (word == null || word.isDeleted()) {
        return;
      }
      int start = replaces ? word.getOffset() : word.getOffset() + word.getLength();
      try {
        Editors.document(editor).replace(start, replaces ? word.getLength() : 0, text);
        editor.selectAndReveal(start + text.length(), 0);
      } catch (BadLocationException e) {
        CleavePlugin.showError("Cannot make the correction", e);
      }
    }
  }

  @Override
  public boolean hasResolutions(IMarker marker) {
    return getResolutions(marker).length > 0;
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    String message = marker.getAttribute(IMarker.MESSAGE, "");
    Matcher meant = SUGGESTION.matcher(message);
    if (meant.find()) {
      return new IMarkerResolution[] {
        new Correction("Change to '" + meant.group(1) + "'", meant.group(1), true)
      };
    }
    return message.equals(Remark.NO_SEMICOLON)
        ? new IMarkerResolution[] {new Correction("Add the semicolon", ";", false)}
        : new IMarkerResolution[0];
  }
}
