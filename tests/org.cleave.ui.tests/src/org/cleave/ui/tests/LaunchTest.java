package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.launch.LaunchShortcut;
import org.cleave.ui.internal.launch.ModelLaunch;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.Notice;
import org.cleave.ui.internal.view.SettingsBar;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Group;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Launch configurations and the console. */
class LaunchTest {
  private static final String PLANT = "param c;\nvar x >= 0, <= 2;\nmaximize gain: c * x^2;\n";

  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void solveKeepsTheChosenDataAndOptions() throws Exception {
    workbench.file("plant.dat", "param c := 1;\n");
    workbench.edit("plant.mod", PLANT);
    IEditorPart model = workbench.page().getActiveEditor();
    assertEquals("4", workbench.solveUntil("Optimal").text(Figure.BEST_VALUE));
    workbench.edit("winter.dat", "param c := 3;\n");
    workbench.view().settings().set(Setting.GAP, "2%");
    assertEquals("12", workbench.solveUntil("Optimal").text(Figure.BEST_VALUE));
    workbench.page().hideView(workbench.view());
    workbench.page().activate(model);
    SettingsBar settings = workbench.view().settings();
    Workbench.await("the model's options", () -> settings.text(Setting.GAP).equals("2%"));
    assertEquals("12", workbench.solveUntil("Optimal").text(Figure.BEST_VALUE));
    assertEquals(0.02, CleavePlugin.get().sessions().all().get(0).options().gap());
    List<String> runs = Widgets.rows(workbench.runs());
    assertTrue(
        runs.get(0).contains("with winter.dat") && runs.get(2).contains("with plant.dat"),
        runs::toString);
  }

  @Test
  void aConfigurationIsEditedSharedAndResumesItsCheckpoint() throws Exception {
    workbench.contribute(ObjectiveType.class, new Endless());
    workbench.edit("wells.mod", Workbench.WELLS);
    Widgets.answer(
        () -> workbench.press("org.cleave.ui.configure"),
        dialog -> {
          Workbench.await("the page", () -> Widgets.all(dialog, Group.class).count() == 2);
          Widgets.field(dialog, "Node limit").setText("many");
          Workbench.await("the refusal", () -> !Widgets.button(dialog, "Run").isEnabled());
          Widgets.field(dialog, "Node limit").setText("21");
          Widgets.field(dialog, "Threads").setText("1");
          Widgets.field(dialog, "Checkpoint").setText("wells.checkpoint");
          Widgets.all(dialog, Combo.class).findFirst().orElseThrow().setText(Endless.NAME);
          Widgets.click(dialog, "Resume");
          Workbench.await("the Run button", Widgets.button(dialog, "Run")::isEnabled);
          Widgets.click(dialog, "Run");
        });
    assertEquals("21", workbench.awaitRun(0, "Node limit").text(Figure.NODES));

    ILaunchConfigurationWorkingCopy copy =
        Workbench.launches().getLaunchConfigurations()[0].getWorkingCopy();
    copy.setContainer(workbench.project());
    String shared = copy.doSave().getFile().readString();
    assertTrue(shared.contains("${workspace_loc:/models}/wells.mod"), shared);
    assertFalse(shared.contains(Platform.getLocation().toString()), shared);
    assertTrue(Integer.parseInt(workbench.solveUntil("Node limit").text(Figure.NODES)) > 40);
  }

  @Test
  void runAsWritesToAConsoleWhoseButtonStopsTheSolve() throws Exception {
    workbench.contribute(ObjectiveType.class, new Endless());
    workbench.edit("wells.mod", Workbench.WELLS);
    workbench.view().settings().set(Setting.METHOD, Endless.NAME);
    workbench.view().settings().set(Setting.THREADS, "1");
    new LaunchShortcut().launch(workbench.page().getActiveEditor(), ILaunchManager.RUN_MODE);
    workbench.awaitRun(0, "Solving");
    Workbench.await("the method", () -> log().contains("Method: endless"));
    ILaunch launch = Workbench.launches().getLaunches()[0];
    launch.terminate();
    workbench.awaitStatus("Interrupted");
    Workbench.await("the end", () -> launch.isTerminated() && log().contains("Interrupted."));
    assertTrue(log().startsWith("Solving wells.mod"), log());
  }

  @Test
  void aProofIsWrittenAndShownAsVerified() throws Exception {
    workbench.file("plant.dat", "param c := 3;\n");
    Path model = workbench.file("plant.mod", PLANT).getLocation().toPath();
    withProof(model, "plant.proof").launch(ILaunchManager.RUN_MODE, null);
    workbench.awaitRun(0, "Optimal");
    Notice notice = workbench.view().notice();
    Workbench.await(
        notice::text,
        () ->
            notice
                .text()
                .startsWith(
                    "The proof is verified: no point that meets the model has a value above 12.001"));
    assertTrue(notice.text().endsWith("that step is trusted."), notice.text());
    assertTrue(Files.exists(model.resolveSibling("plant.proof")));
  }

  @Test
  void aProofThatCannotBeWrittenSaysWhy() throws Exception {
    Path model =
        workbench
            .file("bell.mod", "var x >= 0, <= 1; minimize cost: erf(x);\n")
            .getLocation()
            .toPath();
    assertEquals(
        Optional.of("The proof would replace " + model + "."),
        new ModelLaunch(withProof(model, "bell.mod")).fault());
    withProof(model, "bell.proof").launch(ILaunchManager.RUN_MODE, null);
    workbench.awaitRun(0, "Optimal");
    Notice notice = workbench.view().notice();
    Workbench.await(
        notice::text,
        () ->
            notice.text().equals("No proof was written: there is no rule for the function 'erf'."));
    assertFalse(Files.exists(model.resolveSibling("bell.proof")));
  }

  @Test
  void aClusterIsNamedFromTheModelsFolder() throws Exception {
    Path model = workbench.file("wells.mod", Workbench.WELLS).getLocation().toPath();
    ILaunchConfigurationWorkingCopy copy =
        ModelLaunches.obtain(ModelFile.at(model)).getWorkingCopy();
    copy.setAttribute(ModelLaunch.Location.CLUSTER.key(), "farm");
    ModelLaunch launch = new ModelLaunch(copy);
    assertTrue(launch.fault().orElseThrow().startsWith("There is no folder"));
    Path farm = Files.createDirectory(model.resolveSibling("farm"));
    assertEquals(Optional.empty(), launch.fault());
    assertEquals(Optional.of(farm), launch.options().cluster());
  }

  @Test
  void aConfigurationFollowsItsModelItsDataAndItsProject() throws Exception {
    workbench.file("plant.dat", "param c := 1;\n");
    IFile model = workbench.file("plant.mod", PLANT);
    ModelLaunches.obtain(ModelFile.at(model.getLocation().toPath()));
    model.move(IPath.forPosix("works.mod"), true, null);
    awaitConfiguration("works.mod with plant.dat");
    workbench.project().getFolder("data").create(true, true, null);
    workbench.project().getFile("plant.dat").move(IPath.forPosix("data/winter.dat"), true, null);
    awaitConfiguration("works.mod with winter.dat");
    IProject moved = ResourcesPlugin.getWorkspace().getRoot().getProject("moved");
    workbench.project().move(moved.getFullPath(), true, null);
    try {
      awaitConfiguration("works.mod with winter.dat").launch(ILaunchManager.RUN_MODE, null);
      assertEquals("4", workbench.awaitRun(0, "Optimal").text(Figure.BEST_VALUE));
    } finally {
      moved.delete(true, null);
    }
  }

  /** The file has the attributes of the second release. */
  @Test
  void aConfigurationOfAnEarlierReleaseRuns() throws Exception {
    workbench.file("plant.mod", PLANT);
    workbench.file("winter.dat", "param c := 3;\n");
    String stored;
    try (InputStream in = LaunchTest.class.getResourceAsStream("released.launch")) {
      stored = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    Workbench.launches()
        .getLaunchConfiguration(workbench.file("plant.launch", stored))
        .launch(ILaunchManager.RUN_MODE, null);
    assertEquals("12", workbench.awaitRun(0, "Optimal").text(Figure.BEST_VALUE));
    assertEquals(0.02, CleavePlugin.get().sessions().all().get(0).options().gap());
    assertTrue(Files.exists(workbench.project().getLocation().append("plant.checkpoint").toPath()));
  }

  private static ILaunchConfiguration withProof(Path model, String proof) throws CoreException {
    ILaunchConfigurationWorkingCopy copy =
        ModelLaunches.obtain(ModelFile.at(model)).getWorkingCopy();
    copy.setAttribute(ModelLaunch.Location.PROOF.key(), proof);
    return copy.doSave();
  }

  private static ILaunchConfiguration awaitConfiguration(String name) throws CoreException {
    Workbench.await(
        name,
        () -> {
          try {
            ILaunchConfiguration[] all = Workbench.launches().getLaunchConfigurations();
            return all.length == 1
                && all[0].getName().equals(name)
                && new ModelLaunch(all[0]).fault().isEmpty();
          } catch (CoreException e) {
            throw new AssertionError(e);
          }
        });
    return Workbench.launches().getLaunchConfigurations()[0];
  }

  private static String log() {
    return Stream.of(Workbench.launches().getProcesses())
        .map(DebugUITools::getConsole)
        .map(console -> console instanceof TextConsole text ? text.getDocument().get() : "")
        .collect(Collectors.joining());
  }
}
