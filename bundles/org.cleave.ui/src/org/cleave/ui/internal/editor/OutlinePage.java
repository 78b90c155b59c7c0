package org.cleave.ui.internal.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Statement;
import org.cleave.io.internal.outline.Token;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** Lists a file's declarations and data. It follows the caret, and a click moves the caret. */
final class OutlinePage extends ContentOutlinePage implements IDocumentListener {
  private static final int PAUSE_MILLIS = 300;

  private final ITextEditor editor;
  private final Path file;
  private final IDocument document;
  private final ISelectionChangedListener caretListener = event -> followCaret();
  private List<Statement> statements = List.of();
  private List<OutlineItem> items = List.of();
  private Runnable update = () -> {};
  private boolean isFollowing;

  OutlinePage(ITextEditor editor, Path file) {
    this.editor = editor;
    this.file = file;
    document = Editors.document(editor);
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setUseHashlookup(true);
    tree.setContentProvider(new Flat());
    tree.setLabelProvider(
        new DelegatingStyledCellLabelProvider(new OutlineItem.Labels(getControl())));
    Background<FileText> reading = new Background<>("Outlining", getControl(), this::show);
    update = () -> reading.submit(() -> new FileText(file, document.get()));
    update.run();
    document.addDocumentListener(this);
    if (editor.getSelectionProvider() instanceof IPostSelectionProvider selections) {
      selections.addPostSelectionChangedListener(caretListener);
    }
  }

  @Override
  public void dispose() {
    document.removeDocumentListener(this);
    if (editor.getSelectionProvider() instanceof IPostSelectionProvider selections) {
      selections.removePostSelectionChangedListener(caretListener);
    }
    super.dispose();
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    Later.run(getControl(), () -> getControl().getDisplay().timerExec(PAUSE_MILLIS, update));
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    super.selectionChanged(event);
    if (!isFollowing
        && event.getStructuredSelection().getFirstElement() instanceof OutlineItem item
        && item.index() < statements.size()) {
      Token name = statements.get(item.index()).name();
      editor.selectAndReveal(name.start(), name.text().length());
    }
  }

  private void show(FileText text) {
    List<Statement> named = text.statements().stream().filter(s -> !s.names().isEmpty()).toList();
    statements = named.subList(0, Math.min(OutlineItem.MAX_LISTED, named.size()));
    List<OutlineItem> next = new ArrayList<>();
    statements.forEach(statement -> next.add(OutlineItem.of(next.size(), text, statement)));
    if (named.size() > OutlineItem.MAX_LISTED) {
      String more = Numbers.count(named.size() - OutlineItem.MAX_LISTED) + " more";
      next.add(new OutlineItem(OutlineItem.MAX_LISTED, "…", more, Statement.Kind.COMMAND));
    }
    if (!next.equals(items)) {
      items = next;
      quietly(() -> getTreeViewer().setInput(next));
    }
    followCaret();
  }

  private void followCaret() {
    if (!getControl().isDisposed()
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection caret) {
      int offset = caret.getOffset();
      IntStream.range(0, statements.size())
          .filter(i -> statements.get(i).start() <= offset && offset <= statements.get(i).end())
          .findFirst()
          .ifPresent(i -> quietly(() -> setSelection(new StructuredSelection(items.get(i)))));
    }
  }

  private void quietly(Runnable change) {
    isFollowing = true;
    try {
      change.run();
    } finally {
      isFollowing = false;
    }
  }

  private static final class Flat extends ArrayContentProvider implements ITreeContentProvider {
    @Override
    public Object[] getChildren(Object parent) {
      return new Object[0];
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return false;
    }
  }
}
