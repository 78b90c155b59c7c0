package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.report.internal.text.Captions;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.RunPane;
import org.cleave.ui.internal.view.SearchPane;
import org.cleave.ui.internal.view.SheetPane;
import org.cleave.ui.internal.view.SolverView;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IEditorPart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Several runs of several models: which is shown, what it is called, and what differed. */
class RunsTest {
  private static final String BOX = "var x >= 0, <= 2;\nvar y >= 0, <= 1;\nmaximize f: x + y;\n";

  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void theOptionsAndTheFiguresAreOfTheModelInTheEditor() throws Exception {
    workbench.edit("a.mod", BOX);
    IEditorPart first = workbench.page().getActiveEditor();
    SolverView view = workbench.view();
    view.settings().set(Setting.GAP, "2%");
    workbench.solveUntil("Optimal");
    view.settings().set(Setting.NODE_LIMIT, "77");
    workbench.edit("b.mod", Workbench.WELLS);
    Workbench.await(
        "the other model",
        () -> !view.pane().isVisible() && view.settings().text(Setting.GAP).equals("0.0001"));
    assertEquals("", view.settings().text(Setting.NODE_LIMIT));
    workbench.solveUntil("Optimal");
    workbench.page().activate(first);
    Workbench.await(
        "the first model",
        () ->
            view.pane().summary().text(Figure.BEST_VALUE).equals("3")
                && view.settings().text(Setting.GAP).equals("2%"));
    assertEquals("77", view.settings().text(Setting.NODE_LIMIT));
  }

  @Test
  void aRunIsLabelledAndComparedWithItsOwnModelsLast() throws Exception {
    workbench.edit("other.mod", Workbench.WELLS);
    workbench.solveUntil("Optimal");
    IDocument text = workbench.edit("a.mod", BOX).getDocument();
    workbench.solveUntil("Optimal");
    Table runs = workbench.runs();
    Widgets.answer(
        () -> {
          runs.notifyListeners(SWT.DefaultSelection, new Event());
          return null;
        },
        dialog -> {
          Widgets.field(dialog, "Label").setText("base & case");
          Widgets.click(dialog, "OK");
        });
    text.replace(text.get().indexOf('1'), 1, "5");
    workbench.view().settings().set(Setting.GAP, "2%");
    workbench.solveUntil("Optimal");
    SheetPane comparison = workbench.view().pane().answer().comparison();
    workbench.awaitRows(comparison, "x|2|2|0", "y|5|1|4");
    assertTrue(comparison.choice().getText().endsWith("base & case (a.mod)"));
    String differences = "Gap: 0.0001 → 0.02, a.mod:2: var y >= 0, <= 1; → var y >= 0, <= 5;";
    assertTrue(comparison.remark().endsWith(differences), comparison.remark());
    Workbench.await("the list", () -> Widgets.rows(runs).get(0).contains(differences));
    RunPane pane = workbench.view().pane();
    CTabFolder tabs = Widgets.all(pane, CTabFolder.class).findFirst().orElseThrow();
    tabs.setSelection(tabs.getItemCount() - 1);
    StyledText details = Widgets.all(pane, StyledText.class).findFirst().orElseThrow();
    Workbench.await("the details", () -> details.getText().contains(", Gap: 0.0001 → 0.02\n"));
  }

  @Test
  void theTreeOfAnIntegerSearchTakesTheRoomAndHasStatistics() throws Exception {
    workbench.edit(
        "split.mod",
        """
        param a{i in 1..3, j in 1..24} := (37 * i * j * j + 11 * j + 53 * i) mod 97;
        var x{1..24} binary;
        var miss{1..3} >= 0;
        minimize f: sum{i in 1..3} miss[i];
        half{i in 1..3}: sum{j in 1..24} a[i,j] * x[j] + miss[i] = floor(sum{j in 1..24} a[i,j] / 2);
        """);
    workbench.view().settings().set(Setting.NODE_LIMIT, "15");
    workbench.view().settings().set(Setting.THREADS, "1");
    workbench.solveUntil("Node limit");
    SearchPane search = workbench.view().pane().search();
    Workbench.await("the tree", () -> search.tree().drawing().targets().size() > 2);
    assertEquals(search.getSize().x, search.tree().getSize().x);
    long open =
        workbench.view().shown().orElseThrow().snapshot().result().orElseThrow().openNodes();
    assertTrue(
        open > 0 && search.statistics().startsWith("Open nodes: " + open + ". Depth: "),
        search.statistics());
    String root = Captions.node(workbench.view().shown().orElseThrow().snapshot(), 0, 1);
    assertTrue(root.startsWith("Node 0: split on x["), root);
  }
}
