package org.cleave.ui.internal.widgets;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/**
 * Computes what a widget shows off the UI thread, one task at a time. A task that is still waiting
 * gives way to a newer one, so no backlog can build up.
 *
 * @param <T> the result of a task
 */
public final class Background<T> extends Job {
  private final AtomicReference<@Nullable Supplier<T>> waiting = new AtomicReference<>();
  private final Widget widget;
  private final Consumer<T> receiver;

  /** The receiver gets each result on the UI thread, while the widget lives. */
  public Background(String name, Widget widget, Consumer<T> receiver) {
    super(name);
    this.widget = widget;
    this.receiver = receiver;
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  public void submit(Supplier<T> task) {
    waiting.set(task);
    schedule();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    Supplier<T> task = waiting.getAndSet(null);
    if (task != null) {
      T result = task.get();
      Later.run(widget, () -> receiver.accept(result));
    }
    return Status.OK_STATUS;
  }
}
