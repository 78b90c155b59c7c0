package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Printf;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/** Lays out what one display command shows. Neighbours with as many subscripts share a table. */
final class Display {
  private static final int DEFAULT_DIGITS = 6;

  /** One item's values. */
  private record Shown(String label, int dimension, boolean holdsSets, Map<Tuple, Object> values) {}

  private final Model model;
  private final Selection options;
  private final StringBuilder text = new StringBuilder();

  Display(Model model) {
    this.model = model;
    options = model.selection;
  }

  String of(List<Items<Column>> items, Scope scope) {
    List<Shown> all = evaluate(items, scope);
    for (int from = 0, to = 1; from < all.size(); from = to++) {
      Shown first = all.get(from);
      while (to < all.size()
          && !first.holdsSets()
          && !all.get(to).holdsSets()
          && all.get(to).dimension() == first.dimension()) {
        to++;
      }
      if (first.holdsSets()) {
        first
            .values()
            .forEach(
                (key, set) ->
                    set(key.subscripting(first.label()), set, items.get(0).over().place()));
      } else if (first.dimension() == 0) {
        all.subList(from, to)
            .forEach(
                scalar ->
                    text.append(
                        scalar.label() + " = " + spell(scalar.values().get(Tuple.EMPTY)) + "\n"));
      } else {
        table(all.subList(from, to));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static List<Shown> evaluate(List<Items<Column>> items, Scope scope) {
    Map<Column, Shown> all = new LinkedHashMap<>();
    for (Items<Column> item : items) {
      item.forEachLeaf(
          0,
          (column, outer) ->
              all.put(
                  column,
                  new Shown(
                      column.label(),
                      outer + column.dimension(),
                      column.holdsSets(),
                      new LinkedHashMap<>())));
      item.forEach(
          scope,
          Tuple.EMPTY,
          (column, key) ->
              column.forEach(scope, key, Objects.requireNonNull(all.get(column)).values()::put));
    }
    return List.copyOf(all.values());
  }

  private void set(String label, Object set, Place place) {
    if (set instanceof NoValue none) {
      throw none;
    }
    Members members = (Members) set;
    model.evaluation().iterate(members.size(), place);
    text.append("set ").append(label).append(" :=");
    for (long k = 0; k < members.size(); k++) {
      List<String> items = cells(members.get(k));
      text.append(' ')
          .append(items.size() == 1 ? items.get(0) : "(" + String.join(",", items) + ")");
    }
    text.append(";\n");
  }

  private void table(List<Shown> columns) {
    Set<Tuple> keys = new LinkedHashSet<>();
    columns.forEach(column -> keys.addAll(column.values().keySet()));
    int dimension = columns.get(0).dimension();
    List<List<String>> rows = new ArrayList<>();
    if (columns.size() == 1) {
      text.append(columns.get(0).label()).append(dimension == 1 ? " [*] :=\n" : " :=\n");
    } else {
      List<String> heading = new ArrayList<>(Collections.nCopies(dimension, ""));
      heading.set(0, ":");
      columns.forEach(column -> heading.add(column.label()));
      heading.add(":=");
      rows.add(heading);
    }
    boolean omitsZeros = options.number("omit_zero_rows", 0) != 0;
    for (Tuple key : keys) {
      List<String> values =
          columns.stream().map(column -> spell(column.values().get(key))).toList();
      if (!omitsZeros
          || !values.stream().allMatch(value -> value.equals("0") || value.equals("."))) {
        List<String> row = cells(key);
        row.addAll(values);
        rows.add(row);
      }
    }
    align(rows, dimension);
    text.append(";\n");
  }

  /** Subscripts stand on the left of their columns, and values on the right. */
  private void align(List<List<String>> rows, int subscripts) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < row.size(); k++) {
        widths[k] = Math.max(widths[k], row.get(k).length());
      }
    }
    for (List<String> row : rows) {
      for (int k = 0; k < row.size(); k++) {
        String padding = " ".repeat(widths[k] - row.get(k).length());
        text.append(k == 0 ? "" : "  ")
            .append(k < subscripts ? row.get(k) + padding : padding + row.get(k));
      }
      text.append('\n');
    }
  }

  private static List<String> cells(Tuple key) {
    return key.items().stream()
        .map(Printf::asData)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private String spell(@Nullable Object value) {
    if (value instanceof Double number) {
      int digits = (int) options.number("display_precision", DEFAULT_DIGITS);
      return Math.abs(number) < options.number("display_eps", 0)
          ? "0"
          : Printf.general(number, digits);
    }
    return value instanceof String word ? Printf.asData(word) : ".";
  }
}
