package org.cleave.ui.internal.view;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.report.internal.drawing.Page;
import org.cleave.report.internal.run.Run;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.solve.Difference;
import org.cleave.ui.internal.solve.Session;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;

/** The runs, the newest first. Selecting one shows it, and ticking one keeps it on the plot. */
final class RunTable extends Composite {
  private static final int MAX_LETTERS = 70;

  private final Table table;
  private final Set<Session> compared = new HashSet<>();

  RunTable(Composite parent, Consumer<Session> onSelect, Runnable onCompare) {
    super(parent, SWT.NONE);
    setLayout(new FillLayout());
    table = new Table(this, SWT.CHECK | SWT.SINGLE | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    table.setToolTipText("Select a run to show it. Tick others to compare them on the plot.");
    for (String title :
        List.of("Run", "Status", "Best value", "What differed", "Method", "Nodes", "Time")) {
      boolean isNumeric = Set.of("Best value", "Nodes", "Time").contains(title);
      new TableColumn(table, isNumeric ? SWT.RIGHT : SWT.LEFT).setText(title);
    }
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.item instanceof TableItem row && row.getData() instanceof Session session) {
            if (event.detail == SWT.CHECK) {
              setCompared(session, row.getChecked());
              onCompare.run();
            } else {
              onSelect.accept(session);
            }
          }
        });
  }

  /** Gives the runs a context menu. A double click does what its first entry does. */
  void offer(List<Action> actions) {
    MenuManager menu = new MenuManager();
    actions.forEach(menu::add);
    table.setMenu(menu.createContextMenu(table));
    table.addListener(SWT.DefaultSelection, event -> actions.get(0).run());
    addDisposeListener(event -> menu.dispose());
  }

  boolean isCompared(Session session) {
    return compared.contains(session);
  }

  void setCompared(Session session, boolean isCompared) {
    if (isCompared) {
      compared.add(session);
    } else {
      compared.remove(session);
    }
  }

  void show(List<Session> sessions, @Nullable Session shown) {
    compared.retainAll(sessions);
    boolean isResized = table.getItemCount() != sessions.size();
    table.setItemCount(sessions.size());
    for (int i = 0; i < sessions.size(); i++) {
      Session session = sessions.get(i);
      TableItem row = table.getItem(i);
      String[] cells = cells(session);
      isResized |=
          IntStream.range(0, cells.length)
              .anyMatch(c -> Page.letters(cells[c]) != Page.letters(row.getText(c)));
      row.setData(session);
      row.setText(cells);
      row.setChecked(compared.contains(session));
      if (session.equals(shown) && !table.isSelected(i)) {
        table.setSelection(i);
      }
    }
    if (isResized) {
      Stream.of(table.getColumns()).forEach(TableColumn::pack);
    }
  }

  private static String[] cells(Session session) {
    Run run = session.snapshot();
    String method = run.method().isEmpty() ? session.options().method() : run.method();
    String changes =
        session.changes().map(found -> Difference.inBrief(found.differences())).orElse("");
    if (session.options().resume().isPresent()) {
      changes =
          changes.isEmpty() || changes.equals(Difference.inBrief(List.of()))
              ? "continued"
              : "continued, " + changes;
    }
    return new String[] {
      session.title(),
      session.figure(Figure.STATUS, run),
      session.figure(Figure.BEST_VALUE, run),
      changes.length() > MAX_LETTERS ? changes.substring(0, MAX_LETTERS) + "…" : changes,
      method,
      session.figure(Figure.NODES, run),
      session.figure(Figure.TIME, run)
    };
  }
}
