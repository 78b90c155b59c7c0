package org.cleave.report.internal.sheet;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A sheet as text for a spreadsheet. Values have full precision, and an infinite or absent one is
 * empty. A name that would be taken for a formula, a number, a truth value or a date gets a leading
 * apostrophe.
 */
public final class Spreadsheet {
  /** Without it, Excel reads a CSV file in a legacy encoding. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final Pattern NOT_READ_AS_TEXT =
      Pattern.compile(
          "[^\\p{L}_].*|true|false"
              + "|(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?"
              + "|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)[-/., \\d]+",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private Spreadsheet() {}

  /** Returns the content of a CSV file (RFC 4180), to be saved as UTF-8. */
  public static String csv(Sheet sheet) {
    return BYTE_ORDER_MARK + table(sheet, ",", "\r\n");
  }

  /** Returns tab-separated lines, which is what spreadsheets take from the clipboard. */
  public static String clipboard(Sheet sheet) {
    return table(sheet, "\t", System.lineSeparator());
  }

  private static String table(Sheet sheet, String separator, String newline) {
    List<Object> heading = sheet.columns().stream().map(Sheet.Column::key).toList();
    return Stream.concat(Stream.of(heading), sheet.rows().stream().map(Sheet.Row::cells))
        .map(
            cells ->
                cells.stream()
                    .map(cell -> text(cell, separator))
                    .collect(Collectors.joining(separator, "", newline)))
        .collect(Collectors.joining());
  }

  private static String text(Object cell, String separator) {
    if (cell instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "";
    }
    String name = cell.toString();
    String text = NOT_READ_AS_TEXT.matcher(name).matches() ? "'" + name : name;
    // Where the comma is the decimal mark, spreadsheets split a CSV line at semicolons.
    boolean isPlain = Stream.of(separator, ";", "\"", "\t", "\n", "\r").noneMatch(text::contains);
    return isPlain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
