package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Refuses, before a long solve, an output file that cannot be written or would replace an input.
 */
final class OutputFiles {
  private OutputFiles() {}

  /** Checks the checkpoint, which alone may replace the one resumed, and these options' files. */
  static void checkOptions(Arguments arguments, String... options) throws IOException {
    List<Path> taken = inputs(arguments);
    claim(arguments, Setting.CHECKPOINT.option(), taken);
    arguments.path(Setting.RESUME.option()).ifPresent(taken::add);
    for (String option : options) {
      claim(arguments, option, taken);
    }
  }

  private static void claim(Arguments arguments, String option, List<Path> taken)
      throws IOException {
    Optional<Path> file = arguments.path(option);
    if (file.isPresent()) {
      requireFree(option + " ", file.get(), taken);
      taken.add(file.get());
    }
  }

  /** Checks a file that is named without an option. */
  static void check(Arguments arguments, Path file) throws IOException {
    requireFree("", file, inputs(arguments));
  }

  private static List<Path> inputs(Arguments arguments) {
    List<Path> inputs = new ArrayList<>(List.of(arguments.file(0)));
    inputs.addAll(ModelFile.dataFiles(arguments));
    arguments.path(StartFile.OPTION).ifPresent(inputs::add);
    return inputs;
  }

  private static void requireFree(String prefix, Path file, List<Path> taken) throws IOException {
    String obstacle = obstacleTo(file);
    for (Path other : taken) {
      obstacle = isSame(file, other) ? "this command uses that file already" : obstacle;
    }
    if (!obstacle.isEmpty()) {
      throw new UsageException("cleave: " + prefix + file + ": " + obstacle);
    }
  }

  private static String obstacleTo(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      return "that is a folder; name a file";
    } else if (!Files.isDirectory(folder)) {
      return "there is no folder " + folder;
    }
    // A plain file is replaced by a new one beside it.
    boolean allowed =
        Files.exists(file)
            ? Files.isWritable(file)
                && (!Files.isRegularFile(file)
                    || Files.isWritable(file.toRealPath().resolveSibling(".")))
            : Files.isWritable(folder);
    return allowed ? "" : "permission denied";
  }

  private static boolean isSame(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }
}
