package org.cleave.report.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cleave.report.internal.run.Solution;
import org.cleave.report.internal.sheet.Sheet.Column;
import org.cleave.report.internal.sheet.Sheet.Row;

/**
 * Lays out variables with two subscripts as tables, the first subscript down and the second across.
 * It goes by their names, such as ship['north',3] or ship(north,3), so it serves every format.
 */
public final class Crosstabs {
  /** A wider table is turned, and one that is wide both ways is left to the list. */
  static final int MAX_COLUMNS = 40;

  private static final String ITEM = "('(?:[^']++|'')*+'|[^,'\\[\\]()]++)";
  private static final Pattern TWO_SUBSCRIPTS =
      Pattern.compile("([^\\[(]++)[\\[(]" + ITEM + "," + ITEM + "[\\])]");
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");

  private record Cell(String down, String across, Solution.Entry entry) {}

  private Crosstabs() {}

  /** Returns a table for each such variable, by its name. */
  public static Map<String, Sheet> of(Solution solution) {
    Map<String, List<Cell>> families = new LinkedHashMap<>();
    for (Solution.Entry entry : solution.entries()) {
      Matcher name = TWO_SUBSCRIPTS.matcher(entry.variable().name());
      if (name.matches()) {
        families
            .computeIfAbsent(name.group(1), family -> new ArrayList<>())
            .add(new Cell(name.group(2), name.group(3), entry));
      }
    }
    Map<String, Sheet> tables = new LinkedHashMap<>();
    families.forEach(
        (name, cells) ->
            table(name, cells, Cell::down, Cell::across, "")
                .or(
                    () ->
                        table(
                            name,
                            cells,
                            Cell::across,
                            Cell::down,
                            "The second subscript runs down."))
                .ifPresent(table -> tables.put(name, table)));
    return tables;
  }

  private static Optional<Sheet> table(
      String name,
      List<Cell> cells,
      Function<Cell, String> down,
      Function<Cell, String> across,
      String remark) {
    List<String> heads = cells.stream().map(across).distinct().limit(MAX_COLUMNS + 1).toList();
    if (heads.size() > MAX_COLUMNS) {
      return Optional.empty();
    }
    Map<String, Object[]> lines = new LinkedHashMap<>();
    Set<String> nonzero = new HashSet<>();
    for (Cell cell : cells) {
      Object[] line =
          lines.computeIfAbsent(down.apply(cell), item -> blankLine(item, heads.size()));
      line[1 + heads.indexOf(across.apply(cell))] = Sheets.cell(cell.entry());
      if (!Sheets.isZero(cell.entry().value())) {
        nonzero.add(down.apply(cell));
      }
    }
    List<Column> columns = new ArrayList<>(List.of(new Column(name, name, false)));
    heads.stream()
        .map(Crosstabs::label)
        .forEach(head -> columns.add(new Column(head.toString(), head, true)));
    List<Row> rows = new ArrayList<>();
    lines.forEach((item, line) -> rows.add(new Row(List.of(line), !nonzero.contains(item))));
    return Optional.of(new Sheet(columns, rows, "zeros", remark));
  }

  private static Object[] blankLine(String item, int width) {
    Object[] line = new Object[1 + width];
    Arrays.fill(line, Double.NaN);
    line[0] = label(item);
    return line;
  }

  private static Object label(String item) {
    if (item.startsWith("'")) {
      return item.substring(1, item.length() - 1).replace("''", "'");
    }
    return WHOLE.matcher(item).matches() ? (Object) Long.valueOf(item) : item;
  }
}
