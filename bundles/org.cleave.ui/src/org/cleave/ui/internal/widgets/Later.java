package org.cleave.ui.internal.widgets;

import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Hands work to the UI thread from any other. */
public final class Later {
  private Later() {}

  /** Runs work on the UI thread, unless a widget is gone by then. */
  public static void run(@Nullable Widget widget, Runnable work) {
    run(
        () -> {
          if (widget != null && !widget.isDisposed()) {
            work.run();
          }
        });
  }

  /** Runs work at intervals whenever a control can be seen, for as long as it lives. */
  public static void repeat(Control control, int millis, Runnable work) {
    control
        .getDisplay()
        .timerExec(
            millis,
            () -> {
              if (!control.isDisposed()) {
                repeat(control, millis, work);
                if (control.isVisible()) {
                  work.run();
                }
              }
            });
  }

  /** Runs work on the UI thread, unless the workbench is closing by then. */
  public static void run(Runnable work) {
    if (PlatformUI.isWorkbenchRunning()) {
      IWorkbench workbench = PlatformUI.getWorkbench();
      workbench
          .getDisplay()
          .asyncExec(
              () -> {
                if (!workbench.isClosing()) {
                  work.run();
                }
              });
    }
  }
}
