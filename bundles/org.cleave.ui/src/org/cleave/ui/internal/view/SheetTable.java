package org.cleave.ui.internal.view;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cleave.report.internal.sheet.Sheet;
import org.cleave.report.internal.sheet.SheetQuery;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** Shows a sheet's rows. Only those in view are made, and a long table grows in steps. */
final class SheetTable extends Composite {
  /** GTK spends some microseconds on each row that it is told of, even in a virtual table. */
  private static final int ROWS_PER_STEP = 2500;

  private static final int SAMPLED_ROWS = 100;

  /** The width of a column. The last may hold a formula, and be wider. */
  static final int MAX_LETTERS = 40;

  private static final int MAX_LAST_LETTERS = 120;

  private final Runnable onSort;
  private final BiConsumer<Sheet.Row, Boolean> onPick;
  private final Runnable grow = this::grow;
  private Table table;
  private Sheet sheet = Sheet.empty("");
  private int sortColumn = SheetQuery.UNSORTED;
  private boolean isDescending;

  /** A row that is picked comes with whether it was opened, as by a double click. */
  SheetTable(Composite parent, Runnable onSort, BiConsumer<Sheet.Row, Boolean> onPick) {
    super(parent, SWT.NONE);
    this.onSort = onSort;
    this.onPick = onPick;
    setLayout(new TableColumnLayout());
    table = new Table(this, SWT.NONE);
  }

  Table table() {
    return table;
  }

  SheetQuery query(String filter, boolean hidesMinor) {
    return new SheetQuery(filter, hidesMinor, sortColumn, isDescending);
  }

  /** Returns the selected rows, or all if none is selected. */
  Sheet chosen() {
    int[] selected = table.getSelectionIndices();
    return selected.length == 0
        ? sheet
        : sheet.withRows(IntStream.of(selected).sorted().mapToObj(sheet.rows()::get).toList());
  }

  void show(Sheet next) {
    boolean isAlike =
        next.columns().equals(sheet.columns()) && next.rows().size() == sheet.rows().size();
    sheet = next;
    if (isAlike) {
      table.clearAll();
    } else {
      rebuild();
    }
    boolean isSorted = sortColumn != SheetQuery.UNSORTED && sortColumn < table.getColumnCount();
    table.setSortColumn(isSorted ? table.getColumn(sortColumn) : null);
    table.setSortDirection(!isSorted ? SWT.NONE : isDescending ? SWT.DOWN : SWT.UP);
  }

  /** A new table is quicker than taking rows or columns from the old one. */
  private void rebuild() {
    boolean hadFocus = table.isFocusControl();
    table.dispose();
    TableColumnLayout layout = new TableColumnLayout();
    setLayout(layout);
    table = new Table(this, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(!sheet.columns().isEmpty());
    int[] letters = letters();
    int letter = Panes.letters(this, 1) + 2;
    for (int c = 0; c < letters.length; c++) {
      Sheet.Column heading = sheet.columns().get(c);
      TableColumn column = new TableColumn(table, heading.isNumeric() ? SWT.RIGHT : SWT.LEFT);
      column.setText(LegacyActionTools.escapeMnemonics(heading.title()));
      int index = c;
      column.addListener(SWT.Selection, event -> sort(index));
      layout.setColumnData(column, new ColumnWeightData(letters[c] + 4, (letters[c] + 2) * letter));
    }
    table.addListener(
        SWT.SetData, event -> fill((TableItem) event.item, sheet.rows().get(event.index)));
    table.addListener(SWT.Selection, event -> pick(false));
    table.addListener(SWT.DefaultSelection, event -> pick(true));
    layout();
    grow();
    if (hadFocus) {
      table.setFocus();
    }
  }

  private void fill(TableItem item, Sheet.Row row) {
    item.setText(row.texts());
    if (row.isHeading()) {
      item.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    }
  }

  private void pick(boolean isOpened) {
    if (table.getSelectionCount() == 1) {
      onPick.accept(sheet.rows().get(table.getSelectionIndex()), isOpened);
    }
  }

  private void grow() {
    if (!table.isDisposed() && table.getItemCount() < sheet.rows().size()) {
      table.setItemCount(Math.min(sheet.rows().size(), table.getItemCount() + ROWS_PER_STEP));
      getDisplay().timerExec(1, grow);
    }
  }

  /** Estimates each column's width from rows spread over the sheet. */
  private int[] letters() {
    int[] letters = sheet.columns().stream().mapToInt(column -> column.title().length()).toArray();
    int stride = 1 + sheet.rows().size() / SAMPLED_ROWS;
    for (int r = sheet.rows().size() - 1; r >= 0; r -= stride) {
      String[] texts = sheet.rows().get(r).texts();
      Arrays.setAll(
          letters,
          c ->
              Math.min(
                  c == letters.length - 1 ? MAX_LAST_LETTERS : MAX_LETTERS,
                  Math.max(letters[c], texts[c].length())));
    }
    return letters;
  }

  /** Clicks on a heading sort upwards, then downwards, then in the model's order again. */
  private void sort(int column) {
    boolean wasDescending = sortColumn == column && isDescending;
    isDescending = sortColumn == column && !isDescending;
    sortColumn = wasDescending ? SheetQuery.UNSORTED : column;
    table.deselectAll();
    onSort.run();
  }
}
