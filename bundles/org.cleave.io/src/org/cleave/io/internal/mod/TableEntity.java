package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.io.internal.table.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * A table, or an indexed collection of them: which file, and what each of its columns stands for.
 */
final class TableEntity extends Entity {
  /** Which way values go. */
  enum Direction {
    IN,
    OUT,
    INOUT
  }

  /** A key column, and the slot of the dummy that stands for its item. */
  record Key(Formula heading, int slot) {}

  /** The set of the keys, which a reading may fill and a writing may run through. */
  record KeySet(Formula members, Direction direction) {}

  /** A column of values. */
  record Field(Column values, Formula heading, Direction direction) {}

  /**
   * Fields that are there once for each member of an indexing, as in {t in T} &lt;make[p,t]&gt;.
   */
  record Spread(Indexing over, List<Items<Field>> fields) {}

  /**
   * One column of the file.
   *
   * @param isPerRow whether its formula is evaluated for each row, and has no indexing of its own
   */
  record Placed(Field field, String heading, boolean isPerRow, Indexing spread, Tuple member) {}

  final List<Formula> strings = new ArrayList<>();
  final List<Key> keys = new ArrayList<>();
  final List<Spread> spreads = new ArrayList<>();
  @Nullable KeySet keySet;

  TableEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    throw use.fault(name + " is a table, and has no value");
  }

  /** An instance with no file of its own has its subscripts in the name, as in plan.north.csv. */
  Dialect dialect(Tuple instance, Scope scope) {
    StringBuilder stem = new StringBuilder(name);
    instance.items().forEach(item -> stem.append('.').append(Tuple.text(item)));
    try {
      return Dialect.of(stem + ".csv", strings.stream().map(text -> textOf(text, scope)).toList());
    } catch (IllegalArgumentException e) {
      throw place.fault(String.valueOf(e.getMessage()));
    }
  }

  List<String> keyHeadings(Scope scope) {
    return keys.stream().map(key -> textOf(key.heading(), scope)).toList();
  }

  /** Lists the columns of values, in order. */
  List<Placed> columns(Scope scope) {
    List<Placed> columns = new ArrayList<>();
    for (Spread spread : spreads) {
      for (Cursor cursor = spread.over().open(scope); cursor.next(); ) {
        Tuple member = cursor.member();
        for (Items<Field> fields : spread.fields()) {
          fields.forEachLeaf(
              0,
              (field, outer) ->
                  columns.add(
                      new Placed(
                          field,
                          textOf(field.heading(), scope),
                          outer + field.values().dimension() == 0,
                          spread.over(),
                          member)));
        }
      }
    }
    return columns;
  }

  /** Sets the dummies of the key columns and of their set. */
  void turnTo(Tuple key, Scope scope) {
    if (keySet != null && keySet.members() instanceof Indexing indexing) {
      indexing.recall(key, scope);
    }
    for (int k = 0; k < keys.size(); k++) {
      scope.set(keys.get(k).slot(), key.get(k));
    }
  }

  static String textOf(Formula text, Scope scope) {
    return Tuple.text(text.item(scope));
  }
}
