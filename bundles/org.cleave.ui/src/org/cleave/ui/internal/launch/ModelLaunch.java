package org.cleave.ui.internal.launch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.io.ModelReader;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.cleave.ui.internal.solve.Setting;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.variables.VariablesPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;

/**
 * The attributes of a Cleave launch configuration. The model is named through its project and the
 * other files from the model's folder, so that a shared configuration works in any checkout.
 */
public record ModelLaunch(ILaunchConfiguration configuration) {
  public static final String TYPE = "org.cleave.ui.launch";

  /** Whether a checkpoint that exists is resumed. */
  public static final String RESUME = TYPE + ".resume";

  private static final Pattern IN_PROJECT = Pattern.compile("\\$\\{workspace_loc:([^}]+)}(.*)");

  /** The attributes that name a file. */
  public enum Location {
    MODEL,
    DATA,
    CHECKPOINT,
    PROOF,
    CLUSTER;

    public String key() {
      return TYPE + "." + name().toLowerCase(Locale.ROOT);
    }
  }

  public static String key(Setting setting) {
    return TYPE + "." + setting.key();
  }

  /** Writes a model's path for its attribute. */
  static String spell(Path model) {
    return OpenFiles.inWorkspace(model)
        .filter(file -> !file.isLinked(IResource.CHECK_ANCESTORS))
        .map(
            file ->
                "${workspace_loc:"
                    + file.getProject().getFullPath()
                    + "}/"
                    + file.getProjectRelativePath())
        .orElse(model.toString());
  }

  /** Writes the path of another file, from the model's folder if it is in there or in a project. */
  static String spell(Path file, Path model) {
    Path folder = model.resolveSibling("");
    boolean isNear =
        file.startsWith(folder)
            || (OpenFiles.inWorkspace(file).isPresent()
                && OpenFiles.inWorkspace(model).isPresent());
    return isNear && Objects.equals(file.getRoot(), folder.getRoot())
        ? IPath.fromPath(folder.relativize(file)).toString()
        : file.toString();
  }

  /** Returns the file that a model's attribute names, if it is well formed. */
  static Optional<Path> locate(String model) {
    try {
      return model.isBlank() ? Optional.empty() : Optional.of(expand(model.strip()));
    } catch (CoreException | InvalidPathException reportedAsItsFault) {
      return Optional.empty();
    }
  }

  /** Fills in a new configuration, with the options of the preferences. */
  static void initialize(ILaunchConfigurationWorkingCopy copy, Optional<ModelFile> model) {
    Setting.preferred().forEach((setting, text) -> copy.setAttribute(key(setting), text));
    model.ifPresent(
        known -> {
          copy.setAttribute(Location.MODEL.key(), spell(known.path()));
          known
              .data()
              .filter(data -> !known.equals(ModelFile.at(known.path())))
              .ifPresent(data -> copy.setAttribute(Location.DATA.key(), spell(data, known.path())));
          map(copy);
        });
  }

  /** Ties a configuration to its model's file, so that it goes with the project. */
  static void map(ILaunchConfigurationWorkingCopy copy) {
    copy.setMappedResources(
        new ModelLaunch(copy)
            .find(Location.MODEL)
            .flatMap(OpenFiles::inWorkspace)
            .map(file -> new IResource[] {file})
            .orElse(null));
  }

  /** Returns the model with its data, unless the configuration names none that can be found. */
  public Optional<ModelFile> model() {
    return find(Location.MODEL)
        .map(
            path ->
                find(Location.DATA)
                    .map(data -> new ModelFile(path, Optional.of(data)))
                    .orElseGet(() -> ModelFile.at(path)));
  }

  /** Returns each option as it is typed. */
  public Map<Setting, String> settings() {
    Map<Setting, String> texts = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      texts.put(setting, text(key(setting), setting.initial()));
    }
    return texts;
  }

  /** Says why it cannot be launched, if it cannot. */
  public Optional<String> fault() {
    for (Location location : Location.values()) {
      try {
        Optional<String> fault = fault(location, resolve(location));
        if (fault.isPresent()) {
          return fault;
        }
      } catch (CoreException | InvalidPathException e) {
        return Optional.of(String.valueOf(e.getMessage()));
      }
    }
    return settings().entrySet().stream()
        .flatMap(setting -> setting.getKey().fault(setting.getValue()).stream())
        .findFirst();
  }

  /** Returns the options of a configuration that has no fault. */
  public Options options() {
    Options.Builder options = Options.builder();
    settings().forEach((setting, text) -> setting.apply(text, options));
    Optional<Path> checkpoint = find(Location.CHECKPOINT);
    checkpoint.ifPresent(options::checkpoint);
    checkpoint.filter(file -> resumes() && Files.exists(file)).ifPresent(options::resume);
    find(Location.CLUSTER).ifPresent(options::cluster);
    return options.build();
  }

  /** Returns the model's path in the workspace, also when its project no longer has that name. */
  Optional<IPath> modelInWorkspace() {
    Matcher spelt = IN_PROJECT.matcher(text(Location.MODEL).strip());
    return spelt.matches()
        ? Optional.of(IPath.forPosix(spelt.group(1) + spelt.group(2)).makeAbsolute())
        : find(Location.MODEL).flatMap(OpenFiles::inWorkspace).map(IResource::getFullPath);
  }

  boolean resumes() {
    try {
      return configuration.getAttribute(RESUME, false);
    } catch (CoreException unreadable) {
      return false;
    }
  }

  String text(Location location) {
    return text(location.key(), "");
  }

  Optional<Path> find(Location location) {
    try {
      return resolve(location);
    } catch (CoreException | InvalidPathException reportedAsItsFault) {
      return Optional.empty();
    }
  }

  private Optional<String> fault(Location location, Optional<Path> file) {
    if (file.isEmpty()) {
      return location == Location.MODEL ? Optional.of("Choose a model.") : Optional.empty();
    }
    Path path = file.get();
    boolean isRead = location == Location.MODEL || location == Location.DATA;
    if (isRead && !Files.isRegularFile(path)) {
      return Optional.of("There is no file " + path + ".");
    } else if (location == Location.MODEL && !ModelReader.isModelFile(path.toString())) {
      return Optional.of("A model is a .mod, .nl, .lp or .mps file.");
    } else if (location == Location.DATA && model().filter(ModelFile::isAmpl).isEmpty()) {
      return Optional.of("Only an AMPL model takes a data file.");
    }
    if (location == Location.PROOF && isInUse(path)) {
      return Optional.of("The proof would replace " + path + ".");
    }
    Path folder = location == Location.CLUSTER ? path : path.resolveSibling("");
    return Files.isDirectory(folder)
        ? Optional.empty()
        : Optional.of("There is no folder " + folder + ".");
  }

  private boolean isInUse(Path file) {
    return Stream.of(
            find(Location.MODEL), model().flatMap(ModelFile::data), find(Location.CHECKPOINT))
        .anyMatch(Optional.of(file)::equals);
  }

  private Optional<Path> resolve(Location location) throws CoreException {
    String text = text(location).strip();
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Path path = expand(text);
    Optional<Path> model = location == Location.MODEL ? Optional.empty() : resolve(Location.MODEL);
    return Optional.of(
        model.map(file -> file.resolveSibling(path)).orElse(path).toAbsolutePath().normalize());
  }

  private static Path expand(String text) throws CoreException {
    return Path.of(
        VariablesPlugin.getDefault().getStringVariableManager().performStringSubstitution(text));
  }

  /** The platform reports a configuration that cannot be read when it lists it. */
  private String text(String key, String otherwise) {
    try {
      return configuration.getAttribute(key, otherwise);
    } catch (CoreException unreadable) {
      return otherwise;
    }
  }
}
