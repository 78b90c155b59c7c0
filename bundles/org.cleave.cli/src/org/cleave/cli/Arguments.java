package org.cleave.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files and options that were given to a command. */
final class Arguments {
  private final List<String> files;
  private final Map<String, List<String>> options;

  Arguments(List<String> files, Map<String, List<String>> options) {
    this.files = files;
    this.options = options;
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  /** Returns each value that an option was given, in order. */
  List<String> values(String option) {
    return options.getOrDefault(option, List.of());
  }

  /** Returns the last value that an option was given. */
  Optional<String> value(String option) {
    List<String> values = values(option);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
  }

  Optional<Path> path(String option) {
    return value(option).map(Arguments::toPath);
  }

  Path file(int index) {
    return toPath(files.get(index));
  }

  static Path toPath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UsageException(text + ": this is not a valid file name: " + e.getReason());
    }
  }
}
