package org.cleave.ui.internal.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cleave.io.ModelReader;
import org.cleave.io.internal.outline.FileText;
import org.cleave.ui.internal.CleavePlugin;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Session;
import org.cleave.ui.internal.solve.Setting;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.Launch;

/**
 * Finds and starts the launch configurations of models. The one that was launched last says which
 * data a model has, for Solve and for the editor alike.
 */
public final class ModelLaunches {
  private static final String RECENT = "recentLaunches";
  private static final int MAX_RECENT = 200;

  private ModelLaunches() {}

  /**
   * Returns the model that a file is, with its data; or for a data file, the model that it suits.
   */
  public static Optional<ModelFile> modelOf(Path file) {
    if (FileText.isData(file)) {
      return models()
          .filter(model -> model.data().equals(Optional.of(file)))
          .findFirst()
          .or(() -> ModelFile.takingData(file));
    }
    return ModelReader.isModelFile(file.toString())
        ? models()
            .filter(m -> m.path().equals(file))
            .findFirst()
            .or(() -> Optional.of(ModelFile.at(file)))
        : Optional.empty();
  }

  /** Returns the first model among some files or editor inputs, with any data file among them. */
  public static Optional<ModelFile> modelAmong(List<?> elements) {
    List<Path> paths = elements.stream().flatMap(e -> OpenFiles.pathOf(e).stream()).toList();
    Optional<Path> data = paths.stream().filter(FileText::isData).findFirst();
    return paths.stream()
        .filter(path -> !FileText.isData(path))
        .flatMap(path -> modelOf(path).stream())
        .findFirst()
        .map(
            model -> data.isPresent() && model.isAmpl() ? new ModelFile(model.path(), data) : model)
        .or(() -> data.flatMap(ModelLaunches::modelOf));
  }

  /** Returns the data file beside a model, and those of its configurations. */
  public static List<Path> dataFilesOf(Path model) {
    return Stream.concat(Stream.of(ModelFile.at(model)), models())
        .filter(known -> known.path().equals(model))
        .flatMap(known -> known.data().stream())
        .toList();
  }

  /** Returns the configuration of a model and its data that was launched last. */
  public static Optional<ModelLaunch> find(ModelFile model) {
    return all().filter(launch -> launch.model().equals(Optional.of(model))).findFirst();
  }

  /** Returns the configuration of a model and its data, which is made if there is none. */
  public static synchronized ILaunchConfiguration obtain(ModelFile model) throws CoreException {
    Optional<ModelLaunch> known = find(model);
    if (known.isPresent()) {
      return known.get().configuration();
    }
    ILaunchConfigurationWorkingCopy copy = type().newInstance(null, nameFor(model));
    ModelLaunch.initialize(copy, Optional.of(model));
    // Other data for the same model is most likely to be solved with the same options.
    modelOf(model.path())
        .flatMap(ModelLaunches::find)
        .ifPresent(like -> set(copy, like.settings()));
    return copy.doSave();
  }

  /**
   * Launches a model's configuration in a job.
   *
   * @param changes options that the configuration keeps from now on
   * @param once attributes that hold for this launch only
   */
  public static void start(
      ModelFile model, Map<Setting, String> changes, Map<String, Object> once) {
    ICoreRunnable launching =
        monitor -> {
          ILaunchConfiguration configuration = changed(obtain(model), changes);
          if (!once.isEmpty()) {
            ILaunchConfigurationWorkingCopy copy = configuration.getWorkingCopy();
            once.forEach(copy::setAttribute);
            configuration = copy;
          }
          configuration.launch(ILaunchManager.RUN_MODE, monitor);
        };
    Job.create("Launching " + model.name(), launching).schedule();
  }

  /**
   * Goes on with a stopped search, as a launch with a console. Its configuration keeps the changes.
   */
  public static void resume(Session stopped, Map<Setting, String> changes) {
    ICoreRunnable launching =
        monitor -> {
          ILaunchConfiguration configuration =
              find(stopped.model()).map(ModelLaunch::configuration).orElse(null);
          ILaunch launch =
              new Launch(
                  configuration == null ? null : changed(configuration, changes),
                  ILaunchManager.RUN_MODE,
                  null);
          SolveProcess process = new SolveProcess(launch, stopped.model().label());
          Optional<Session> session =
              CleavePlugin.get().sessions().resume(stopped, changes, process::print);
          if (session.isPresent()) {
            manager().addLaunch(launch);
            process.follow(session.get());
          }
        };
    Job.create("Continuing " + stopped.model().name(), launching).schedule();
  }

  static String nameFor(ModelFile model) {
    return manager().generateLaunchConfigurationName(model.label());
  }

  /** Notes a launch, also for the next time that the workbench runs. */
  static synchronized void remember(ILaunchConfiguration configuration) {
    String names =
        Stream.concat(Stream.of(configuration.getName()), recent().stream())
            .distinct()
            .limit(MAX_RECENT)
            .collect(Collectors.joining("\n"));
    CleavePlugin.get().getPreferenceStore().setValue(RECENT, names);
  }

  /** Carries a configuration's place among the recent ones over to its new name. */
  static synchronized void renamed(String old, String name) {
    String names =
        recent().stream()
            .map(known -> known.equals(old) ? name : known)
            .collect(Collectors.joining("\n"));
    CleavePlugin.get().getPreferenceStore().setValue(RECENT, names);
  }

  private static ILaunchConfiguration changed(
      ILaunchConfiguration configuration, Map<Setting, String> changes) throws CoreException {
    if (changes.isEmpty()) {
      return configuration;
    }
    ILaunchConfigurationWorkingCopy copy = configuration.getWorkingCopy();
    set(copy, changes);
    return copy.doSave();
  }

  private static void set(ILaunchConfigurationWorkingCopy copy, Map<Setting, String> settings) {
    settings.forEach((setting, text) -> copy.setAttribute(ModelLaunch.key(setting), text));
  }

  /** A configuration whose data file is gone is passed over. */
  private static Stream<ModelFile> models() {
    return all()
        .flatMap(launch -> launch.model().stream())
        .filter(
            model -> Files.exists(model.path()) && model.data().map(Files::exists).orElse(true));
  }

  /** Lists the configurations, the last launched first. */
  static Stream<ModelLaunch> all() {
    List<String> oldestFirst = new ArrayList<>(recent());
    Collections.reverse(oldestFirst);
    try {
      return Stream.of(manager().getLaunchConfigurations(type()))
          .sorted(Comparator.comparingInt(known -> -oldestFirst.indexOf(known.getName())))
          .map(ModelLaunch::new);
    } catch (CoreException e) {
      ILog.of(ModelLaunches.class).log(e.getStatus());
      return Stream.empty();
    }
  }

  private static List<String> recent() {
    return CleavePlugin.get().getPreferenceStore().getString(RECENT).lines().toList();
  }

  private static ILaunchConfigurationType type() {
    return manager().getLaunchConfigurationType(ModelLaunch.TYPE);
  }

  private static ILaunchManager manager() {
    return DebugPlugin.getDefault().getLaunchManager();
  }
}
