package org.cleave.ui.internal.launch;

import java.nio.file.Path;
import java.util.Optional;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.eclipse.ui.IWorkbenchPage;

/** Starts the solve that a configuration describes, inside the workbench. */
public final class LaunchDelegate extends LaunchConfigurationDelegate {
  @Override
  public boolean buildForLaunch(
      ILaunchConfiguration launched, String mode, IProgressMonitor monitor) {
    return false;
  }

  /** Nothing needs saving, as a solve reads the editors' texts. */
  @Override
  public boolean preLaunchCheck(
      ILaunchConfiguration launched, String mode, IProgressMonitor monitor) throws CoreException {
    ModelLaunch launch = new ModelLaunch(launched);
    Optional<String> fault = launch.fault();
    if (fault.isPresent()) {
      throw new CoreException(Status.error(fault.get()));
    }
    return true;
  }

  @Override
  public void launch(
      ILaunchConfiguration launched, String mode, ILaunch launch, IProgressMonitor monitor) {
    ModelLaunch described = new ModelLaunch(launched);
    ModelFile model = described.model().orElseThrow();
    ModelLaunches.remember(launched);
    SolveProcess process = new SolveProcess(launch, model.label());
    Optional<Path> proof = described.find(ModelLaunch.Location.PROOF);
    process.follow(
        CleavePlugin.get().sessions().start(model, described.options(), proof, process::print));
    Later.run(() -> reveal(model));
  }

  /** An open view shows a new run by itself, but one that opens now would follow the editor. */
  private static void reveal(ModelFile model) {
    IWorkbenchPage page = Editors.page();
    boolean opens = page.findView(SolverView.ID) == null;
    SolverView.reveal(page).filter(view -> opens).ifPresent(view -> view.turnTo(model));
  }
}
