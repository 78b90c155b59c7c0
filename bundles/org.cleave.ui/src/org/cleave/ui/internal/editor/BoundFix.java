package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.Optional;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Remark;
import org.cleave.io.internal.outline.Statement;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * Adds a missing bound to a variable's declaration. Only the modeller knows its value, so the fix
 * selects a word to type over.
 */
public final class BoundFix implements IMarkerResolutionGenerator2 {
  private record Addition(String side, String comparison) implements IMarkerResolution {
    @Override
    public String getLabel() {
      return "Add " + (side.equals("upper") ? "an " : "a ") + side + " bound";
    }

    @Override
    public void run(IMarker marker) {
      OpenFiles.pathOf(marker.getResource())
          .ifPresent(file -> Editors.open(file).ifPresent(editor -> add(editor, file, marker)));
    }

    private void add(ITextEditor editor, Path file, IMarker marker) {
      IDocument document = Editors.document(editor);
      int offset = marker.getAttribute(IMarker.CHAR_START, 0);
      Optional<Statement> declaration =
          new FileText(file, document.get()).statementAt(offset).filter(s -> s.kind().declares());
      if (declaration.isPresent()) {
        int end = declaration.get().contentEnd();
        String lead = (end > declaration.get().headEnd() ? ", " : " ") + comparison + " ";
        String value = side + "_bound";
        try {
          document.replace(end, 0, lead + value);
          editor.selectAndReveal(end + lead.length(), value.length());
        } catch (BadLocationException e) {
          CleavePlugin.showError("Cannot add the bound", e);
        }
      }
    }
  }

  @Override
  public boolean hasResolutions(IMarker marker) {
    return getResolutions(marker).length > 0;
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    String kind = marker.getAttribute(Findings.KIND, "");
    if (kind.equals(Remark.Kind.NO_UPPER_BOUND.name())) {
      return new IMarkerResolution[] {new Addition("upper", "<=")};
    }
    return kind.equals(Remark.Kind.NO_LOWER_BOUND.name())
        ? new IMarkerResolution[] {new Addition("lower", ">=")}
        : new IMarkerResolution[0];
  }
}
