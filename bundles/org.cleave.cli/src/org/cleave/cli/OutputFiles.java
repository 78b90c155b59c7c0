package org.cleave.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses, before a long solve, an output file that cannot be written or would replace an input.
 */
final class OutputFiles {
  private OutputFiles() {}

  static void check(Arguments arguments, List<String> options) throws IOException {
    List<Path> taken = new ArrayList<>(List.of(arguments.file(0)));
    arguments.path(ModelFile.DATA).ifPresent(taken::add);
    for (String option : options) {
      Path file = arguments.path(option).orElse(null);
      if (file == null) {
        continue;
      }
      Path resumed = option.equals("--checkpoint") ? null : arguments.path("--resume").orElse(null);
      boolean isTaken = resumed != null && isSame(file, resumed);
      for (Path other : taken) {
        isTaken |= isSame(file, other);
      }
      String obstacle = isTaken ? "this command uses that file already" : obstacleTo(file);
      if (!obstacle.isEmpty()) {
        throw new UsageException("cleave: " + option + " " + file + ": " + obstacle);
      }
      taken.add(file);
    }
  }

  private static String obstacleTo(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      return "that is a folder; name a file";
    } else if (!Files.isDirectory(folder)) {
      return "there is no folder " + folder;
    }
    return Files.isWritable(Files.exists(file) ? file : folder) ? "" : "permission denied";
  }

  private static boolean isSame(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }
}
