package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cleave.engine.Options;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.view.SummaryBar;
import org.cleave.ui.internal.widgets.PictureCanvas;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Saving and resuming in the view, from where the commands' native file dialog has closed. */
class CheckpointTest {
  /** The optimum is −3, at (0, 3). The paper's method must branch. */
  static final String SADDLE =
      """
      var x >= 0, <= 3;
      var y >= 0, <= 3;
      minimize cost: (x - 1)^2 - (y - 1)^2;
      subject to room: x + y <= 3;
      """;

  @RegisterExtension final Workbench workbench = new Workbench();
  @TempDir Path folder;
  private Path saved;
  private SolverView view;

  @BeforeEach
  void openTheView() throws Exception {
    workbench.contribute(ObjectiveType.class, new Endless());
    saved = folder.resolve("search.checkpoint");
    view = workbench.view();
  }

  @Test
  void aResumedSearchCountsOnAndIsDrawn() throws Exception {
    solve(model(SADDLE), options -> options.method(Endless.NAME).nodeLimit(101).checkpoint(saved));
    workbench.awaitStatus("Node limit");
    solve(model(SADDLE), options -> options.method(Endless.NAME).nodeLimit(100).resume(saved));
    assertEquals("201", workbench.awaitStatus("Node limit").text(Figure.NODES));
    view.pane().reveal(view.pane().search());
    PictureCanvas partition = view.pane().search().partition();
    Workbench.await("the regions", () -> partition.drawing().targets().size() == 101);
  }

  @Test
  void aResumedSearchReachesTheOptimumByTheSavedMethod() throws Exception {
    solve(model(SADDLE), options -> options.method("muu-oettli").nodeLimit(3).checkpoint(saved));
    workbench.awaitStatus("Node limit");
    solve(model(SADDLE), options -> options.resume(saved));
    SummaryBar summary = workbench.awaitStatus("Optimal");
    assertEquals(-3, Double.parseDouble(summary.text(Figure.BEST_VALUE)), 1e-3);
    assertEquals("muu-oettli", CleavePlugin.get().sessions().all().get(0).snapshot().method());
  }

  @Test
  void theCheckpointOfAnotherModelIsRefused() throws Exception {
    solve(model(SADDLE), options -> options.checkpoint(saved));
    workbench.awaitStatus("Optimal");
    solve(model(Workbench.WELLS), options -> options.resume(saved));
    workbench.awaitStatus("Failed");
    assertTrue(view.notice().text().contains("search.checkpoint"), view.notice().text());
  }

  private static void solve(ModelFile model, UnaryOperator<Options.Builder> options) {
    CleavePlugin.get()
        .sessions()
        .start(
            model,
            options.apply(Options.builder().threads(1)).build(),
            Optional.empty(),
            line -> {});
  }

  private ModelFile model(String text) throws IOException {
    return ModelFile.at(Files.writeString(folder.resolve("model.mod"), text));
  }
}
