package org.cleave.ui.internal.solve;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cleave.engine.Contribution;
import org.cleave.engine.Options;
import org.cleave.report.internal.text.Numbers;
import org.cleave.ui.internal.CleavePlugin;

/**
 * An option of a solve as a user types it, in the view, a launch configuration or the preferences.
 */
public enum Setting {
  METHOD("Method", "An objective type, or auto for the best one that accepts the model"),
  GAP("Gap", "The relative gap at which a result is optimal: 1e-4, or 0.01%"),
  ABSOLUTE_GAP("Absolute gap", "The difference of value and bound at which a result is optimal"),
  TIME_LIMIT("Time limit, s", "Seconds, reading included; empty for no limit"),
  NODE_LIMIT("Node limit", "The most regions to bound; empty for no limit"),
  THREADS("Threads", "Empty for one on each core. One thread repeats exactly."),
  CUTOFF("Cutoff", "Search only for points that beat this objective value"),
  TARGET("Target", "Stop at the first point that is as good as this"),
  SOLUTIONS("Solutions", "The most solutions to list"),
  DUALS("Duals", "Whether to find duals and reduced costs at the best point"),
  CONFLICT("Conflict", "Whether to find why a model is infeasible, and its least relaxation");

  private static final String YES = "yes";
  private static final String NO = "no";
  private static final int ALL_DIGITS = 17;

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
    return switch (this) {
      case THREADS -> "";
      case DUALS, CONFLICT -> YES;
      default -> textIn(Options.defaults());
    };
  }

  /** Returns the text that gives this option the value that it has in some options. */
  public String textIn(Options options) {
    return switch (this) {
      case METHOD -> options.method();
      case GAP -> exactly(options.gap());
      case ABSOLUTE_GAP -> exactly(options.absoluteGap());
      case TIME_LIMIT ->
          options.timeLimit().map(limit -> exactly(limit.toNanos() / 1e9)).orElse("");
      case NODE_LIMIT ->
          options.nodeLimit() == Long.MAX_VALUE ? "" : Long.toString(options.nodeLimit());
      case THREADS -> Integer.toString(options.threads());
      case CUTOFF -> exactly(options.cutoff());
      case TARGET -> exactly(options.target());
      case SOLUTIONS -> Integer.toString(options.solutions());
      case DUALS -> options.duals() ? YES : NO;
      case CONFLICT -> options.conflict() ? YES : NO;
    };
  }

  /** Says what an empty field means. */
  public String whenEmpty() {
    return switch (this) {
      case TIME_LIMIT, NODE_LIMIT, CUTOFF, TARGET -> "none";
      case THREADS -> "all cores";
      case METHOD, GAP, ABSOLUTE_GAP, SOLUTIONS, DUALS, CONFLICT -> initial();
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
      case CUTOFF -> options.cutoff(number(text));
      case TARGET -> options.target(number(text));
      case SOLUTIONS -> options.solutions((int) whole(text));
      case DUALS -> options.duals(isYes(text));
      case CONFLICT -> options.conflict(isYes(text));
    };
  }

  /** Returns the texts that it can take now, or none if it is a number. */
  public List<String> choices() {
    if (this == METHOD) {
      Stream<String> types =
          CleavePlugin.get().solver().objectiveTypes().stream().map(Contribution::name);
      return Stream.concat(Stream.of(Options.AUTO), types).toList();
    }
    return this == DUALS || this == CONFLICT ? List.of(YES, NO) : List.of();
  }

  /** Returns the texts of the preferences. */
  public static Map<Setting, String> preferred() {
    Map<Setting, String> texts = new EnumMap<>(Setting.class);
    for (Setting setting : values()) {
      texts.put(setting, CleavePlugin.get().getPreferenceStore().getString(setting.key()));
    }
    return texts;
  }

  private static String exactly(OptionalDouble number) {
    return number.isPresent() ? exactly(number.getAsDouble()) : "";
  }

  private static String exactly(double number) {
    return Numbers.rounded(number, ALL_DIGITS);
  }

  private static boolean isYes(String text) {
    if (!text.equals(YES) && !text.equals(NO)) {
      throw new IllegalArgumentException("\"" + text + "\" is neither yes nor no");
    }
    return text.equals(YES);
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
