package org.cleave.ui.internal.widgets;

import org.eclipse.swt.widgets.Widget;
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

  /** Runs work on the UI thread, unless the workbench has closed. */
  public static void run(Runnable work) {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(work);
    }
  }
}
