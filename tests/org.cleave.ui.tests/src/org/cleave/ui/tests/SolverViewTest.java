package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.model.MathFunction;
import org.cleave.report.internal.drawing.Mark;
import org.cleave.report.internal.drawing.Point;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.solve.Setting;
import org.cleave.ui.internal.view.ContributionsView;
import org.cleave.ui.internal.view.RunPane;
import org.cleave.ui.internal.view.SearchPane;
import org.cleave.ui.internal.view.SettingsBar;
import org.cleave.ui.internal.widgets.PictureCanvas;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.DeviceData;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the views show of finished runs and of contributions. */
class SolverViewTest {
  @RegisterExtension final Workbench workbench = new Workbench();

  @Test
  void aSecondMethodJoinsThePlot() throws Exception {
    workbench.edit("wells.mod", Workbench.WELLS);
    workbench.solveUntil("Optimal");
    String first = CleavePlugin.get().sessions().all().get(0).snapshot().method();
    RunPane pane = searchEndlessly();
    pane.reveal(pane.convergence());
    PictureCanvas plot = pane.convergence().plot();
    Workbench.await(
        "both methods",
        () -> words(plot).contains(" " + first) && words(plot).contains(Endless.NAME));
  }

  @Test
  void theReplayStepsAndATreeNodeShowsItsRegionAndBound() throws Exception {
    workbench.edit("wells.mod", Workbench.WELLS);
    SearchPane search = searchEndlessly().search();
    assertEquals("After 10 splits, the regions are: 11 open.", search.caption());
    search.replay().moveTo(1);
    Workbench.await("two regions", () -> search.partition().drawing().targets().size() == 2);
    Workbench.await("three nodes", () -> search.tree().drawing().targets().size() == 3);
    click(search.tree(), 2);
    assertEquals("Node 2: open, bound -101.5; a in [0.5, 1], b in [0, 1]", search.caption());
  }

  @Test
  void aContributionAppearsAndDisappears() throws Exception {
    Tree tree = ((ContributionsView) workbench.page().showView(ContributionsView.ID)).tree();
    Workbench.await("the built-in functions", () -> names(tree).contains("exp"));
    assertFalse(names(tree).contains("cube"));
    workbench.contribute(MathFunction.class, new Cube());
    workbench.contribute(ObjectiveType.class, new Endless());
    Workbench.await("both", () -> names(tree).containsAll(List.of("cube", Endless.NAME)));
    workbench.withdrawContributions();
    Workbench.await(
        "neither", () -> Collections.disjoint(names(tree), List.of("cube", Endless.NAME)));
  }

  @Test
  void closingTheViewFreesWhatItMade() throws Exception {
    workbench.edit("wells.mod", Workbench.WELLS);
    // The first round fills the workbench's own caches.
    useTheView();
    closeTheView();
    Display display = Display.getCurrent();
    display.setTracking(true);
    try {
      useTheView();
      assertFalse(ourResources(display).isEmpty());
      closeTheView();
      assertEquals(List.of(), ourResources(display));
    } finally {
      display.setTracking(false);
    }
  }

  static String words(PictureCanvas canvas) {
    return canvas.drawing().marks().stream()
        .map(mark -> mark instanceof Mark.Caption caption ? caption.text() + " " : "")
        .collect(Collectors.joining());
  }

  private void useTheView() throws Exception {
    PictureCanvas partition = searchEndlessly().search().partition();
    Workbench.await("the picture", () -> partition.drawing().targets().size() == 11);
    boolean[] isPainted = {false};
    partition.addListener(SWT.Paint, event -> isPainted[0] = true);
    partition.redraw();
    Workbench.await("the painting", () -> isPainted[0]);
  }

  private void closeTheView() throws PartInitException {
    workbench.page().hideView(workbench.view());
    workbench.withdrawContributions();
  }

  /** Lists the live fonts, images, paths and the like that the plug-in made, with their origins. */
  private static List<String> ourResources(Display display) {
    DeviceData tracked = display.getDeviceData();
    return IntStream.range(0, tracked.objects.length)
        .filter(i -> !(tracked.objects[i] instanceof Color) && isOurs(tracked.errors[i]))
        .mapToObj(i -> Arrays.toString(tracked.errors[i].getStackTrace()))
        .toList();
  }

  private static boolean isOurs(Error origin) {
    return Stream.of(origin.getStackTrace())
        .map(StackTraceElement::getClassName)
        .takeWhile(name -> !name.startsWith("org.eclipse.e4."))
        .anyMatch(name -> name.startsWith("org.cleave.ui.internal."));
  }

  private RunPane searchEndlessly() throws Exception {
    workbench.contribute(ObjectiveType.class, new Endless());
    SettingsBar settings = workbench.view().settings();
    settings.set(Setting.METHOD, Endless.NAME);
    settings.set(Setting.NODE_LIMIT, "21");
    settings.set(Setting.THREADS, "1");
    workbench.solveUntil("Node limit");
    return workbench.view().pane();
  }

  private static void click(PictureCanvas canvas, int node) {
    Point at =
        canvas.drawing().targets().stream()
            .filter(target -> target.node() == node)
            .findFirst()
            .orElseThrow()
            .shape()
            .get(0);
    for (int type : new int[] {SWT.MouseDown, SWT.MouseUp}) {
      Event event = new Event();
      event.button = 1;
      event.x = (int) at.x();
      event.y = (int) at.y();
      canvas.notifyListeners(type, event);
    }
  }

  private static List<String> names(Tree tree) {
    return Stream.of(tree.getItems())
        .flatMap(group -> Stream.of(group.getItems()))
        .map(TreeItem::getText)
        .toList();
  }
}
