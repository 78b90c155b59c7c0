package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.model.Variable;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.run.Solution;
import org.cleave.report.internal.text.Numbers;
import org.cleave.report.internal.text.SolutionQuery;
import org.cleave.report.internal.text.SolutionQuery.Order;
import org.cleave.report.internal.text.Spreadsheet;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.FileChoice;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;

/** The best point as a table to sort, filter, copy and save. Only the rows in view are made. */
public final class SolutionPane extends Composite {
  private final Background<List<Solution.Entry>> query =
      new Background<>("Sorting the solution", this, this::accept);
  private final Text filter;
  private final Button hideZeros;
  private final Label count;
  private final Table table;
  private Solution solution = Solution.NONE;
  private List<Solution.Entry> rows = List.of();
  private Order order = Order.MODEL;
  private boolean isDescending;
  private Path model = Path.of("solution");

  SolutionPane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    Composite row = Panes.wide(Panes.grid(this, 4));
    GridLayoutFactory.fillDefaults().numColumns(4).margins(SolverView.MARGIN, 2).applyTo(row);
    filter = Panes.wide(new Text(row, SWT.SEARCH | SWT.ICON_CANCEL | SWT.BORDER));
    filter.setMessage("Filter by name");
    filter.addListener(SWT.Modify, event -> refresh());
    count = Theme.label(row, SWT.NONE, () -> Ink.MUTED);
    hideZeros = new Button(row, SWT.CHECK);
    hideZeros.setText("Hide zeros");
    hideZeros.addListener(SWT.Selection, event -> refresh());
    ToolBar bar = new ToolBar(row, SWT.FLAT);
    Panes.tool(bar, SWT.PUSH, "copy", "Copy the selected rows, or all that are listed", this::copy);
    Panes.tool(bar, SWT.PUSH, "save", "Save the listed rows as CSV…", this::save);

    Composite holder = Panes.filling(new Composite(this, SWT.NONE));
    TableColumnLayout columns = new TableColumnLayout();
    holder.setLayout(columns);
    table = new Table(holder, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    columns.setColumnData(column("Variable", Order.NAME), new ColumnWeightData(3, 70));
    columns.setColumnData(column("Value", Order.VALUE), new ColumnWeightData(3, 100));
    columns.setColumnData(column("Lower", Order.LOWER), new ColumnWeightData(2, 55));
    columns.setColumnData(column("Upper", Order.UPPER), new ColumnWeightData(2, 55));
    table.addListener(SWT.SetData, event -> fill((TableItem) event.item, rows.get(event.index)));
  }

  public Table table() {
    return table;
  }

  public Text filter() {
    return filter;
  }

  /** Copies the filter's text if that has the focus, and otherwise rows. */
  public void copy() {
    if (filter.isFocusControl() && filter.getSelectionCount() > 0) {
      filter.copy();
      return;
    }
    List<Solution.Entry> chosen =
        IntStream.of(table.getSelectionIndices()).sorted().mapToObj(rows::get).toList();
    Clipboard clipboard = new Clipboard(getDisplay());
    try {
      clipboard.setContents(
          new Object[] {Spreadsheet.clipboard(chosen.isEmpty() ? rows : chosen)},
          new Transfer[] {TextTransfer.getInstance()});
    } finally {
      clipboard.dispose();
    }
  }

  void show(Solution next, Path modelPath) {
    model = modelPath;
    if (!next.equals(solution)) {
      solution = next;
      refresh();
    }
  }

  private void save() {
    List<Solution.Entry> listed = rows;
    FileChoice.save(
        getShell(),
        "Save Solution",
        FileChoice.beside(model, "csv"),
        () -> Spreadsheet.csv(listed));
  }

  private TableColumn column(String title, Order by) {
    TableColumn column = new TableColumn(table, by == Order.NAME ? SWT.LEFT : SWT.RIGHT);
    column.setText(title);
    column.addListener(SWT.Selection, event -> sort(column, by));
    return column;
  }

  /** Clicks on a heading sort upwards, then downwards, then in the model's order again. */
  private void sort(TableColumn column, Order by) {
    boolean wasDescending = order == by && isDescending;
    isDescending = order == by && !isDescending;
    order = wasDescending ? Order.MODEL : by;
    table.setSortColumn(wasDescending ? null : column);
    table.setSortDirection(isDescending ? SWT.DOWN : SWT.UP);
    table.deselectAll();
    refresh();
  }

  private void refresh() {
    SolutionQuery wanted =
        new SolutionQuery(filter.getText(), hideZeros.getSelection(), order, isDescending);
    Solution asked = solution;
    query.submit(() -> wanted.select(asked));
  }

  private void accept(List<Solution.Entry> selected) {
    if (selected.size() != rows.size()) {
      // Shrinking a virtual table row by row is slow on GTK.
      table.removeAll();
    }
    rows = selected;
    table.setItemCount(rows.size());
    table.clearAll();
    int all = solution.size();
    count.setText(
        all == 0
            ? "no point"
            : (rows.size() == all ? "" : Numbers.count(rows.size()) + " of ")
                + Numbers.count(all, "row"));
    count.requestLayout();
  }

  private static void fill(TableItem item, Solution.Entry entry) {
    Variable variable = entry.variable();
    item.setText(
        new String[] {
          variable.name(),
          Numbers.value(entry.value()),
          Numbers.value(variable.lower()),
          Numbers.value(variable.upper())
        });
  }
}
