package org.cleave.report.internal.sheet;

import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which rows of a sheet are listed, and in which order.
 *
 * @param filter a text that the name must contain, in any case
 * @param sortColumn the column to sort by, or {@link #UNSORTED}
 */
public record SheetQuery(String filter, boolean hidesMinor, int sortColumn, boolean isDescending) {
  public static final int UNSORTED = -1;

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int PADDED_DIGITS = 12;

  /** A row with what it sorts by: numbers come first, then texts, then cells with no value. */
  private record Keyed(double number, String text, Sheet.Row row) {}

  public Sheet apply(Sheet sheet) {
    String wanted = filter.strip().toLowerCase(Locale.ROOT);
    Stream<Sheet.Row> rows =
        sheet.rows().stream()
            .filter(row -> !(hidesMinor && row.isMinor()))
            .filter(row -> row.cells().get(0).toString().toLowerCase(Locale.ROOT).contains(wanted));
    if (sortColumn == UNSORTED || sortColumn >= sheet.columns().size()) {
      return sheet.withRows(rows.toList());
    }
    Comparator<Keyed> rising = Comparator.comparingDouble(Keyed::number).thenComparing(Keyed::text);
    Comparator<Keyed> order =
        Comparator.comparing((Keyed keyed) -> Double.isNaN(keyed.number()))
            .thenComparing(isDescending ? rising.reversed() : rising);
    return sheet.withRows(rows.map(this::keyed).sorted(order).map(Keyed::row).toList());
  }

  private Keyed keyed(Sheet.Row row) {
    Object cell = row.cells().get(sortColumn);
    return cell instanceof Number number
        ? new Keyed(number.doubleValue(), "", row)
        : new Keyed(Double.POSITIVE_INFINITY, naturalKey(cell.toString()), row);
  }

  /** Pads the numbers in a name, so that x[2] comes before x[10]. */
  private static String naturalKey(String name) {
    Matcher numbers = DIGITS.matcher(name.toLowerCase(Locale.ROOT));
    return numbers.replaceAll(
        number -> "0".repeat(Math.max(0, PADDED_DIGITS - number.group().length())) + "$0");
  }
}
