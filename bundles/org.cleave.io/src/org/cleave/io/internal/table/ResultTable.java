package org.cleave.io.internal.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.FileBytes;
import org.cleave.io.internal.common.Numbers;

/** A result as a CSV file: a row for each value, and a column for each subscript. */
public final class ResultTable {
  /** AMPL quotes a subscript that is a string. Other programs leave it bare. */
  private static final Pattern SUBSCRIPT =
      Pattern.compile("\\G(?:'((?:[^']++|'')*+)'|([^,]*+))(,|$)");

  private record Row(String kind, String name, List<Object> subscripts, List<Double> values) {}

  private final List<String> valueHeadings;
  private final List<Row> rows = new ArrayList<>();

  public ResultTable(List<String> valueHeadings) {
    this.valueHeadings = valueHeadings;
  }

  /**
   * Adds a row for a name such as ship['Oslo',3]. NaN, or a value left out, leaves a cell empty.
   */
  public void add(String kind, String name, double... values) {
    int open = name.indexOf('[');
    boolean hasSubscripts = open > 0 && name.endsWith("]");
    List<Object> subscripts =
        hasSubscripts ? subscripts(name.substring(open + 1, name.length() - 1)) : List.of();
    rows.add(
        new Row(
            kind,
            hasSubscripts ? name.substring(0, open) : name,
            subscripts,
            Arrays.stream(values).boxed().toList()));
  }

  private static List<Object> subscripts(String text) {
    List<Object> items = new ArrayList<>();
    Matcher item = SUBSCRIPT.matcher(text);
    for (boolean more = true; more && item.find(); more = !item.group(3).isEmpty()) {
      if (item.group(1) != null) {
        items.add(item.group(1).replace("''", "'"));
      } else {
        String bare = item.group(2);
        double number = Numbers.parse(bare, 0, bare.length());
        items.add(
            Numbers.text(number).equals(bare) && !Double.isNaN(number) ? (Object) number : bare);
      }
    }
    return items;
  }

  public void write(Path file) throws IOException {
    int subscripts = rows.stream().mapToInt(row -> row.subscripts().size()).max().orElse(0);
    List<String> headings = new ArrayList<>(List.of("kind", "name"));
    IntStream.rangeClosed(1, subscripts).forEach(k -> headings.add("index" + k));
    headings.addAll(valueHeadings);
    List<List<Object>> cells = new ArrayList<>();
    for (Row row : rows) {
      List<Object> line = new ArrayList<>(List.of(row.kind(), row.name()));
      line.addAll(row.subscripts());
      line.addAll(Collections.nCopies(subscripts - row.subscripts().size(), ""));
      line.addAll(row.values());
      line.addAll(Collections.nCopies(headings.size() - line.size(), ""));
      cells.add(line);
    }
    Sheet.write(file, Dialect.of("result", List.of()), headings, cells);
  }

  /** Returns whether writing to a file would lose something other than an earlier result. */
  public static boolean wouldLose(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      return false;
    }
    try {
      String start = new String(FileBytes.head(file), StandardCharsets.ISO_8859_1);
      return !Pattern.compile("\\W*kind\\W+name").matcher(start).lookingAt();
    } catch (Fault unreadable) {
      return true;
    }
  }
}
