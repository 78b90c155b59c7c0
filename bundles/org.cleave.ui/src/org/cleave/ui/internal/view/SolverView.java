package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cleave.report.internal.html.HtmlReport;
import org.cleave.report.internal.run.Run;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.solve.Sessions;
import org.cleave.ui.internal.solve.SettingsPage;
import org.cleave.ui.internal.widgets.FileChoice;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/**
 * Starts solves, and shows the newest or the one that the user picks. It polls a running solve on a
 * timer, so however fast the search is, it costs the UI thread a few updates a second.
 */
public final class SolverView extends ViewPart {
  public static final String ID = "org.cleave.ui.solver";
  public static final String SOLVE_COMMAND = "org.cleave.ui.solve";
  static final int MARGIN = 6;

  private static final int POLL_MILLIS = 250;

  /** Once its recording is full, the search picture changes only in its count of nodes. */
  private static final int POLLS_PER_FULL_PICTURE = 8;

  private record Parts(
      Composite root, SettingsBar settings, Notice notice, Welcome welcome, RunPane pane) {}

  private final Sessions sessions = CleavePlugin.get().sessions();
  private final Runnable poll = this::refresh;
  private final IPartListener2 editorListener =
      new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
          if (part instanceof IEditorReference) {
            followEditor();
          }
        }
      };
  private final Runnable listener = this::refreshSoon;
  private final Action saveReport = Panes.action("Save Report…", this::saveReport);
  private final Action clear = Panes.action("Clear Finished Runs", sessions::clear);
  private @Nullable Parts parts;
  private @Nullable Session shown;
  private Run pictured = Run.empty("");
  private int newest;

  /** Whether the run that is shown is to bring its answer to the front when it ends. */
  private boolean awaitsAnswer;

  private Optional<Control> frontBeforeSolve = Optional.empty();
  private int polls;
  private boolean isComplaining;

  /** Brings the view into sight without taking the focus, or tells the user why it cannot. */
  public static Optional<SolverView> reveal(IWorkbenchPage page) {
    try {
      return Optional.of((SolverView) page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE));
    } catch (PartInitException e) {
      CleavePlugin.showError("Cannot open the Solver view", e);
      return Optional.empty();
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
    Composite top = Panes.wide(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().margins(MARGIN, 4).applyTo(top);
    IWorkbenchPage page = getSite().getPage();
    parts =
        new Parts(
            parent,
            Panes.wide(new SettingsBar(top)),
            new Notice(top),
            Panes.filling(new Welcome(parent, page)),
            Panes.filling(new RunPane(parent, this::select, poll)));
    contribute(getViewSite().getActionBars());
    getSite().getService(IContextService.class).activateContext("org.cleave.ui.solving");
    sessions.addListener(listener);
    page.addPartListener(editorListener);
    followEditor();
    refresh();
  }

  @Override
  public void setFocus() {
    if (shown == null) {
      parts().welcome().setFocus();
    } else if (!pane().search().partition().setFocus()
        && !pane().front().map(Control::setFocus).orElse(false)) {
      pane().setFocus();
    }
  }

  @Override
  public void dispose() {
    sessions.removeListener(listener);
    getSite().getPage().removePartListener(editorListener);
    super.dispose();
  }

  public SettingsBar settings() {
    return parts().settings();
  }

  public Notice notice() {
    return parts().notice();
  }

  public RunPane pane() {
    return parts().pane();
  }

  /**
   * Launches a model, whose configuration takes the options that the user has changed here.
   *
   * @param once attributes that hold for this launch only
   */
  public void solve(Optional<ModelFile> model, Map<String, Object> once) {
    if (model.isEmpty()) {
      complain("Open or select a model first: a .mod, .nl, .lp or .mps file.");
    } else {
      settings()
          .takeChanges(this::complain)
          .ifPresent(changes -> ModelLaunches.start(model.get(), changes, once));
    }
  }

  /** Returns the run that is shown. */
  public Optional<Session> shown() {
    return Optional.ofNullable(shown);
  }

  /** Says why a solve cannot start. The words stay until another run is shown. */
  private void complain(String reason) {
    isComplaining = true;
    notice().complain(reason);
  }

  /** Someone who solves a model again by another method wants to see both on the plot. */
  private void offerComparison(Session next) {
    RunTable runs = pane().convergence().runs();
    Set<String> methods = new HashSet<>(Set.of(next.options().method()));
    for (Session earlier : sessions.all()) {
      boolean isAlike =
          earlier.model().equals(next.model())
              && earlier.failure().isEmpty()
              && !earlier.options().method().equals(next.options().method());
      runs.setCompared(earlier, isAlike && methods.add(earlier.snapshot().method()));
    }
  }

  private void followEditor() {
    IEditorPart editor = getSite().getPage().getActiveEditor();
    Optional<Path> file =
        Optional.ofNullable(editor).flatMap(e -> OpenFiles.pathOf(e.getEditorInput()));
    settings().load(() -> file.flatMap(ModelLaunches::modelOf));
  }

  private void begin(Session session) {
    newest = session.number();
    if (!awaitsAnswer) {
      frontBeforeSolve = pane().front();
    }
    awaitsAnswer = true;
    offerComparison(session);
    pane().showProgress();
    show(session);
  }

  private void select(Session session) {
    awaitsAnswer = !session.isOver();
    show(session);
  }

  private void show(Session session) {
    if (!session.equals(shown)) {
      pane().search().reset();
      pictured = Run.empty("");
    }
    shown = session;
    isComplaining = false;
    refresh();
  }

  private void refreshSoon() {
    Later.run(parts().root(), poll);
  }

  private void refresh() {
    if (parts().root().isDisposed()) {
      return;
    }
    // Asked first: a solve that ends during this update is then seen by the next.
    boolean isRunning = sessions.isAnyRunning();
    List<Session> all = sessions.all();
    Panes.setShown(parts().welcome(), all.isEmpty());
    Panes.setShown(pane(), !all.isEmpty());
    clear.setEnabled(all.stream().anyMatch(Session::isOver));
    if (all.isEmpty()) {
      showNothing();
    } else if (all.get(0).number() > newest) {
      begin(all.get(0));
    } else if (shown == null || !all.contains(shown)) {
      show(all.get(0));
    } else {
      update(all, shown);
    }
    if (isRunning) {
      parts().root().getDisplay().timerExec(POLL_MILLIS, poll);
    }
  }

  private void showNothing() {
    shown = null;
    pictured = Run.empty("");
    pane().clear();
    notice().complain("");
    saveReport.setEnabled(false);
    setPartName("Solver");
  }

  private void update(List<Session> all, Session session) {
    boolean isOver = session.isOver();
    Run run = session.snapshot();
    setPartName("Solver: " + run.name());
    saveReport.setEnabled(run.result().isPresent());
    pane().showFigures(all, session, run);
    if (awaitsAnswer && (isOver || run.result().isPresent())) {
      awaitsAnswer = false;
      pane().showAnswer(run, frontBeforeSolve);
    }
    if (!isComplaining) {
      notice().show(session, run);
    }
    boolean isFrozen = pictured.replay().isPartial() && run.result().isEmpty();
    if (pictured.result().isEmpty() && (!isFrozen || ++polls % POLLS_PER_FULL_PICTURE == 0)) {
      pictured = run;
      pane().search().show(run);
    }
  }

  private void contribute(IActionBars bars) {
    saveReport.setImageDescriptor(CleavePlugin.icon("report"));
    saveReport.setToolTipText("Save this run as a web page…");
    bars.getToolBarManager().add(saveReport);
    IMenuManager menu = bars.getMenuManager();
    menu.add(saveReport);
    menu.add(clear);
    menu.add(Panes.action("Preferences…", this::openPreferences));
    menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
    bars.setGlobalActionHandler(ActionFactory.COPY.getId(), Panes.action("Copy", this::copy));
  }

  private void copy() {
    Control focus = parts().root().getDisplay().getFocusControl();
    if (focus instanceof Text text) {
      text.copy();
    } else if (focus instanceof StyledText text) {
      text.copy();
    } else if (pane().front().orElse(null) instanceof SheetPane sheet) {
      sheet.copy();
    }
  }

  private void saveReport() {
    if (shown != null) {
      Run run = shown.snapshot();
      Path suggestion = FileChoice.beside(shown.model().path(), "html");
      FileChoice.save(getSite().getShell(), "Save Report", suggestion, () -> HtmlReport.of(run));
    }
  }

  private void openPreferences() {
    PreferencesUtil.createPreferenceDialogOn(getSite().getShell(), SettingsPage.ID, null, null)
        .open();
  }

  private Parts parts() {
    return Objects.requireNonNull(parts);
  }
}
