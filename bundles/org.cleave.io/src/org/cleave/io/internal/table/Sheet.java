package org.cleave.io.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cleave.io.internal.common.Encodings;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/** A table in a CSV file, whose rows are told apart by their key columns. */
public final class Sheet {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum):?");

  private final Source source;
  private final Dialect dialect;
  private final Heading heading;
  private final Cells cells;
  private final Cells newCells;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> keys;
  private final Map<Tuple, Csv.Row> rows = new LinkedHashMap<>();

  /**
   * Reads a file.
   *
   * @param needed the columns that it must have, besides the keys
   * @param optional those that are added if it lacks them
   */
  public Sheet(
      Source source,
      Dialect dialect,
      List<String> keys,
      List<String> needed,
      List<String> optional,
      Reading reading) {
    this.source = source;
    this.dialect = dialect;
    this.keys = keys;
    List<String> required = Stream.concat(keys.stream(), needed.stream()).toList();
    List<String> all = Stream.concat(required.stream(), optional.stream()).toList();
    heading = Heading.find(source, dialect, required, reading);
    for (String name : all) {
      int column = heading.columnOf(name, all, source);
      if (column >= 0) {
        columns.put(name, column);
      } else if (required.contains(name)) {
        throw heading.lacking(required, source);
      }
    }
    List<Csv.Row> body =
        heading.rows().stream()
            .skip(heading.position() + 1L)
            .filter(row -> !row.isBlank())
            .toList();
    body.forEach(row -> requireShape(row, required));
    Set<Character> marks = decimalMarks(body, needed.isEmpty());
    // Spreadsheets part cells by semicolons where the comma is the decimal mark.
    boolean suggestsComma = marks.isEmpty() && heading.separator() == ';';
    cells =
        new Cells(
            marks.size() == 1 ? marks.iterator().next() : null, marks.isEmpty() && !suggestsComma);
    newCells = suggestsComma ? new Cells(',', false) : cells;
    for (Csv.Row row : body) {
      reading.tick();
      index(row);
      if (!keys.isEmpty() && TOTAL.matcher(Cells.text(cell(row, column(keys.get(0))))).matches()) {
        reading.warnOnce(
            "totals in " + source.name(),
            source,
            row.offset(),
            "this looks like a row of totals, and is read as data; if it is one, delete it");
      }
    }
  }

  /** Writes a new file. A value that is no Double or String leaves its cell empty. */
  public static void write(
      Path file, Dialect dialect, List<String> names, List<? extends List<?>> values)
      throws IOException {
    Cells cells = new Cells(dialect.decimalMark(), true);
    List<List<String>> rows = new ArrayList<>();
    if (dialect.hasHeading()) {
      rows.add(names.stream().map(cells::of).toList());
    }
    values.forEach(row -> rows.add(row.stream().map(cells::of).toList()));
    Csv.write(file, rows, Objects.requireNonNullElse(dialect.separator(), ','), dialect.quote());
  }

  private void requireShape(Csv.Row row, List<String> required) {
    int width = heading.names().size();
    while (width > 0
        && Encodings.line(heading.names().get(width - 1)).isEmpty()
        && heading.separator() == ',') {
      width--;
    }
    int size = row.cells().size();
    if (size > width && !new Csv.Row(0, row.cells().subList(width, size)).isBlank()) {
      String cause =
          heading.separator() == ','
              ? "; is there a decimal comma, or a comma in a text without quotes?"
              : "";
      throw fault(
          row, "this row has " + size + " cells, but there are " + width + " headings" + cause);
    }
    for (String name : required) {
      if (column(name) >= size) {
        throw fault(
            row,
            "this row ends before the column "
                + Source.quote(name)
                + "; is it a note, or is the file cut short?");
      }
    }
    if (!required.isEmpty()
        && Heading.namesIn(row, required) == required.size()
        && dialect.hasHeading()) {
      throw fault(row, "this row repeats the headings; keep one table in a file");
    }
  }

  private Set<Character> decimalMarks(List<Csv.Row> body, boolean looksAtAllColumns) {
    if (dialect.decimalMark() != null) {
      return Set.of(dialect.decimalMark());
    }
    return Cells.marksShownBy(
        body.stream()
            .flatMap(
                row ->
                    looksAtAllColumns
                        ? row.cells().stream()
                        : columns.values().stream().map(k -> cell(row, k))));
  }

  private void index(Csv.Row row) {
    Object[] items = new Object[keys.size()];
    for (int k = 0; k < items.length; k++) {
      if (Encodings.line(cell(row, column(keys.get(k)))).isEmpty()) {
        throw fault(row, "this row has nothing in the key column " + Source.quote(keys.get(k)));
      }
      items[k] = read(row, keys.get(k), cells::item);
    }
    Tuple key = new Tuple(items);
    Csv.Row earlier = rows.putIfAbsent(key, row);
    if (earlier != null) {
      throw fault(
          row,
          keys.isEmpty()
              ? "a table with no key has one row"
              : "the key " + key + " is on line " + fault(earlier, "").line() + " too");
    }
  }

  public Set<Tuple> keys() {
    return rows.keySet();
  }

  public Place placeOf(Tuple key) {
    return new Place(source, row(key).offset(), row(key).offset());
  }

  /** Returns a cell's value, or null if it is empty. */
  public @Nullable Object value(Tuple key, String name, boolean isSymbolic) {
    Csv.Row row = row(key);
    return Cells.isEmpty(cell(row, column(name)))
        ? null
        : read(row, name, isSymbolic ? cells::item : cells::number);
  }

  /** Adds a row at the end, unless there is one with this key. */
  public void addRow(Tuple key) {
    if (!rows.containsKey(key)) {
      Csv.Row added = new Csv.Row(0, new ArrayList<>());
      rows.put(key, added);
      heading.rows().add(added);
      for (int k = 0; k < keys.size(); k++) {
        put(key, keys.get(k), key.get(k));
      }
    }
  }

  /** Sets a cell. A column that is new is added on the right. */
  public void put(Tuple key, String name, @Nullable Object value) {
    if (!columns.containsKey(name)) {
      columns.put(name, heading.names().size());
      heading.names().add(cells.of(name));
    }
    List<String> row = row(key).cells();
    widen(row);
    row.set(column(name), newCells.of(value));
  }

  /** Writes it back, with its separator, its decimal mark and all that was not set. */
  public void save(Path file) throws IOException {
    rows.values().forEach(row -> widen(row.cells()));
    Csv.write(
        file,
        heading.rows().stream().map(Csv.Row::cells).toList(),
        heading.separator(),
        dialect.quote());
  }

  private void widen(List<String> row) {
    row.addAll(Collections.nCopies(Math.max(0, heading.names().size() - row.size()), ""));
  }

  private Object read(Csv.Row row, String name, Function<String, Object> reader) {
    String cell = cell(row, column(name));
    try {
      return reader.apply(cell);
    } catch (IllegalArgumentException e) {
      throw fault(
          row, Source.quote(cell) + " in the column " + Source.quote(name) + " " + e.getMessage());
    }
  }

  private Csv.Row row(Tuple key) {
    return Objects.requireNonNull(rows.get(key));
  }

  private int column(String name) {
    return Objects.requireNonNull(columns.get(name));
  }

  private static String cell(Csv.Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  private Fault fault(Csv.Row row, String reason) {
    return source.fault(row.offset(), reason);
  }
}
