package org.cleave.report.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.report.internal.run.Solution;

/**
 * Which rows of a solution a table shows, and in which order.
 *
 * @param filter a text that the name must contain, in any case
 */
public record SolutionQuery(String filter, boolean hidesZeros, Order order, boolean isDescending) {
  /** All rows, in the model's order. */
  public static final SolutionQuery ALL = new SolutionQuery("", false, Order.MODEL, false);

  /** Values this close to zero are the solver's rounding errors. */
  private static final double ZERO = 1e-9;

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int PADDED_DIGITS = 12;

  /** What the rows are sorted by. */
  public enum Order {
    MODEL,
    NAME,
    VALUE,
    LOWER,
    UPPER
  }

  private record Named(String key, Solution.Entry entry) {}

  public List<Solution.Entry> select(Solution solution) {
    String wanted = filter.strip().toLowerCase(Locale.ROOT);
    Stream<Solution.Entry> rows =
        solution.entries().stream()
            .filter(row -> !hidesZeros || Math.abs(row.value()) > ZERO)
            .filter(row -> row.variable().name().toLowerCase(Locale.ROOT).contains(wanted));
    List<Solution.Entry> sorted = new ArrayList<>(sort(rows).toList());
    if (isDescending) {
      Collections.reverse(sorted);
    }
    return sorted;
  }

  private Stream<Solution.Entry> sort(Stream<Solution.Entry> rows) {
    return switch (order) {
      case MODEL -> rows;
      case NAME ->
          rows.map(row -> new Named(naturalKey(row.variable().name()), row))
              .sorted(Comparator.comparing(Named::key))
              .map(Named::entry);
      case VALUE -> rows.sorted(Comparator.comparingDouble(Solution.Entry::value));
      case LOWER -> rows.sorted(Comparator.comparingDouble(row -> row.variable().lower()));
      case UPPER -> rows.sorted(Comparator.comparingDouble(row -> row.variable().upper()));
    };
  }

  /** Pads the numbers in a name, so that x[2] comes before x[10]. */
  private static String naturalKey(String name) {
    Matcher numbers = DIGITS.matcher(name.toLowerCase(Locale.ROOT));
    return numbers.replaceAll(
        number -> "0".repeat(Math.max(0, PADDED_DIGITS - number.group().length())) + "$0");
  }
}
