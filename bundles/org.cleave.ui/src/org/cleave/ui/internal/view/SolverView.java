package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cleave.report.internal.run.Run;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.ActiveFile;
import org.cleave.ui.internal.launch.ModelLaunches;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.solve.Sessions;
import org.cleave.ui.internal.widgets.Background;
import org.cleave.ui.internal.widgets.Later;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/**
 * Starts solves, and shows one model at a time: its options, and its newest run or the one that the
 * user picks. It polls a running solve on a timer, so however fast the search is, it costs the UI
 * thread a few updates a second.
 */
public final class SolverView extends ViewPart {
  public static final String ID = "org.cleave.ui.solver";
  public static final String SOLVE_COMMAND = "org.cleave.ui.solve";
  static final int MARGIN = 6;

  private static final int POLL_MILLIS = 250;
  private static final int FILES_POLL_MILLIS = 700;

  /** Once its recording is full, the search picture changes only in its count of nodes. */
  private static final int POLLS_PER_FULL_PICTURE = 8;

  private record Parts(
      Composite root,
      SettingsBar settings,
      Notice notice,
      Welcome welcome,
      RunPane pane,
      Background<Edited> modelSearch,
      Background<Age> ageCheck) {}

  /** The model that a file in an editor belongs to. */
  private record Edited(Path file, Optional<ModelFile> model) {}

  /** The files that have changed since the run of a number read them. */
  private record Age(int run, List<Path> changed) {}

  private final Sessions sessions = CleavePlugin.get().sessions();
  private final Runnable poll = this::refresh;

  private final Runnable listener = this::refreshSoon;
  private final RunActions actions = new RunActions(this::shown);
  private @Nullable Parts parts;
  private @Nullable Session shown;
  private Run pictured = Run.empty("");
  private int newest;
  private Optional<ModelFile> subject = Optional.empty();
  private Age age = new Age(0, List.of());

  /** The file whose model is being looked for, unless a run has been chosen meanwhile. */
  private @Nullable Path followed;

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
            new Notice(top, this::goOn),
            Panes.filling(
                new Welcome(
                    parent,
                    page,
                    () -> sessions.all().stream().findFirst().ifPresent(this::showAmongRuns))),
            Panes.filling(new RunPane(parent, this::select, poll)),
            new Background<>("Finding the editor's model", parent, this::follow),
            new Background<>("Looking for changes", parent, this::showAge));
    IActionBars bars = getViewSite().getActionBars();
    actions.contribute(bars, pane().convergence().runs());
    bars.setGlobalActionHandler(ActionFactory.COPY.getId(), Panes.action("Copy", this::copy));
    getSite().getService(IContextService.class).activateContext("org.cleave.ui.solving");
    sessions.addListener(listener);
    refresh();
    ActiveFile.follow(page, parent, this::lookForModel);
    Later.repeat(parent, FILES_POLL_MILLIS, this::checkAge);
  }

  @Override
  public void setFocus() {
    if (shown == null) {
      parts().welcome().setFocus();
    } else if (!pane().search().partition().setFocus()
        && !pane().search().tree().setFocus()
        && !pane().front().map(Control::setFocus).orElse(false)) {
      pane().setFocus();
    }
  }

  @Override
  public void dispose() {
    sessions.removeListener(listener);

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
      settings().load(model);
      settings()
          .takeChanges(this::complain)
          .ifPresent(changes -> ModelLaunches.start(model.get(), changes, once));
    }
  }

  /** Returns the run that is shown. */
  public Optional<Session> shown() {
    return Optional.ofNullable(shown);
  }

  /** Returns the model whose options and run are shown. */
  public Optional<ModelFile> subject() {
    return subject;
  }

  /** Shows a model's options, and its newest run unless one of its runs is shown already. */
  public void turnTo(ModelFile model) {
    setSubject(model);
    if (shown == null || !shown.model().equals(model)) {
      shown = null;
      isComplaining = false;
      sessions.all().stream()
          .filter(session -> session.model().equals(model))
          .findFirst()
          .ifPresentOrElse(this::present, this::refresh);
    }
  }

  private void goOn() {
    shown()
        .ifPresent(
            stopped ->
                settings()
                    .takeChanges(this::complain)
                    .ifPresent(changes -> ModelLaunches.resume(stopped, changes)));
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

  private void lookForModel(Path file) {
    if (shown == null || !shown.reads(file)) {
      followed = file;
      settings().leave();
      parts().modelSearch().submit(() -> new Edited(file, ModelLaunches.modelOf(file)));
    } else {
      setSubject(shown.model());
    }
  }

  private void follow(Edited edited) {
    if (edited.file().equals(followed)) {
      edited.model().or(this::subject).ifPresent(this::turnTo);
    }
  }

  private void setSubject(ModelFile model) {
    followed = null;
    subject = Optional.of(model);
    settings().load(subject);
    setPartName("Solver: " + model.label());
  }

  private void checkAge() {
    shown()
        .ifPresent(
            session ->
                parts()
                    .ageCheck()
                    .submit(() -> new Age(session.number(), session.inputs().changed())));
  }

  private void showAge(Age found) {
    if (!found.equals(age)) {
      age = found;
      refresh();
    }
  }

  private void begin(Session session) {
    newest = session.number();
    offerComparison(session);
    present(session);
  }

  /** Shows a run's progress, and then its answer. */
  private void present(Session session) {
    if (!awaitsAnswer) {
      frontBeforeSolve = pane().front();
    }
    awaitsAnswer = true;
    pane().showProgress();
    show(session);
  }

  private void showAmongRuns(Session session) {
    pane().showProgress();
    select(session);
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
    setSubject(session.model());
    checkAge();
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
    if (!all.isEmpty() && all.get(0).number() > newest) {
      begin(all.get(0));
    } else if (shown != null && !all.contains(shown)) {
      ModelFile model = shown.model();
      shown = null;
      turnTo(model);
    } else {
      Panes.setShown(parts().welcome(), shown == null);
      Panes.setShown(pane(), shown != null);
      shown().ifPresentOrElse(session -> update(all, session), () -> showNothing(all));
      actions.update();
    }
    if (isRunning) {
      parts().root().getDisplay().timerExec(POLL_MILLIS, poll);
    }
  }

  private void showNothing(List<Session> all) {
    pictured = Run.empty("");
    pane().clear();
    parts().welcome().show(subject, !all.isEmpty());
    if (!isComplaining) {
      notice().clear();
    }
  }

  private void update(List<Session> all, Session session) {
    boolean isOver = session.isOver();
    Run run = session.snapshot();
    List<Path> changed = age.run() == session.number() ? age.changed() : List.of();
    pane().showFigures(all, session, run, !changed.isEmpty());
    if (awaitsAnswer && (isOver || run.result().isPresent())) {
      awaitsAnswer = false;
      pane().showAnswer(run, frontBeforeSolve);
    }
    if (!isComplaining) {
      notice().show(session, run, changed);
    }
    boolean isFrozen = pictured.replay().isPartial() && run.result().isEmpty();
    if (pictured.result().isEmpty() && (!isFrozen || ++polls % POLLS_PER_FULL_PICTURE == 0)) {
      pictured = run;
      pane().search().show(run);
    }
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

  private Parts parts() {
    return Objects.requireNonNull(parts);
  }
}
