package org.cleave.ui.internal.solve;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cleave.engine.Contribution;
import org.cleave.engine.Options;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;

/** An option of a solve as a user types it, in the view or as a default in the preferences. */
public enum Setting {
  METHOD("Method", "An objective type, or auto for the best one that accepts the model"),
  GAP("Gap", "The relative gap at which a result is optimal: 1e-4, or 0.01%"),
  ABSOLUTE_GAP("Absolute gap", "The difference of value and bound at which a result is optimal"),
  TIME_LIMIT("Time limit, s", "Seconds, reading included; empty for no limit"),
  NODE_LIMIT("Node limit", "The most regions to bound; empty for no limit"),
  THREADS("Threads", "Empty for one on each core. One thread repeats exactly.");

  private final String label;
  private final String help;

  Setting(String label, String help) {
    this.label = label;
    this.help = help;
  }

  public String label() {
    return label;
  }

  public String help() {
    return help;
  }

  /** Returns the key of its preference. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the text that it has until the user changes the preference. */
  public String initial() {
    Options defaults = Options.defaults();
    return switch (this) {
      case METHOD -> defaults.method();
      case GAP -> Numbers.value(defaults.gap());
      case ABSOLUTE_GAP -> Numbers.value(defaults.absoluteGap());
      case TIME_LIMIT, NODE_LIMIT, THREADS -> "";
    };
  }

  /** Says what an empty field means. */
  public String whenEmpty() {
    return switch (this) {
      case TIME_LIMIT, NODE_LIMIT -> "none";
      case THREADS -> "all cores";
      case METHOD, GAP, ABSOLUTE_GAP -> initial();
    };
  }

  /** Says what is wrong with a text, if anything is. */
  public Optional<String> fault(String text) {
    try {
      apply(text, Options.builder());
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(label + ": " + e.getMessage() + ".");
    }
  }

  /**
   * Sets this option from a text, or leaves it if the text is empty.
   *
   * @throws IllegalArgumentException if the text is no valid value
   */
  public Options.Builder apply(String typed, Options.Builder options) {
    String text = typed.strip();
    if (text.isEmpty()) {
      return options;
    }
    return switch (this) {
      case METHOD -> options.method(text);
      case GAP ->
          options.gap(
              text.endsWith("%")
                  ? number(text.substring(0, text.length() - 1)) / 100
                  : number(text));
      case ABSOLUTE_GAP -> options.absoluteGap(number(text));
      case TIME_LIMIT -> options.timeLimit(Duration.ofNanos((long) (1e9 * number(text))));
      case NODE_LIMIT -> options.nodeLimit((long) whole(text));
      case THREADS -> options.threads((int) whole(text));
    };
  }

  /** Returns the names that {@link #METHOD} can take now. */
  public static List<String> methods() {
    Stream<String> types =
        CleavePlugin.get().solver().objectiveTypes().stream().map(Contribution::name);
    return Stream.concat(Stream.of(Options.AUTO), types).toList();
  }

  private static double whole(String text) {
    double number = number(text);
    if (number != Math.rint(number)) {
      throw new IllegalArgumentException(text + " is not a whole number");
    }
    return number;
  }

  private static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      String advice = text.contains(",") ? "; write it with no comma, as 0.5 or 10000" : "";
      throw new IllegalArgumentException("\"" + text + "\" is not a number" + advice, e);
    }
  }
}
