package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.ExitGuard;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.solve.Sessions;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.view.SummaryBar;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Going on with a search that was stopped, also after the workbench has closed. */
class ContinueTest {
  @RegisterExtension final Workbench workbench = new Workbench();
  private final Sessions sessions = CleavePlugin.get().sessions();
  private IDocument text;
  private SolverView view;

  @BeforeEach
  void openAModel() throws Exception {
    workbench.contribute(ObjectiveType.class, new Endless());
    text = workbench.edit("wells.mod", Workbench.WELLS).getDocument();
    view = workbench.view();
    view.settings().set(Setting.METHOD, Endless.NAME);
    view.settings().set(Setting.THREADS, "1");
  }

  @Test
  void oneClickGoesOnAlsoAfterARestartAndAnEdit() throws Exception {
    text.replace(0, 0, "var unsaved >= 0, <= 1;\n");
    view.settings().set(Setting.NODE_LIMIT, "21");
    workbench.solveUntil("Node limit");
    view.settings().set(Setting.NODE_LIMIT, "100");
    assertEquals("121", goOn("Node limit").text(Figure.NODES));
    view.shown().orElseThrow().setLabel("overnight");
    workbench.page().closeAllEditors(false);
    awaitButton();
    sessions.restore();
    assertEquals("121", workbench.awaitStatus("Node limit").text(Figure.NODES));
    assertEquals(List.of("overnight"), sessions.all().stream().map(Session::label).toList());
    assertEquals("221", goOn("Node limit").text(Figure.NODES));
    Workbench.await("the warning", () -> view.notice().text().startsWith("wells.mod has changed"));
  }

  @Test
  void aRefusalLosesNothingAndAProofClearsTheSearchAway() throws Exception {
    text.set(CheckpointTest.SADDLE);
    view.settings().set(Setting.METHOD, "muu-oettli");
    view.settings().set(Setting.NODE_LIMIT, "3");
    workbench.solveUntil("Node limit");
    view.settings().set(Setting.GAP, "1e-9");
    goOn("Failed");
    view.settings().set(Setting.NODE_LIMIT, "");
    assertEquals(-3, Double.parseDouble(goOn("Optimal").text(Figure.BEST_VALUE)), 1e-3);
    Workbench.await("the end", () -> !sessions.isAnyRunning());
    assertEquals(List.of(), savedFolders());
  }

  @Test
  void closingAsksFirstAndThenSavesTheSearch() throws Exception {
    SummaryBar summary = workbench.solveUntil("Solving");
    Workbench.await("a long search", () -> summary.text(Figure.NODES).length() > 4);
    Shell window = workbench.page().getWorkbenchWindow().getShell();
    Widgets.answer(
        () -> {
          window.close();
          return null;
        },
        dialog -> Widgets.click(dialog, "Cancel"));
    assertFalse(window.isDisposed());
    assertTrue(sessions.isAnyRunning());
    new ExitGuard(sessions).postShutdown(PlatformUI.getWorkbench());
    long nodes = sessions.all().get(0).snapshot().latest().nodes();
    sessions.restore();
    workbench.awaitStatus("Interrupted");
    view.settings().set(Setting.NODE_LIMIT, "10");
    goOn("Node limit");
    assertTrue(sessions.all().get(0).snapshot().latest().nodes() > nodes);
  }

  @Test
  void theTenNewestSearchesAreKeptForAMonth() throws Exception {
    ModelFile model = ModelFile.at(workbench.project().getFile("wells.mod").getLocation().toPath());
    for (int k = 0; k < 11; k++) {
      sessions.start(
          model,
          Options.builder().method(Endless.NAME).nodeLimit(3).build(),
          Optional.empty(),
          line -> {});
      Workbench.await("the end", () -> !sessions.isAnyRunning());
    }
    assertEquals(10, savedFolders().size());
    sessions.clear();
    assertEquals(10, sessions.all().size());
    ZonedDateTime old = ZonedDateTime.now(ZoneOffset.UTC).minusDays(31);
    Files.writeString(
        savedFolders().get(0).resolve("search.properties"),
        "date=" + old,
        StandardOpenOption.APPEND);
    Files.writeString(savedFolders().get(1).resolve("search.properties"), "damaged");
    sessions.restore();
    assertEquals(8, savedFolders().size());
    assertEquals(8, sessions.all().size());
  }

  private SummaryBar goOn(String status) throws PartInitException {
    int before = sessions.all().size();
    awaitButton();
    Widgets.click(view.notice(), "Continue");
    return workbench.awaitRun(before, status);
  }

  private void awaitButton() {
    Workbench.await(
        "the button",
        () -> !sessions.isAnyRunning() && Widgets.all(view.notice(), Button.class).count() == 1);
  }

  private static List<Path> savedFolders() throws IOException {
    try (Stream<Path> folders =
        Files.list(CleavePlugin.get().getStateLocation().append("searches").toPath())) {
      return folders.sorted().toList();
    }
  }
}
