package org.cleave.ui.internal.editor;

import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** Gives the generic editor an outline where it holds an AMPL file. */
public final class OutlineAdapter implements IAdapterFactory {
  @Override
  public <T> @Nullable T getAdapter(Object adaptable, Class<T> type) {
    if (adaptable instanceof ITextEditor editor && type == IContentOutlinePage.class) {
      return OpenFiles.pathOf(editor.getEditorInput())
          .filter(ModelFile::isAmplText)
          .map(file -> type.cast(new OutlinePage(editor, file)))
          .orElse(null);
    }
    return null;
  }

  @Override
  public Class<?>[] getAdapterList() {
    return new Class<?>[] {IContentOutlinePage.class};
  }
}
