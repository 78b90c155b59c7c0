package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.TableEntity.Direction;
import org.cleave.io.internal.mod.TableEntity.Placed;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.io.internal.table.Dialect;
import org.cleave.io.internal.table.Sheet;

/** Carries out "read table". An empty cell gives no value. */
final class TableReader {
  private final TableEntity table;
  private final Tuple instance;
  private final Script script;
  private final Scope scope;

  TableReader(TableEntity table, Tuple instance, Script script, Place command) {
    this.table = table;
    this.instance = instance;
    this.script = script;
    scope = table.scopeAt(instance, command);
  }

  void read() {
    List<Placed> columns =
        table.columns(scope).stream()
            .filter(column -> column.field().direction() != Direction.OUT)
            .toList();
    TableEntity.KeySet keySet = table.keySet;
    boolean fillsSet = keySet != null && keySet.direction() != Direction.OUT;
    if (columns.isEmpty() && !fillsSet) {
      throw table.place.fault(
          table.name + " has nothing to read; mark a column IN, or write S <- before the keys");
    }
    Dialect dialect = table.dialect(instance, scope);
    Sheet sheet =
        new Sheet(
            script.load(dialect.file(), table.place),
            dialect,
            table.keyHeadings(scope),
            columns.stream().map(Placed::heading).toList(),
            List.of(),
            table.model.evaluation().reading());
    if (keySet != null && fillsSet) {
      fill(keySet.members(), sheet);
    }
    for (Placed column : columns) {
      column.spread().recall(column.member(), scope);
      read(column, sheet);
    }
  }

  private void fill(Formula keySet, Sheet sheet) {
    if (!(keySet instanceof Reference named) || !(named.target() instanceof SetEntity set)) {
      throw keySet
          .place()
          .fault("only a declared set can take the keys; name one, or leave this out");
    }
    Members.Listed members = new Members.Listed();
    sheet.keys().forEach(key -> members.add(key, named.place()));
    set.given.refill(named.subscripts(scope), members, named.place());
    table.model.changed(set);
  }

  private void read(Placed column, Sheet sheet) {
    Column values = column.field().values();
    Reference formula =
        column.isPerRow()
                && values instanceof Column.Computed computed
                && computed.formula() instanceof Reference named
            ? named
            : null;
    Reference.Target target =
        values instanceof Column.Whole whole && whole.dimension() == table.keys.size()
            ? whole.target()
            : formula == null ? null : formula.target();
    if (!(target instanceof ValuedEntity entity) || entity.definition != null) {
      throw values
          .place()
          .fault(Source.quote(values.label()) + " cannot be given values; mark this column OUT");
    }
    if (entity.domain.dimension() == 0 && sheet.keys().size() > 1) {
      throw values
          .place()
          .fault(
              entity.name + " takes one value, but the table has " + sheet.keys().size() + " rows");
    }
    boolean isSymbolic = entity instanceof ParameterEntity parameter && parameter.symbolic;
    for (Tuple key : sheet.keys()) {
      Object value = sheet.value(key, column.heading(), isSymbolic);
      if (value != null) {
        table.turnTo(key, scope);
        entity.given.refill(
            formula == null ? key : formula.subscripts(scope), value, sheet.placeOf(key));
      }
    }
    table.model.changed(entity);
  }
}
