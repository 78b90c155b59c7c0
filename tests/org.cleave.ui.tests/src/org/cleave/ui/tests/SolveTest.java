package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.Examples;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.SettingsBar;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.view.SummaryBar;
import org.cleave.ui.internal.widgets.PictureCanvas;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Starting, limiting and cancelling solves. */
class SolveTest {
  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void theViewShowsTheOptimumOfTheUnsavedText() throws Exception {
    IDocument text = workbench.edit("wells.mod", Workbench.WELLS).getDocument();
    assertEquals(-21, bestValue(workbench.solveUntil("Optimal")), 0.01);
    text.replace(text.get().indexOf("- x;"), 4, "- x + 1;");
    assertEquals(-20, bestValue(workbench.solveUntil("Optimal")), 0.01);
    assertTrue(workbench.page().getActiveEditor().isDirty());
  }

  @Test
  void theSelectedFileIsSolvedWithTheSelectedData() throws Exception {
    IFile model =
        workbench.file("plant.mod", "param c;\nvar x >= 0, <= 2;\nmaximize gain: c * x^2;\n");
    IFile data = workbench.file("winter.dat", "param c := 3;\n");
    IViewPart explorer = workbench.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
    ISelectionProvider selection = explorer.getSite().getSelectionProvider();
    Workbench.await(
        "the files to be listed",
        () -> {
          ((ISetSelectionTarget) explorer)
              .selectReveal(new StructuredSelection(List.of(model, data)));
          return ((IStructuredSelection) selection.getSelection()).size() == 2;
        });
    assertEquals(12, bestValue(workbench.solveUntil("Optimal")), 0.01);
  }

  @Test
  void aLongSolveIsCancelledAndKeepsItsPointAndBound() throws Exception {
    SummaryBar summary = solveEndlessly("", "Solving");
    Workbench.await("live figures", () -> summary.text(Figure.NODES).length() > 4);
    Shell window = workbench.page().getWorkbenchWindow().getShell();
    ToolItem stop =
        Widgets.all(window, ToolBar.class)
            .flatMap(bar -> Stream.of(bar.getItems()))
            .filter(tool -> String.valueOf(tool.getToolTipText()).startsWith("Stop Solving"))
            .findFirst()
            .orElseThrow();
    Workbench.await("the Stop button", stop::isEnabled);
    stop.notifyListeners(SWT.Selection, new Event());
    workbench.awaitStatus("Interrupted");
    Workbench.await("the Stop button to go grey", () -> !stop.isEnabled());
    assertEquals(0, bestValue(summary));
    assertTrue(summary.text(Figure.BOUND).startsWith("-100."));
  }

  @Test
  void aMillionNodesAreShownInPartAndSaidToBe() throws Exception {
    SummaryBar summary = solveEndlessly("1000001", "Node limit");
    assertEquals("1,000,001", summary.text(Figure.NODES));
    PictureCanvas tree = workbench.view().pane().search().tree();
    Workbench.await("the note", () -> SolverViewTest.words(tree).contains("of 1,000,001 nodes"));
    assertTrue(tree.drawing().marks().size() < 5000);
  }

  @Test
  void aBrokenModelFailsWithItsPlace() throws Exception {
    workbench.edit("broken.mod", "var x;\nminimize cost: x + y;\n");
    workbench.solveUntil("Failed");
    assertTrue(workbench.view().notice().text().startsWith("broken.mod:2:20: "));
  }

  @Test
  void aBadSettingOrNoModelStartsNothing() throws Exception {
    workbench.page().activate(workbench.view());
    workbench.press(SolverView.SOLVE_COMMAND);
    assertTrue(workbench.view().notice().text().startsWith("Open or select a model"));
    workbench.edit("wells.mod", Workbench.WELLS);
    workbench.view().settings().set(Setting.GAP, "0,01");
    workbench.press(SolverView.SOLVE_COMMAND);
    assertTrue(workbench.view().notice().text().startsWith("Gap: \"0,01\" is not a number"));
    assertEquals(List.of(), CleavePlugin.get().sessions().all());
  }

  @Test
  void thePreferencesAreTheDefaults() throws Exception {
    IPreferenceStore store = CleavePlugin.get().getPreferenceStore();
    store.setValue(Setting.GAP.key(), "2%");
    try {
      workbench.page().hideView(workbench.view());
      workbench.edit("wells.mod", Workbench.WELLS);
      workbench.solveUntil("Optimal");
      assertEquals(0.02, CleavePlugin.get().sessions().all().get(0).options().gap());
    } finally {
      store.setToDefault(Setting.GAP.key());
    }
  }

  @Test
  void theExamplesOpenAndSolveAndKeepTheUsersChanges() throws Exception {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(Examples.PROJECT);
    workbench.press("org.cleave.ui.examples");
    Workbench.await("an editor", () -> workbench.page().getActiveEditor() != null);
    workbench.solveUntil("Optimal");
    workbench.page().closeAllEditors(false);
    IFile site = project.getFile("site.mod");
    site.setContents("# mine".getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    workbench.press("org.cleave.ui.examples");
    Workbench.await("an editor", () -> workbench.page().getActiveEditor() != null);
    assertEquals("# mine", site.readString());
  }

  private SummaryBar solveEndlessly(String nodeLimit, String status) throws Exception {
    workbench.contribute(ObjectiveType.class, new Endless());
    workbench.edit("wells.mod", Workbench.WELLS);
    SettingsBar settings = workbench.view().settings();
    settings.set(Setting.METHOD, Endless.NAME);
    settings.set(Setting.NODE_LIMIT, nodeLimit);
    settings.set(Setting.THREADS, "1");
    return workbench.solveUntil(status);
  }

  private static double bestValue(SummaryBar summary) {
    return Double.parseDouble(summary.text(Figure.BEST_VALUE));
  }
}
