package org.cleave.ui.internal.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.view.SolverView;
import org.cleave.ui.internal.widgets.Later;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;

/** Starts the solve that a configuration describes, inside the workbench. */
public final class LaunchDelegate extends LaunchConfigurationDelegate {
  @Override
  public boolean buildForLaunch(
      ILaunchConfiguration launched, String mode, IProgressMonitor monitor) {
    return false;
  }

  /** The model's own text is solved unsaved, but its other files are read from disk. */
  @Override
  public boolean preLaunchCheck(
      ILaunchConfiguration launched, String mode, IProgressMonitor monitor) throws CoreException {
    ModelLaunch launch = new ModelLaunch(launched);
    Optional<String> fault = launch.fault();
    if (fault.isPresent()) {
      throw new CoreException(Status.error(fault.get()));
    }
    List<Path> unsaved = launch.model().orElseThrow().unsavedParts();
    return unsaved.isEmpty()
        || PlatformUI.getWorkbench().getDisplay().syncCall(() -> save(unsaved));
  }

  @Override
  public void launch(
      ILaunchConfiguration launched, String mode, ILaunch launch, IProgressMonitor monitor) {
    ModelLaunch described = new ModelLaunch(launched);
    ModelFile model = described.model().orElseThrow();
    ModelLaunches.remember(launched);
    SolveProcess process = new SolveProcess(launch, model.label());
    process.follow(CleavePlugin.get().sessions().start(model, described.options(), process::print));
    Later.run(
        () ->
            SolverView.reveal(Editors.page())
                .ifPresent(view -> view.settings().load(() -> Optional.of(model))));
  }

  private static boolean save(List<Path> unsaved) {
    IFile[] files =
        unsaved.stream()
            .flatMap(path -> OpenFiles.inWorkspace(path).stream())
            .toArray(IFile[]::new);
    return files.length == unsaved.size()
        ? IDE.saveAllEditors(files, true)
        : Editors.page().saveAllEditors(true);
  }
}
