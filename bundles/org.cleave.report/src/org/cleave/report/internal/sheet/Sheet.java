package org.cleave.report.internal.sheet;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cleave.report.internal.text.Numbers;

/**
 * A table whose first column names its rows. A cell is a String, a Long, or a Double that is NaN
 * where there is no value.
 *
 * @param minorRows what the minor rows are, such as "zeros"; empty if no row can be one
 * @param remark a sentence that goes with the table, or says why it has no rows
 */
public record Sheet(List<Column> columns, List<Row> rows, String minorRows, String remark) {
  /**
   * A column's heading.
   *
   * @param key the cell that heads it in a spreadsheet
   */
  public record Column(String title, Object key, boolean isNumeric) {
    public static Column text(String title) {
      return new Column(title, title.toLowerCase(Locale.ROOT), false);
    }

    public static Column numeric(String title) {
      return new Column(title, title.toLowerCase(Locale.ROOT), true);
    }
  }

  /**
   * A row.
   *
   * @param isMinor whether it is of little interest, so that a view can hide it
   * @param isHeading whether it sums up the rows below it
   */
  public record Row(List<Object> cells, boolean isMinor, boolean isHeading) {
    public Row(List<Object> cells, boolean isMinor) {
      this(cells, isMinor, false);
    }

    /** Returns the cells for a person to read. */
    public String[] texts() {
      return cells.stream().map(Sheet::text).toArray(String[]::new);
    }
  }

  /** Returns a sheet with nothing but the reason for that. */
  public static Sheet empty(String remark) {
    return new Sheet(List.of(), List.of(), "", remark);
  }

  static String text(Object cell) {
    return cell instanceof Double number ? Numbers.value(number) : cell.toString();
  }

  public Sheet withRemark(String other) {
    return new Sheet(columns, rows, minorRows, other);
  }

  public Sheet withRows(List<Row> others) {
    return new Sheet(columns, others, minorRows, remark);
  }

  /** Leaves out the columns in which no row has anything. */
  public Sheet withoutBlankColumns() {
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(c -> rows.stream().anyMatch(row -> !isBlank(row.cells().get(c))))
            .toArray();
    return new Sheet(
        pick(columns, kept),
        rows.stream()
            .map(row -> new Row(pick(row.cells(), kept), row.isMinor(), row.isHeading()))
            .toList(),
        minorRows,
        remark);
  }

  private static boolean isBlank(Object cell) {
    return cell instanceof Double number ? number.isNaN() : cell.equals("");
  }

  private static <T> List<T> pick(List<T> all, int[] positions) {
    return IntStream.of(positions).mapToObj(all::get).toList();
  }
}
