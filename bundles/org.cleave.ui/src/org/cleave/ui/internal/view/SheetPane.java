package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cleave.report.internal.drawing.Ink;
import org.cleave.report.internal.sheet.Sheet;
import org.cleave.report.internal.sheet.SheetQuery;
import org.cleave.report.internal.sheet.Spreadsheet;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.FileChoice;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.cleave.ui.internal.widgets.Theme;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.jspecify.annotations.Nullable;

/**
 * One of several sheets, to choose, sort, filter, copy and save. A sheet is made off the UI thread,
 * and only while the pane can be seen.
 */
public final class SheetPane extends Composite {
  /** A sheet that is made when it is first wanted. */
  public static final class Offer {
    private final String title;
    private final Supplier<Sheet> maker;
    private @Nullable Sheet made;

    public Offer(String title, Supplier<Sheet> maker) {
      this.title = title;
      this.maker = maker;
    }

    private synchronized Sheet sheet() {
      if (made == null) {
        made = maker.get();
      }
      return made;
    }
  }

  /** The rows that are listed, out of so many. */
  private record Listing(Sheet sheet, int total) {}

  private final Background<Listing> listing =
      new Background<>("Listing the answer", this, this::accept);
  private final Combo choice;
  private final Text filter;
  private final Label count;
  private final Button hideMinor;
  private final Label remark;
  private final Label detail;
  private final SheetTable table;
  private List<Offer> offers = List.of();
  private Sheet listed = Sheet.empty("");
  private Path model = Path.of("solution");
  private boolean isStale;
  private Consumer<String> opener = name -> {};

  public SheetPane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    Composite row = Panes.wide(new Composite(this, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(5).margins(SolverView.MARGIN, 2).applyTo(row);
    choice = Panes.wide(Panes.choice(row, "What to show", this::refresh));
    filter = Panes.wide(new Text(row, SWT.SEARCH | SWT.ICON_CANCEL | SWT.BORDER));
    filter.setMessage("Filter by name");
    filter.addListener(SWT.Modify, event -> refresh());
    count = Theme.label(row, SWT.NONE, () -> Ink.MUTED);
    hideMinor = new Button(row, SWT.CHECK);
    hideMinor.setLayoutData(new GridData());
    hideMinor.addListener(SWT.Selection, event -> refresh());
    ToolBar bar = new ToolBar(row, SWT.FLAT);
    Panes.tool(bar, SWT.PUSH, "copy", "Copy the selected rows, or all that are listed", this::copy);
    Panes.tool(bar, SWT.PUSH, "save", "Save the listed rows as CSV…", this::save);
    remark = Panes.wide(Theme.label(this, SWT.WRAP, () -> Ink.MUTED));
    ((GridData) remark.getLayoutData()).horizontalIndent = SolverView.MARGIN;
    table = Panes.filling(new SheetTable(this, this::refresh, this::pick));
    detail = Panes.wide(Theme.label(this, SWT.WRAP, () -> Ink.TEXT));
    ((GridData) detail.getLayoutData()).horizontalIndent = SolverView.MARGIN;
    Panes.setShown(detail, false);
    addListener(SWT.Show, event -> Later.run(this, this::refreshIfStale));
    row.addListener(SWT.Paint, event -> refreshIfStale());
  }

  /** Returns the table as it is now. Other rows may bring another. */
  public Table table() {
    return table.table();
  }

  public Text filter() {
    return filter;
  }

  public Combo choice() {
    return choice;
  }

  public String remark() {
    return remark.getText();
  }

  /** Copies the selected rows, or all that are listed. */
  public void copy() {
    Sheet chosen = table.chosen();
    new Background<String>("Copying rows", this, this::toClipboard)
        .submit(() -> Spreadsheet.clipboard(chosen));
  }

  /** Keeps to the sheet that was chosen, if one of its title is still on offer. */
  public void show(List<Offer> next, Path modelPath) {
    model = modelPath;
    offers = next;
    String[] titles = next.stream().map(offer -> offer.title).toArray(String[]::new);
    if (!Arrays.equals(titles, choice.getItems())) {
      int chosen = List.of(titles).indexOf(choice.getText());
      choice.setItems(titles);
      choice.select(Math.max(0, chosen));
    }
    Panes.setShown(choice, titles.length > 0 && !titles[0].isEmpty());
    refresh();
  }

  /** Takes what gets the name of a row that is double-clicked. */
  public void onOpen(Consumer<String> receiver) {
    opener = receiver;
  }

  /** Lets the first of the next offers be shown. */
  void forgetChoice() {
    choice.removeAll();
  }

  /**
   * A formula is seldom as short as its column, so that of the selected or first row stands below.
   */
  private void pick(Sheet.Row row, boolean isOpened) {
    String[] cells = row.texts();
    String last = cells[cells.length - 1];
    boolean isLong = cells.length > 1 && last.length() > SheetTable.MAX_LETTERS;
    Panes.setShown(detail, isLong);
    if (isLong) {
      Theme.setText(detail, cells[0] + ": " + last);
      detail.requestLayout();
    }
    if (isOpened) {
      opener.accept(cells[0]);
    }
  }

  private void refreshIfStale() {
    if (isStale) {
      refresh();
    }
  }

  private void refresh() {
    isStale = !isVisible();
    boolean isListed = !isStale && !offers.isEmpty();
    Offer offer =
        isListed
            ? offers.get(Math.max(0, choice.getSelectionIndex()))
            : new Offer("", () -> Sheet.empty(""));
    SheetQuery query = table.query(filter.getText(), hideMinor.getSelection());
    listing.submit(() -> new Listing(query.apply(offer.sheet()), offer.sheet().rows().size()));
  }

  private void accept(Listing next) {
    listed = next.sheet();
    table.show(listed);
    listed.rows().stream()
        .findFirst()
        .ifPresentOrElse(first -> pick(first, false), () -> Panes.setShown(detail, false));
    int rows = listed.rows().size();
    String part = rows == next.total() ? "" : Numbers.count(rows) + " of ";
    Theme.setText(count, next.total() == 0 ? "" : part + Numbers.count(next.total(), "row"));
    hideMinor.setText("Hide " + listed.minorRows());
    Theme.setText(remark, listed.remark());
    Panes.setShown(hideMinor, !listed.minorRows().isEmpty());
    Panes.setShown(remark, !listed.remark().isEmpty());
    count.requestLayout();
  }

  private void toClipboard(String text) {
    Clipboard clipboard = new Clipboard(getDisplay());
    try {
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    } finally {
      clipboard.dispose();
    }
  }

  private void save() {
    Sheet sheet = listed;
    FileChoice.save(
        getShell(), "Save Table", FileChoice.beside(model, "csv"), () -> Spreadsheet.csv(sheet));
  }
}
