package org.cleave.probe;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.handlers.IHandlerService;

/**
 * Opens the examples, presses Solve, reads the screen and quits. It names Cleave's commands but
 * imports none of its code, so it can be in the workbench before Cleave is.
 */
public final class Probe implements IStartup {
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(2);
  private static final int POLL_MILLIS = 100;

  @Override
  public void earlyStartup() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    workbench.getDisplay().asyncExec(() -> run(workbench));
  }

  private static void run(IWorkbench workbench) {
    try {
      IWorkbenchWindow window = workbench.getWorkbenchWindows()[0];
      IWorkbenchPage page = workbench.showPerspective("org.cleave.ui.perspective", window);
      IHandlerService commands = window.getService(IHandlerService.class);
      commands.executeCommand("org.cleave.ui.examples", null);
      await(() -> page.getActiveEditor() != null);
      commands.executeCommand("org.cleave.ui.solve", null);
      await(() -> shows(window.getShell(), "Optimal"));
      System.out.println("The Solver view says Optimal for " + page.getActiveEditor().getTitle());
    } catch (WorkbenchException | CommandException | TimeoutException e) {
      ILog.of(Probe.class).error("The installation does not work", e);
    } finally {
      workbench.close();
    }
  }

  private static void await(BooleanSupplier condition) throws TimeoutException {
    Display display = Display.getCurrent();
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new TimeoutException();
      }
      if (!display.readAndDispatch()) {
        display.timerExec(POLL_MILLIS, () -> {});
        display.sleep();
      }
    }
  }

  private static boolean shows(Control control, String text) {
    if (control instanceof Composite parent) {
      return Stream.of(parent.getChildren()).anyMatch(child -> shows(child, text));
    }
    return control instanceof Label label && label.isVisible() && label.getText().equals(text);
  }
}
