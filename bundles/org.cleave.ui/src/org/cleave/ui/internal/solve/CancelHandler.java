package org.cleave.ui.internal.solve;

import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Ends the running solves. Each keeps its best point and its bound. */
public final class CancelHandler extends AbstractHandler {
  private final Sessions sessions = CleavePlugin.get().sessions();
  private final Runnable update = this::updateSoon;

  public CancelHandler() {
    setBaseEnabled(sessions.isAnyRunning());
    sessions.addListener(update);
  }

  @Override
  public void setEnabled(Object evaluationContext) {
    setBaseEnabled(sessions.isAnyRunning());
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Job.getJobManager().cancel(Session.FAMILY);
    return null;
  }

  @Override
  public void dispose() {
    sessions.removeListener(update);
  }

  private void updateSoon() {
    Later.run(this::updateButtons);
  }

  /** Tool bars do not listen to handlers; they ask when they are told to. */
  private void updateButtons() {
    setBaseEnabled(sessions.isAnyRunning());
    PlatformUI.getWorkbench()
        .getService(IEventBroker.class)
        .post(UIEvents.REQUEST_ENABLEMENT_UPDATE_TOPIC, UIEvents.ALL_ELEMENT_ID);
  }
}
