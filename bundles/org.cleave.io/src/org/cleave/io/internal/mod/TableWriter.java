package org.cleave.io.internal.mod;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.TableEntity.Direction;
import org.cleave.io.internal.mod.TableEntity.Placed;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.io.internal.table.Dialect;
import org.cleave.io.internal.table.Sheet;

/**
 * Carries out "write table". A table that is output alone replaces its file. Any other changes its
 * own cells in the file, and keeps the rest.
 */
final class TableWriter {
  private final TableEntity table;
  private final Tuple instance;
  private final Script script;
  private final Scope scope;

  /** The values of the columns that are written, by heading and key. */
  private final Map<String, Map<Tuple, Object>> values = new LinkedHashMap<>();

  TableWriter(TableEntity table, Tuple instance, Script script, Place command) {
    this.table = table;
    this.instance = instance;
    this.script = script;
    scope = table.scopeAt(instance, command);
  }

  void write() {
    List<Placed> all = table.columns(scope);
    List<Placed> columns =
        all.stream().filter(column -> column.field().direction() != Direction.IN).toList();
    TableEntity.KeySet keySet = table.keySet;
    if (columns.isEmpty() && (keySet == null || keySet.direction() == Direction.IN)) {
      throw table.place.fault(table.name + " has nothing to write; mark it or a column OUT");
    }
    List<Tuple> keys = evaluate(columns);
    Dialect dialect = table.dialect(instance, scope);
    boolean isAlsoInput =
        all.stream().anyMatch(column -> column.field().direction() != Direction.OUT)
            || (keySet != null && keySet.direction() != Direction.OUT);
    Path file =
        script.folder.toWrite(dialect.file(), table.place, isAlsoInput || dialect.overwrites());
    try {
      if (isAlsoInput
          && !dialect.overwrites()
          && Files.isRegularFile(file)
          && Files.size(file) > 0) {
        update(file, dialect, keys, all);
      } else {
        replace(file, dialect, keys);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Fills the columns, and returns the keys of the rows. */
  private List<Tuple> evaluate(List<Placed> columns) {
    for (Placed column : columns) {
      if (values.put(column.heading(), new LinkedHashMap<>()) != null
          || table.keyHeadings(scope).contains(column.heading())) {
        throw column
            .field()
            .values()
            .place()
            .fault(
                "another column is headed "
                    + Source.quote(column.heading())
                    + "; give this one its own heading after ~");
      }
    }
    for (TableEntity.Spread spread : table.spreads) {
      for (Cursor cursor = spread.over().open(scope); cursor.next(); ) {
        spread
            .fields()
            .forEach(fields -> fields.forEach(scope, Tuple.EMPTY, this::evaluateIndexed));
      }
    }
    List<Tuple> keys = keys(columns);
    for (Placed column : columns) {
      column.spread().recall(column.member(), scope);
      for (int k = 0; k < keys.size() && column.isPerRow(); k++) {
        table.turnTo(keys.get(k), scope);
        column.field().values().forEach(scope, keys.get(k), valuesOf(column.heading())::put);
      }
    }
    return keys;
  }

  private void evaluateIndexed(TableEntity.Field field, Tuple outer) {
    if (field.direction() != Direction.IN && outer.size() + field.values().dimension() > 0) {
      field
          .values()
          .forEach(scope, outer, valuesOf(TableEntity.textOf(field.heading(), scope))::put);
    }
  }

  private Map<Tuple, Object> valuesOf(String heading) {
    return values.computeIfAbsent(heading, absent -> new LinkedHashMap<>());
  }

  /** The rows are those of the key set, or else all that any column has a value for. */
  private List<Tuple> keys(List<Placed> columns) {
    TableEntity.KeySet keySet = table.keySet;
    boolean hasIndexedColumn = columns.stream().anyMatch(column -> !column.isPerRow());
    Set<Tuple> keys = new LinkedHashSet<>();
    if (keySet != null && (keySet.direction() != Direction.IN || !hasIndexedColumn)) {
      Members members = keySet.members().members(scope);
      table.model.evaluation().iterate(members.size(), table.place);
      for (long k = 0; k < members.size(); k++) {
        keys.add(members.get(k));
      }
    } else if (table.keys.isEmpty()) {
      keys.add(Tuple.EMPTY);
    } else if (hasIndexedColumn) {
      values.values().forEach(column -> keys.addAll(column.keySet()));
    } else {
      throw table.place.fault(
          "nothing says which rows "
              + table.name
              + " has; name their set before the keys, as in S -> [key]");
    }
    return List.copyOf(keys);
  }

  private void replace(Path file, Dialect dialect, List<Tuple> keys) throws IOException {
    List<String> headings = new ArrayList<>(table.keyHeadings(scope));
    headings.addAll(values.keySet());
    List<List<Object>> rows = new ArrayList<>();
    for (Tuple key : keys) {
      List<Object> row = new ArrayList<>(key.items());
      values.values().forEach(column -> row.add(column.getOrDefault(key, "")));
      rows.add(row);
    }
    Sheet.write(file, dialect, headings, rows);
  }

  private void update(Path file, Dialect dialect, List<Tuple> keys, List<Placed> all)
      throws IOException {
    if (!dialect.hasHeading()) {
      throw table.place.fault(
          "a file with no headings cannot be changed in place; mark the table OUT, or add \"overwrite\"");
    }
    Reading reading = table.model.evaluation().reading();
    List<String> needed =
        all.stream()
            .filter(column -> column.field().direction() == Direction.IN)
            .map(Placed::heading)
            .toList();
    Sheet sheet =
        new Sheet(
            Source.load(file, reading),
            dialect,
            table.keyHeadings(scope),
            needed,
            List.copyOf(values.keySet()),
            reading);
    for (Tuple key : keys) {
      sheet.addRow(key);
      values.forEach((heading, column) -> sheet.put(key, heading, column.get(key)));
    }
    sheet.save(file);
  }
}
