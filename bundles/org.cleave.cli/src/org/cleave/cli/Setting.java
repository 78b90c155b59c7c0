package org.cleave.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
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
  RESUME("--resume", "FILE", "Go on from a checkpoint of the same model.");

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
      Optional<String> text = arguments.value(setting.option);
      try {
        if (text.isPresent()) {
          setting.apply(text.get(), builder);
        }
      } catch (IllegalArgumentException e) {
        throw new UsageException(
            "cleave: " + setting.option + " " + text.orElse("") + ": " + e.getMessage());
      }
    }
    if (arguments.has(CHECKPOINT_EVERY.option) && !arguments.has(CHECKPOINT.option)) {
      throw new UsageException("cleave: --checkpoint-every needs --checkpoint FILE");
    }
    return builder.build();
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
      case TIME_LIMIT -> builder.timeLimit(seconds(text));
      case NODE_LIMIT -> builder.nodeLimit((long) wholeNumber(text));
      case THREADS -> builder.threads((int) wholeNumber(text));
      case CHECKPOINT -> builder.checkpoint(Arguments.toPath(text));
      case CHECKPOINT_EVERY -> builder.checkpointInterval(seconds(text));
      case RESUME -> builder.resume(Arguments.toPath(text));
    }
  }

  /** Double.parseDouble would also take "1d", which reads as a day. */
  private static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          text.contains(",") ? "write a number with a point, and no comma" : "expected a number",
          e);
    }
  }

  private static double wholeNumber(String text) {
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
