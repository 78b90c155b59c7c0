package org.cleave.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cleave.report.internal.text.Figure;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.Perspective;
import org.cleave.ui.internal.data.DataView;
import org.cleave.ui.internal.editor.Findings;
import org.cleave.ui.internal.editor.ModelHover;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.solve.Sessions;
import org.cleave.ui.internal.view.RunPane;
import org.cleave.ui.internal.view.SheetPane;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.view.SummaryBar;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** Gives each test the Cleave perspective and an empty project, and fails it on a logged error. */
final class Workbench implements BeforeEachCallback, AfterEachCallback {
  /** Two wells in a box. The optimum is −21, at (3, 3). */
  static final String WELLS =
      """
      var x >= -2, <= 3;
      var y >= -2, <= 3;
      minimize cost: (x - y)^2 - x^2 - y^2 - x;
      subject to room: x + y <= 6;
      """;

  /** Each town is served by its own plant, at a cost of 16. */
  static final String SHIP =
      """
      set PLANTS;
      set TOWNS;
      param need{TOWNS};
      param price{PLANTS, TOWNS};
      var ship{PLANTS, TOWNS} >= 0;  # in tonnes
      minimize cost: sum{p in PLANTS, t in TOWNS} price[p,t] * ship[p,t];
      subject to serve{t in TOWNS}: sum{p in PLANTS} ship[p,t] >= need[t];
      subject to limit{p in PLANTS}: sum{t in TOWNS} ship[p,t] <= 9;
      """;

  static final String SHIP_DATA =
      """
      set PLANTS := north south;
      param: TOWNS: need := ash 4 elm 6;
      param price: ash elm := north 1 5 south 3 2;
      """;

  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int POLL_MILLIS = 20;

  private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("models");
  private final List<IStatus> errors = new CopyOnWriteArrayList<>();
  private final List<ServiceRegistration<?>> services = new ArrayList<>();
  private final ILogListener log =
      (status, plugin) -> {
        if (status.matches(IStatus.ERROR)) {
          errors.add(status);
        }
      };

  @Override
  public void beforeEach(ExtensionContext context) throws CoreException {
    IWorkbenchWindow window = page().getWorkbenchWindow();
    window.getShell().setSize(1500, 950);
    window.getWorkbench().showPerspective(Perspective.ID, window);
    project.create(null);
    project.open(null);
    Platform.addLogListener(log);
  }

  @Override
  public void afterEach(ExtensionContext context) throws CoreException {
    Sessions sessions = CleavePlugin.get().sessions();
    sessions.all().forEach(Session::cancel);
    await(
        "the solves to end",
        () ->
            !sessions.isAnyRunning()
                && Stream.of(launches().getLaunches()).allMatch(ILaunch::isTerminated));
    launches().removeLaunches(launches().getLaunches());
    for (ILaunchConfiguration configuration : launches().getLaunchConfigurations()) {
      configuration.delete();
    }
    page().closeAllEditors(false);
    page().hideView(page().findView(SolverView.ID));
    page().hideView(page().findView(DataView.ID));
    sessions.all().forEach(sessions::remove);
    withdrawContributions();
    project.delete(true, null);
    Platform.removeLogListener(log);
    assertEquals(List.of(), errors);
  }

  IProject project() {
    return project;
  }

  static ILaunchManager launches() {
    return DebugPlugin.getDefault().getLaunchManager();
  }

  IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  SolverView view() throws PartInitException {
    return (SolverView) page().showView(SolverView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
  }

  IFile file(String name, String text) throws CoreException {
    IFile file = project.getFile(name);
    file.create(text.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    return file;
  }

  /** Opens a new file in its default editor. */
  ITextViewer edit(String name, String text) throws CoreException {
    return IDE.openEditor(page(), file(name, text)).getAdapter(ITextViewer.class);
  }

  Object press(String command) throws CommandException {
    return page()
        .getWorkbenchWindow()
        .getService(IHandlerService.class)
        .executeCommand(command, null);
  }

  /** Presses Solve, and waits until the view shows a status. */
  SummaryBar solveUntil(String status) throws CommandException, PartInitException {
    int before = CleavePlugin.get().sessions().all().size();
    press(SolverView.SOLVE_COMMAND);
    return awaitRun(before, status);
  }

  /** Waits until the view shows a status of the run that follows so many earlier ones. */
  SummaryBar awaitRun(int earlier, String status) throws PartInitException {
    await("a new run", () -> CleavePlugin.get().sessions().all().size() > earlier);
    return awaitStatus(status);
  }

  SummaryBar awaitStatus(String status) throws PartInitException {
    SolverView view = view();
    SummaryBar summary = view.pane().summary();
    await(
        () -> status + ", but it is " + summary.text(Figure.STATUS) + " " + view.notice().text(),
        () ->
            view.shown().equals(CleavePlugin.get().sessions().all().stream().findFirst())
                && summary.text(Figure.STATUS).equals(status));
    return summary;
  }

  /** Registers a service, as a bundle that starts would. */
  <S> void contribute(Class<S> type, S service) {
    BundleContext context = CleavePlugin.get().getBundle().getBundleContext();
    services.add(context.registerService(type, service, null));
  }

  void withdrawContributions() {
    services.forEach(ServiceRegistration::unregister);
    services.clear();
  }

  /** Returns the hover over the first place that has a piece of text. */
  static String hover(ITextViewer editor, String piece) {
    return String.valueOf(
        new ModelHover()
            .getHoverInfo2(editor, new Region(editor.getDocument().get().indexOf(piece), 0)));
  }

  /** Returns the pieces of an editor's text that have annotations of a type. */
  static List<String> annotated(ITextViewer editor, String type) {
    IAnnotationModel model = ((ISourceViewer) editor).getAnnotationModel();
    List<Annotation> all = new ArrayList<>();
    model.getAnnotationIterator().forEachRemaining(all::add);
    return all.stream()
        .filter(annotation -> type.equals(annotation.getType()))
        .map(model::getPosition)
        .filter(Objects::nonNull)
        .map(at -> editor.getDocument().get().substring(at.offset, at.offset + at.length))
        .sorted()
        .toList();
  }

  static IMarker[] markers() {
    try {
      return ResourcesPlugin.getWorkspace()
          .getRoot()
          .findMarkers(Findings.MARKER, false, IResource.DEPTH_INFINITE);
    } catch (CoreException e) {
      throw new AssertionError(e);
    }
  }

  /** Waits until the markers are at these places, each as file:line, in order. */
  static void awaitMarkers(String... places) {
    Supplier<List<String>> found =
        () ->
            Stream.of(markers())
                .map(
                    at ->
                        at.getResource().getName() + ":" + at.getAttribute(IMarker.LINE_NUMBER, 0))
                .sorted()
                .toList();
    await(
        () -> List.of(places) + ", but the markers are " + found.get(),
        () -> found.get().equals(List.of(places)));
  }

  /** Runs the event loop for a while. Only what must not happen needs this. */
  static void rest(long millis) {
    long start = System.nanoTime();
    await("a rest", () -> System.nanoTime() - start > millis * 1_000_000);
  }

  /** Waits until a pane, which is brought to the front, has some rows. */
  void awaitRows(SheetPane pane, String... rows) throws PartInitException {
    RunPane run = view().pane();
    await(
        () -> List.of(rows) + ", but they are " + Widgets.rows(pane.table()) + pane.remark(),
        () -> {
          run.reveal(pane);
          return Widgets.rows(pane.table()).equals(List.of(rows));
        });
  }

  /** Returns the list of runs, which is brought to the front. */
  Table runs() throws PartInitException {
    RunPane pane = view().pane();
    pane.reveal(pane.convergence());
    return Widgets.all(pane.convergence(), Table.class).findFirst().orElseThrow();
  }

  static void await(String what, BooleanSupplier condition) {
    await(() -> what, condition);
  }

  /** Runs the event loop until a condition holds. */
  static void await(Supplier<String> what, BooleanSupplier condition) {
    Display display = Display.getCurrent();
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        fail("Gave up waiting for " + what.get());
      }
      if (!display.readAndDispatch()) {
        display.timerExec(POLL_MILLIS, () -> {});
        display.sleep();
      }
    }
  }
}
