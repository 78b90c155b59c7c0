package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.data.DataView;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Seeing a model's data before a solve, and the value of any expression after one. */
class DataViewTest {
  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void theDataIsSeenAsItIsTypedAndGetsTheValuesOfASolve() throws Exception {
    workbench.file("ship.mod", Workbench.SHIP);
    IDocument data = workbench.edit("ship.dat", Workbench.SHIP_DATA).getDocument();
    choose("PLANTS", "'north'", "'south'");
    choose("need", "need['ash']|4", "need['elm']|6");
    data.replace(data.get().indexOf('6'), 1, "7");
    choose(
        "serve",
        "serve['ash']|ship['north','ash'] + ship['south','ash'] >= 4",
        "serve['elm']|ship['north','elm'] + ship['south','elm'] >= 7");
    assertEquals("18", workbench.solveUntil("Optimal").text(Figure.BEST_VALUE));
    ask(
        "{p in PLANTS} 10 * ship[p,'elm']",
        "'north'|0|10*ship['north','elm']",
        "'south'|70|10*ship['south','elm']");
    ask("{t in TOWNS: need[t] > 5}", "'elm'");
    ask("sum{t in TOWNS} nede[t]");
    DataView view = show();
    Workbench.await("the reason", () -> view.sheet().remark().endsWith("did you mean 'need'?"));
    data.replace(data.get().indexOf('7'), 1, "8");
    ask("ship['south','elm']", "ship['south','elm']|ship['south','elm']");
  }

  @Test
  void aModelWithAMistakeShowsTheDataThatItHas() throws Exception {
    workbench.edit(
        "a.mod", "param p{1..2};\nvar x;\nc{i in 1..2}: x >= p[i];\ndata;\nparam p := 1 5;\n");
    choose("p", "p[1]|5", "p[2]|–");
  }

  @Test
  void anLpFileHasRowsAndExpressionsToo() throws Exception {
    workbench.edit("a.lp", "Maximize\n obj: x + 2 y\nSubject To\n room: x + y <= 3\nEnd\n");
    workbench.solveUntil("Optimal");
    choose("Constraints", "room|3|x + y <= 3");
    ask("y^2", "y^2|9|y^2");
  }

  private void choose(String name, String... rows) throws PartInitException {
    DataView view = show();
    Table names = view.names();
    Supplier<Optional<TableItem>> row =
        () ->
            Stream.of(names.getItems())
                .filter(item -> item.getText().startsWith(name + " "))
                .findFirst();
    Workbench.await(name, () -> row.get().isPresent());
    names.setSelection(row.get().orElseThrow());
    names.notifyListeners(SWT.Selection, new Event());
    awaitRows(view, rows);
  }

  private void ask(String formula, String... rows) throws PartInitException {
    DataView view = show();
    view.expression().setText(formula);
    view.expression().notifyListeners(SWT.DefaultSelection, new Event());
    awaitRows(view, rows);
  }

  private DataView show() throws PartInitException {
    return (DataView) workbench.page().showView(DataView.ID);
  }

  private static void awaitRows(DataView view, String... rows) {
    Workbench.await(
        () ->
            List.of(rows)
                + ", but they are "
                + Widgets.rows(view.sheet().table())
                + view.sheet().remark(),
        () -> Widgets.rows(view.sheet().table()).equals(List.of(rows)));
  }
}
