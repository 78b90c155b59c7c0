package org.cleave.ui.internal.solve;

import java.util.List;
import org.cleave.report.internal.text.Captions;
import org.cleave.ui.internal.files.Editors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchListener;

/** Asks before the workbench closes on a running search, and saves the search when it does. */
public record ExitGuard(Sessions sessions) implements IWorkbenchListener {
  @Override
  public boolean preShutdown(IWorkbench workbench, boolean isForced) {
    List<String> running =
        sessions.all().stream()
            .filter(session -> !session.isOver() && session.snapshot().result().isEmpty())
            .map(Session::title)
            .toList();
    if (isForced || running.isEmpty()) {
      return true;
    }
    String question =
        "Still solving: "
            + Captions.list(running, 3)
            + ".\n\nIf you exit, the search is stopped and saved. Continue, in the Solver view, goes on with it after the next start.";
    return MessageDialog.open(
            MessageDialog.QUESTION,
            Editors.page().getWorkbenchWindow().getShell(),
            "A Search Is Running",
            LegacyActionTools.escapeMnemonics(question),
            SWT.SHEET,
            "&Stop and Exit",
            IDialogConstants.CANCEL_LABEL)
        == 0;
  }

  @Override
  public void postShutdown(IWorkbench workbench) {
    try {
      sessions.stopAll();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
