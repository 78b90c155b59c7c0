package org.cleave.ui.internal;

import java.util.Objects;
import org.cleave.ui.internal.editor.EditorKeys;
import org.cleave.ui.internal.launch.Moves;
import org.cleave.ui.internal.solve.ExitGuard;
import org.cleave.ui.internal.solve.SearchStore;
import org.cleave.ui.internal.solve.Sessions;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.plugin.AbstractUIPlugin;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** Holds what the views and editors share: the solver service and the runs. */
public final class CleavePlugin extends AbstractUIPlugin {
  public static final String ID = "org.cleave.ui";

  private static volatile @Nullable CleavePlugin instance;

  private final Moves moves = new Moves();
  private @Nullable Sessions sessions;
  private @Nullable SolverTracker solver;

  public static CleavePlugin get() {
    return Objects.requireNonNull(instance, "the Cleave plug-in is stopped");
  }

  /** Returns one of the plug-in's icons. */
  public static ImageDescriptor icon(String name) {
    return ResourceLocator.imageDescriptorFromBundle(ID, "icons/" + name + ".svg")
        .orElseGet(ImageDescriptor::getMissingImageDescriptor);
  }

  /** Tells the user, in a dialog, that something which they asked for has failed. */
  public static void showError(String message, Throwable cause) {
    StatusManager.getManager().handle(Status.error(message, cause), StatusManager.SHOW);
  }

  @Override
  public void start(BundleContext context) throws Exception {
    super.start(context);
    solver = new SolverTracker(context);
    solver.open();
    sessions = new Sessions(new SearchStore(getStateLocation().append("searches").toPath()));
    instance = this;
    sessions().restore();
    moves.install();
    Later.run(EditorKeys::install);
    Later.run(() -> PlatformUI.getWorkbench().addWorkbenchListener(new ExitGuard(sessions())));
  }

  @Override
  public void stop(BundleContext context) throws Exception {
    moves.uninstall();
    sessions().stopAll();
    solver().close();
    instance = null;
    super.stop(context);
  }

  public Sessions sessions() {
    return Objects.requireNonNull(sessions);
  }

  public SolverTracker solver() {
    return Objects.requireNonNull(solver);
  }
}
