package org.cleave.ui.internal.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cleave.ui.internal.launch.ModelLaunch.Location;
import org.cleave.ui.internal.solve.ModelFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;

/** Keeps launch configurations true when their files, folders or projects are renamed or moved. */
public final class Moves implements IResourceChangeListener {
  public void install() {
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
  }

  public void uninstall() {
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
  }

  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    Map<IPath, IResource> moved = new HashMap<>();
    collect(event.getDelta(), moved);
    if (!moved.isEmpty()) {
      ICoreRunnable following =
          monitor -> {
            for (ModelLaunch launch : ModelLaunches.all().toList()) {
              follow(launch, moved);
            }
          };
      Job job = Job.createSystem("Updating launch configurations", following);
      // Two moves of one file must be followed in their order.
      job.setRule(ResourcesPlugin.getWorkspace().getRoot());
      job.schedule();
    }
  }

  /** Notes each resource that has moved, by its old path in the workspace. */
  private static void collect(IResourceDelta delta, Map<IPath, IResource> moved) {
    if ((delta.getFlags() & IResourceDelta.MOVED_FROM) != 0) {
      moved.put(delta.getMovedFromPath(), delta.getResource());
    }
    for (IResourceDelta child : delta.getAffectedChildren()) {
      collect(child, moved);
    }
  }

  private static void follow(ModelLaunch launch, Map<IPath, IResource> moved) throws CoreException {
    Optional<IPath> old = launch.modelInWorkspace();
    Optional<Path> model = old.flatMap(path -> locate(path, moved));
    if (model.isEmpty()) {
      return;
    }
    ILaunchConfigurationWorkingCopy copy = launch.configuration().getWorkingCopy();
    if (moved.containsKey(old.get())) {
      copy.setAttribute(Location.MODEL.key(), ModelLaunch.spell(model.get()));
    }
    for (Location location : EnumSet.range(Location.DATA, Location.CLUSTER)) {
      Optional<IPath> other = inWorkspace(launch, location, old.get());
      if (other.isPresent() && (moved.containsKey(old.get()) || moved.containsKey(other.get()))) {
        boolean isNamed = !launch.text(location).isBlank();
        locate(other.get(), moved)
            .filter(
                file ->
                    isNamed
                        || (Files.exists(file)
                            && !ModelFile.dataBeside(model.get()).equals(Optional.of(file))))
            .filter(file -> Files.exists(file.resolveSibling("")))
            .ifPresent(
                file -> copy.setAttribute(location.key(), ModelLaunch.spell(file, model.get())));
      }
    }
    if (copy.isDirty()) {
      save(copy, old.get().lastSegment());
    }
  }

  /** A name that Solve gave it follows the files. One that the user gave stays. */
  private static void save(ILaunchConfigurationWorkingCopy copy, String oldModelName)
      throws CoreException {
    String name = copy.getName();
    Optional<ModelFile> model =
        new ModelLaunch(copy).model().filter(now -> !now.label().equals(name));
    if (model.isPresent() && name.matches(Pattern.quote(oldModelName) + "( with .+\\.\\w+)?")) {
      copy.rename(ModelLaunches.nameFor(model.get()));
      ModelLaunches.renamed(name, copy.getName());
    }
    ModelLaunch.map(copy);
    copy.doSave();
  }

  /** Returns where another file was, if it is named from the model's folder or is its namesake. */
  private static Optional<IPath> inWorkspace(ModelLaunch launch, Location location, IPath model) {
    String text = launch.text(location).strip();
    if (text.isEmpty()) {
      return ModelFile.dataBeside(model.toPath())
          .filter(file -> location == Location.DATA)
          .map(IPath::fromPath);
    }
    IPath path = IPath.fromOSString(text);
    return path.isAbsolute() || text.contains("${")
        ? Optional.empty()
        : Optional.of(model.removeLastSegments(1).append(path));
  }

  private static Optional<Path> locate(IPath old, Map<IPath, IResource> moved) {
    return Optional.ofNullable(moved.get(old))
        .or(
            () ->
                Optional.of(old)
                    .filter(path -> path.segmentCount() > 1)
                    .map(ResourcesPlugin.getWorkspace().getRoot()::getFile))
        .map(IResource::getLocation)
        .map(IPath::toPath);
  }
}
