package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.cleave.engine.Options;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.AnswerTabs;
import org.cleave.ui.internal.view.Notice;
import org.cleave.ui.internal.view.SheetPane;
import org.cleave.ui.internal.view.SummaryBar;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The tables of a run that has ended. */
class AnswerTest {
  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void theSolutionComesFirstAndIsSortedFilteredAndCopied() throws Exception {
    workbench.edit(
        "a.mod", "var x{i in 1..12} >= 0, <= i;\nmaximize size: sum{i in 1..12} x[i];\n");
    workbench.solveUntil("Optimal");
    SheetPane pane = answer().solution();
    Workbench.await("the rows", () -> pane.isVisible() && pane.table().getItemCount() == 12);
    assertFalse(workbench.view().pane().search().isVisible());
    pane.table().getColumn(1).notifyListeners(SWT.Selection, new Event());
    pane.table().getColumn(1).notifyListeners(SWT.Selection, new Event());
    Workbench.await("the sorting", () -> pane.table().getItem(0).getText().equals("x[12]"));
    pane.filter().setText("x[1");
    Workbench.await("the filtering", () -> pane.table().getItemCount() == 4);
    pane.table().setSelection(3);
    assertEquals(
        List.of("variable\tvalue\tlower\tupper\treduced cost", "x[1]\t1.0\t0.0\t1.0\t1.0"),
        copied(pane));
  }

  @Test
  void twoIndicesMakeATableAndRowsHaveDuals() throws Exception {
    workbench.file("ship.dat", Workbench.SHIP_DATA);
    ITextViewer editor = workbench.edit("ship.mod", Workbench.SHIP);
    workbench.solveUntil("Optimal");
    workbench.awaitRows(answer().tables(), "north|4|0", "south|0|6");
    assertEquals("ship\tash\telm", copied(answer().tables()).get(0));
    SheetPane rows = answer().constraints();
    workbench.awaitRows(
        rows,
        "serve['ash']|4|4|∞|0|1",
        "serve['elm']|6|6|∞|0|2",
        "limit['north']|4|-∞|9|5|0",
        "limit['south']|6|-∞|9|3|0");
    Widgets.click(rows, "Hide slack rows");
    workbench.awaitRows(rows, "serve['ash']|4|4|∞|0|1", "serve['elm']|6|6|∞|0|2");

    assertTrue(Workbench.hover(editor, "ship[p,t]").contains("ship['south','elm'] = 6"));
    assertTrue(Workbench.hover(editor, "serve").contains("serve['elm']: value 6, slack 0, dual 2"));
    assertTrue(Workbench.hover(editor, "cost").endsWith("cost = 16"));
  }

  @Test
  void twoRunsAreCompared() throws Exception {
    IDocument text =
        workbench
            .edit("a.mod", "var x >= 0, <= 2;\nvar y >= 0, <= 1;\nmaximize f: x + y;")
            .getDocument();
    workbench.solveUntil("Optimal");
    text.replace(text.get().indexOf('2'), 1, "5");
    workbench.solveUntil("Optimal");
    workbench.awaitRows(answer().comparison(), "x|5|2|3", "y|1|1|0");
    assertTrue(answer().comparison().remark().contains("Best value: 6 against 3."));
  }

  @Test
  void aConflictIsListedAndMarkedUntilTheModelIsSolved() throws Exception {
    String model = "var x >= 0, <= 4;\nvar y;\nminimize f: x;\nhigh: x + y <= 9;\nlow: x >= 5;\n";
    IDocument text = workbench.edit("a.mod", model).getDocument();
    workbench.solveUntil("Infeasible");
    workbench.awaitRows(answer().solution(), "low|x >= 5", "x.ub|x <= 4");
    Workbench.awaitMarkers("a.mod:1", "a.mod:5");
    text.replace(model.indexOf('5'), 1, "3");
    workbench.solveUntil("Optimal");
    Workbench.awaitMarkers();
  }

  @Test
  void aConflictIsGroupedLeadsToItsLinesAndHasItsRelaxation() throws Exception {
    String model =
        "var x{1..4};\nenough: sum{i in 1..4} x[i] >= 103;\ncap{i in 1..4}: x[i] <= 10 * i;\n";
    ITextViewer editor = workbench.edit("a.mod", model);
    workbench.solveUntil("Infeasible");
    workbench.awaitRows(
        answer().solution(),
        "enough|x[1] + x[2] + x[3] + x[4] >= 103",
        "cap|4 rows of cap",
        "cap[1]|x[1] <= 10",
        "cap[2]|x[2] <= 20",
        "cap[3]|x[3] <= 30",
        "cap[4]|x[4] <= 40");
    answer().solution().table().setSelection(3);
    answer().solution().table().notifyListeners(SWT.DefaultSelection, new Event());
    Workbench.await("the line", () -> editor.getSelectedRange().x == model.indexOf("cap"));
    workbench.awaitRows(answer().relaxation(), "enough|3|103|100|x[1] + x[2] + x[3] + x[4] >= 103");
  }

  /** A trial for the conflict takes no named method, and so waits in the first until Stop. */
  @Test
  void theVerdictComesBeforeTheConflict() throws Exception {
    workbench.contribute(ObjectiveType.class, new Undecided());
    workbench.edit(
        "a.mod", "var x >= 0, <= 4;\nvar y >= 0, <= 4;\nlow: x + y >= 9;\nother: x * y >= 1;\n");
    workbench.view().settings().set(Setting.METHOD, "envelope");
    SummaryBar summary = workbench.solveUntil("Infeasible");
    Notice notice = workbench.view().notice();
    Workbench.await(notice::text, () -> notice.text().matches("Seeking the conflict, for [1-9].*"));
    workbench.press("org.cleave.ui.cancel");
    Workbench.await("the end", () -> !notice.text().startsWith("Seeking"));
    assertEquals("Infeasible", summary.text(Figure.STATUS));
    SheetPane conflict = answer().solution();
    Workbench.await(
        "what was found", () -> conflict.remark().endsWith("may not be needed for that."));
  }

  @Test
  void anotherLocalOptimumCanBeChosen() throws Exception {
    workbench.edit("a.mod", "var x >= -1, <= 2, := -1;\nminimize f: -x^2;\n");
    ModelFile model = ModelFile.at(workbench.project().getFile("a.mod").getLocation().toPath());
    CleavePlugin.get()
        .sessions()
        .start(model, Options.builder().solutions(2).build(), Optional.empty(), line -> {});
    workbench.awaitStatus("Optimal");
    SheetPane pane = answer().solution();
    workbench.awaitRows(pane, "x|2|-1|2");
    pane.choice().select(1);
    pane.choice().notifyListeners(SWT.Selection, new Event());
    workbench.awaitRows(pane, "x|-1|-1|2");
  }

  private AnswerTabs answer() throws PartInitException {
    return workbench.view().pane().answer();
  }

  private static List<String> copied(SheetPane pane) {
    Clipboard clipboard = new Clipboard(pane.getDisplay());
    try {
      Transfer text = TextTransfer.getInstance();
      clipboard.setContents(new Object[] {"old"}, new Transfer[] {text});
      pane.copy();
      Workbench.await("the copy", () -> !"old".equals(clipboard.getContents(text)));
      return String.valueOf(clipboard.getContents(text)).lines().toList();
    } finally {
      clipboard.dispose();
    }
  }
}
