package org.cleave.ui.internal.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.io.internal.outline.Token;
import org.cleave.ui.internal.widgets.Background;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.State;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.RegistryToggleState;
import org.jspecify.annotations.Nullable;

/** Highlights the places that mean the same as the name at the caret. */
public final class Occurrences implements IReconciler {
  /** The generic editor's own type, which has a colour in each theme. */
  public static final String TYPE = "org.eclipse.ui.genericeditor.text";

  private static final String TOGGLE = "org.eclipse.ui.genericeditor.togglehighlight";
  private static final int MAX_MARKED = 500;

  private Runnable undo = () -> {};

  @Override
  public void install(ITextViewer viewer) {
    if (viewer instanceof ISourceViewer source
        && viewer.getSelectionProvider() instanceof IPostSelectionProvider selections) {
      Background<Found> search =
          new Background<>("Finding occurrences", viewer.getTextWidget(), f -> mark(source, f));
      ISelectionChangedListener listener =
          event -> {
            IDocument document = viewer.getDocument();
            if (document != null && event.getSelection() instanceof ITextSelection selection) {
              int offset = isSwitchedOn() ? selection.getOffset() : -1;
              search.submit(() -> find(document, offset));
            }
          };
      selections.addPostSelectionChangedListener(listener);
      undo = () -> selections.removePostSelectionChangedListener(listener);
    }
  }

  @Override
  public void uninstall() {
    undo.run();
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }

  /** Places, and the text that they are in. */
  private record Found(String text, List<Token> places) {}

  private static Found find(IDocument document, int offset) {
    return EditedText.of(document)
        .flatMap(
            text ->
                text.nameAt(offset)
                    .map(name -> new Found(text.file().text(), text.file().occurrences(name))))
        .orElse(new Found("", List.of()));
  }

  private static void mark(ISourceViewer viewer, Found found) {
    IAnnotationModel model = viewer.getAnnotationModel();
    if (model == null) {
      return;
    }
    Map<Annotation, Position> marks = new HashMap<>();
    if (!found.places().isEmpty() && found.text().equals(viewer.getDocument().get())) {
      for (Token token : found.places().stream().limit(MAX_MARKED).toList()) {
        marks.put(
            new Annotation(TYPE, false, null), new Position(token.start(), token.text().length()));
      }
    }
    Annotations.replace(model, old -> TYPE.equals(old.getType()), marks);
  }

  private static boolean isSwitchedOn() {
    Command toggle = PlatformUI.getWorkbench().getService(ICommandService.class).getCommand(TOGGLE);
    State state = toggle.getState(RegistryToggleState.STATE_ID);
    return state == null || !Objects.equals(state.getValue(), false);
  }
}
