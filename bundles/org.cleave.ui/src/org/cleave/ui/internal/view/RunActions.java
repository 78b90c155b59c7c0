package org.cleave.ui.internal.view;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cleave.report.internal.html.HtmlReport;
import org.cleave.report.internal.run.Run;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.solve.Sessions;
import org.cleave.ui.internal.solve.SettingsPage;
import org.cleave.ui.internal.widgets.FileChoice;
import org.cleave.ui.internal.widgets.Panes;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.dialogs.PreferencesUtil;

/** What the Solver view's menu and the list of runs can do with the run that is shown. */
final class RunActions {
  private final Sessions sessions = CleavePlugin.get().sessions();
  private final Action label = Panes.action("Label Run…", () -> withRun(this::askForLabel));
  private final Action saveReport = Panes.action("Save Report…", () -> withRun(this::saveReport));
  private final Action remove = Panes.action("Remove Run", () -> withRun(this::remove));
  private final Action clear = Panes.action("Clear Finished Runs", sessions::clear);
  private final Supplier<Optional<Session>> shown;

  RunActions(Supplier<Optional<Session>> shown) {
    this.shown = shown;
  }

  void contribute(IActionBars bars, RunTable runs) {
    saveReport.setImageDescriptor(CleavePlugin.icon("report"));
    saveReport.setToolTipText("Save this run as a web page…");
    bars.getToolBarManager().add(saveReport);
    IMenuManager menu = bars.getMenuManager();
    List.of(label, saveReport, remove, clear).forEach(menu::add);
    menu.add(
        Panes.action(
            "Preferences…",
            () ->
                PreferencesUtil.createPreferenceDialogOn(shell(), SettingsPage.ID, null, null)
                    .open()));
    menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
    runs.offer(List.of(label, saveReport, remove));
  }

  void update() {
    Optional<Session> run = shown.get();
    label.setEnabled(run.isPresent());
    saveReport.setEnabled(run.flatMap(session -> session.snapshot().result()).isPresent());
    remove.setEnabled(run.filter(Session::isOver).isPresent());
    clear.setEnabled(sessions.all().stream().anyMatch(Sessions::isFinished));
  }

  private void withRun(Consumer<Session> action) {
    shown.get().ifPresent(action);
  }

  private void askForLabel(Session session) {
    InputDialog dialog =
        new InputDialog(
            shell(),
            "Label Run",
            "Label for run #" + session.number() + ":",
            session.label(),
            null);
    if (dialog.open() == Window.OK) {
      session.setLabel(dialog.getValue());
    }
  }

  private void saveReport(Session session) {
    Run run = session.snapshot();
    Path suggestion = FileChoice.beside(session.model().path(), "html");
    FileChoice.save(
        shell(), "Save Report", suggestion, () -> HtmlReport.of(run, session.provenance()));
  }

  private void remove(Session session) {
    if (!session.canContinue()
        || MessageDialog.openConfirm(
            shell(),
            "Remove Run",
            "The search of run #"
                + session.number()
                + " cannot be continued once it is removed.")) {
      sessions.remove(session);
    }
  }

  private static Shell shell() {
    return Editors.page().getWorkbenchWindow().getShell();
  }
}
