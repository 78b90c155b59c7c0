package org.cleave.report.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.model.Variable;
import org.cleave.report.internal.run.Solution;

/**
 * A solution as text for a spreadsheet. Values have full precision, and an infinite bound is empty.
 * A name that would be taken for a formula, a number, a truth value or a date gets a leading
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
  public static String csv(List<Solution.Entry> entries) {
    return BYTE_ORDER_MARK + table(entries, ",", "\r\n");
  }

  /** Returns tab-separated lines, which is what spreadsheets take from the clipboard. */
  public static String clipboard(List<Solution.Entry> entries) {
    return table(entries, "\t", System.lineSeparator());
  }

  private static String table(List<Solution.Entry> entries, String separator, String newline) {
    StringBuilder text = new StringBuilder();
    text.append(String.join(separator, "variable", "value", "lower", "upper")).append(newline);
    for (Solution.Entry entry : entries) {
      Variable variable = entry.variable();
      text.append(
              String.join(
                  separator,
                  name(variable.name(), separator),
                  number(entry.value()),
                  number(variable.lower()),
                  number(variable.upper())))
          .append(newline);
    }
    return text.toString();
  }

  private static String name(String name, String separator) {
    String text = NOT_READ_AS_TEXT.matcher(name).matches() ? "'" + name : name;
    // Where the comma is the decimal mark, spreadsheets split a CSV line at semicolons.
    boolean isPlain = Stream.of(separator, ";", "\"", "\t", "\n", "\r").noneMatch(text::contains);
    return isPlain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }
}
