package org.cleave.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The words given to a command, and short ways to declare which it takes. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  static void declareFile(CommandSpec spec, int index, String label, String description) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(Integer.toString(index))
            .required(true)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
  }

  static void declareOption(CommandSpec spec, String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .paramLabel(label)
            .type(String.class)
            .description(description)
            .build());
  }

  static void declareFlag(CommandSpec spec, String name, String description) {
    spec.addOption(OptionSpec.builder(name).type(boolean.class).description(description).build());
  }

  boolean has(String option) {
    return parsed.hasMatchedOption(option);
  }

  /** Returns each value that an option was given, in order. */
  List<String> values(String option) {
    return has(option) ? parsed.matchedOption(option).originalStringValues() : List.of();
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
    return toPath(parsed.matchedPositionalValue(index, ""));
  }

  static Path toPath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UsageException(text + ": this is not a valid file name: " + e.getReason());
    }
  }
}
