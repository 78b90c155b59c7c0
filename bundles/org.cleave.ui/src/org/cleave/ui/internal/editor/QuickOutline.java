package org.cleave.ui.internal.editor;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Statement;
import org.cleave.io.internal.outline.Token;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.PopupDialog;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** Ctrl+O: the outline in a pop-up, which typing narrows and Enter leaves for the chosen name. */
public final class QuickOutline extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    ITextEditor editor =
        Adapters.adapt(HandlerUtil.getActiveEditorChecked(event), ITextEditor.class);
    if (editor != null) {
      EditedText.of(Editors.document(editor))
          .ifPresent(text -> new Popup(editor, text.file()).open());
    }
    return null;
  }

  private static final class Popup extends PopupDialog {
    private final ITextEditor editor;
    private final List<Statement> statements;
    private final List<OutlineItem> items;

    Popup(ITextEditor editor, FileText file) {
      super(
          editor.getSite().getShell(),
          INFOPOPUPRESIZE_SHELLSTYLE,
          true,
          false,
          false,
          false,
          false,
          null,
          null);
      this.editor = editor;
      statements =
          file.statements().stream().filter(statement -> !statement.names().isEmpty()).toList();
      items =
          IntStream.range(0, statements.size())
              .mapToObj(k -> OutlineItem.of(k, file, statements.get(k)))
              .toList();
    }

    @Override
    protected Control createDialogArea(Composite parent) {
      Composite area = (Composite) super.createDialogArea(parent);
      Text filter = Panes.wide(new Text(area, SWT.BORDER));
      filter.setMessage("Type a name");
      TableViewer list = new TableViewer(area, SWT.SINGLE | SWT.FULL_SELECTION);
      Table table = Panes.filling(list.getTable());
      list.setContentProvider(ArrayContentProvider.getInstance());
      list.setLabelProvider(new DelegatingStyledCellLabelProvider(new OutlineItem.Labels(table)));
      narrow(list, "");
      filter.addListener(SWT.Modify, event -> narrow(list, filter.getText()));
      filter.addListener(
          SWT.KeyDown,
          event -> {
            if (event.keyCode == SWT.ARROW_DOWN || event.keyCode == SWT.ARROW_UP) {
              int next = table.getSelectionIndex() + (event.keyCode == SWT.ARROW_DOWN ? 1 : -1);
              table.setSelection(Math.max(0, Math.min(table.getItemCount() - 1, next)));
              event.doit = false;
            }
          });
      Stream.of(filter, table)
          .forEach(control -> control.addListener(SWT.DefaultSelection, event -> go(list)));
      return area;
    }

    @Override
    protected Point getDefaultSize() {
      return new Point(Panes.letters(getShell(), 56), Panes.letters(getShell(), 44));
    }

    @Override
    protected Point getDefaultLocation(Point size) {
      Control text = editor.getAdapter(Control.class);
      return text.toDisplay(Math.max(0, (text.getSize().x - size.x) / 2), 0);
    }

    /** Names that start with what is typed come before those that only contain it. */
    private void narrow(TableViewer list, String typed) {
      String wanted = typed.strip().toLowerCase(Locale.ROOT);
      list.setInput(
          items.stream()
              .filter(item -> item.name().toLowerCase(Locale.ROOT).contains(wanted))
              .sorted(
                  Comparator.comparing(
                      item -> !item.name().toLowerCase(Locale.ROOT).startsWith(wanted)))
              .limit(OutlineItem.MAX_LISTED)
              .toList());
      list.getTable().setSelection(0);
    }

    private void go(TableViewer list) {
      if (list.getStructuredSelection().getFirstElement() instanceof OutlineItem item) {
        Token name = statements.get(item.index()).name();
        close();
        editor.selectAndReveal(name.start(), name.text().length());
      }
    }
  }
}
