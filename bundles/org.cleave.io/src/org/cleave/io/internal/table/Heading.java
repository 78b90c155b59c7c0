package org.cleave.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;

/**
 * The row of a file that names its columns. It is found by the names that a table needs, which also
 * tells it from a title above it, and shows the separator.
 *
 * @param position its index among the rows, or −1 if the file has none
 */
record Heading(char separator, List<Csv.Row> rows, int position, List<String> names) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  static Heading find(Source source, Dialect dialect, List<String> needed, Reading reading) {
    Heading nearest = null;
    long most = -1;
    for (char separator : dialect.separator() == null ? SEPARATORS : List.of(dialect.separator())) {
      List<Csv.Row> rows = Csv.read(source, separator, dialect.quote(), reading);
      if (!dialect.hasHeading()) {
        return new Heading(separator, rows, -1, new ArrayList<>(needed));
      }
      for (int k = 0; k < rows.size(); k++) {
        reading.tick();
        long found = namesIn(rows.get(k), needed);
        if (found > most && !rows.get(k).isBlank()) {
          most = found;
          nearest = new Heading(separator, rows, k, rows.get(k).cells());
        }
        if (nearest != null && most == needed.size()) {
          return nearest;
        }
      }
    }
    if (nearest == null) {
      throw source.cutShort("a row of headings");
    }
    throw nearest.lacking(needed, source);
  }

  /** Counts the names that a row has. */
  static long namesIn(Csv.Row row, List<String> names) {
    List<String> cells = row.cells().stream().map(Heading::loosely).toList();
    return names.stream().filter(name -> cells.contains(loosely(name))).count();
  }

  /**
   * Returns the column of a name, or −1. It may differ in letter case, blanks and underscores,
   * unless it is just what another of the table's names asks for.
   */
  int columnOf(String name, List<String> all, Source source) {
    List<Integer> columns = columnsWhere(name::equals);
    if (columns.isEmpty()) {
      columns = columnsWhere(cell -> loosely(cell).equals(loosely(name)) && !all.contains(cell));
    }
    if (columns.size() > 1) {
      throw fault(source, "more than one column is headed " + Source.quote(name));
    }
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  Fault lacking(List<String> needed, Source source) {
    List<String> absent =
        needed.stream()
            .filter(name -> columnOf(name, needed, source) < 0)
            .map(Source::quote)
            .toList();
    return fault(
        source,
        "no column is headed "
            + String.join(" or ", absent)
            + "; this row has "
            + Source.quote(String.join(separator + " ", names)));
  }

  private Fault fault(Source source, String reason) {
    return source.fault(position < 0 ? 0 : rows.get(position).offset(), reason);
  }

  private List<Integer> columnsWhere(Predicate<String> test) {
    return IntStream.range(0, names.size())
        .filter(k -> test.test(Cells.text(names.get(k))))
        .boxed()
        .toList();
  }

  private static String loosely(String name) {
    return Cells.text(name)
        .toLowerCase(Locale.ROOT)
        .replace(" ", "")
        .replace("_", "")
        .replace("\u00a0", "");
  }
}
