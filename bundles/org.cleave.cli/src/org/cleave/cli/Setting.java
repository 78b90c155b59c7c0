package org.cleave.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cleave.engine.Options;

/** The solver's options as a user writes them. */
enum Setting {
  METHOD("--method", "NAME", "The method: auto (the default), or one from cleave list."),
  GAP("--gap", "NUMBER", "The relative gap at which a point is optimal (1e-4)."),
  ABS_GAP("--abs-gap", "NUMBER", "The absolute gap at which a point is optimal (1e-6)."),
  TIME_LIMIT("--time-limit", "SECONDS", "Stop after this long, reading included."),
  NODE_LIMIT("--node-limit", "N", "Bound no more than this many regions."),
  THREADS("--threads", "N", "The threads that search (all cores). One repeats exactly."),
  CHECKPOINT("--checkpoint", "FILE", "Save the search at intervals, and when it stops."),
  CHECKPOINT_EVERY("--checkpoint-every", "SECONDS", "The time between checkpoints (60)."),
  RESUME("--resume", "FILE", "Go on from a checkpoint of the same model."),
  CUTOFF("--cutoff", "VALUE", "Search only for points that beat this objective."),
  TARGET("--target", "VALUE", "Stop at the first point that is as good as this."),
  SEED("--seed", "N", "Vary the search, which gives other paths to the same optimum (0).");

  private static final Set<String> NO_LIMIT = Set.of("inf", "+inf", "infinity", "+infinity");

  private final String option;
  private final String label;
  private final String description;

  Setting(String option, String label, String description) {
    this.option = option;
    this.label = label;
    this.description = description;
  }

  /** Returns the options that the arguments set. */
  static Options read(Arguments arguments) {
    Options.Builder builder = Options.builder();
    for (Setting setting : values()) {
      take(arguments, setting.option, text -> setting.apply(text, builder));
    }
    if (arguments.has(CHECKPOINT_EVERY.option) && !arguments.has(CHECKPOINT.option)) {
      throw new UsageException("cleave: --checkpoint-every needs --checkpoint FILE");
    }
    return builder.build();
  }

  /** Hands on an option's value, if it has one, and names the option if the value is refused. */
  static void take(Arguments arguments, String option, Consumer<String> taker) {
    Optional<String> text = arguments.value(option);
    try {
      text.ifPresent(taker);
    } catch (IllegalArgumentException e) {
      throw new UsageException("cleave: " + option + " " + text.orElse("") + ": " + e.getMessage());
    }
  }

  String option() {
    return option;
  }

  void declare(Syntax syntax) {
    syntax.option(option, label, description);
  }

  /**
   * Sets this option from its text.
   *
   * @throws IllegalArgumentException with a reason for the user, if the text is no value of it
   */
  void apply(String text, Options.Builder builder) {
    switch (this) {
      case METHOD -> builder.method(text);
      case GAP -> builder.gap(number(text));
      case ABS_GAP -> builder.absoluteGap(number(text));
      case TIME_LIMIT -> {
        if (!NO_LIMIT.contains(text.strip().toLowerCase(Locale.ROOT))) {
          builder.timeLimit(seconds(text));
        }
      }
      case NODE_LIMIT -> builder.nodeLimit((long) wholeNumber(text));
      case THREADS -> builder.threads((int) wholeNumber(text));
      case CHECKPOINT -> builder.checkpoint(Arguments.toPath(text));
      case CHECKPOINT_EVERY -> builder.checkpointInterval(seconds(text));
      case RESUME -> builder.resume(Arguments.toPath(text));
      case CUTOFF -> builder.cutoff(number(text));
      case TARGET -> builder.target(number(text));
      case SEED -> builder.seed((long) wholeNumber(text));
    }
  }

  /** Double.parseDouble would also take "1d", which reads as a day. */
  static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          text.contains(",") ? "write a number with a point, and no comma" : "expected a number",
          e);
    }
  }

  static double wholeNumber(String text) {
    double number = number(text);
    if (number != Math.rint(number)) {
      throw new IllegalArgumentException("expected a whole number");
    }
    return number;
  }

  private static Duration seconds(String text) {
    return Duration.ofNanos(Math.round(number(text) * 1e9));
  }
}
