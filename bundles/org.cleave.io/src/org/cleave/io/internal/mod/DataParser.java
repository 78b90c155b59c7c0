package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * Parses one set, param or var statement of a data section. Each is a run of lists and tables, and
 * a template such as [a,*,*] gives the items that those after it leave out.
 */
final class DataParser {
  private final Lexer in;
  private final Model model;
  private final DataTokens tokens;
  private final List<ValuedEntity> columns = new ArrayList<>();
  private final Members.Listed members = new Members.Listed();
  private boolean listsMembers;

  /** Null stands for *. */
  private @Nullable Object[] template = {};

  private boolean transposed;

  DataParser(Lexer in, Model model) {
    this.in = in;
    this.model = model;
    tokens = new DataTokens(in);
  }

  /** Goes on from the word "set". */
  void set() {
    Place place = in.place();
    SetEntity set = setNamed();
    Tuple subscripts = Tuple.EMPTY;
    if (in.accept("[")) {
      List<Object> items = new ArrayList<>();
      DataTokens inner = new DataTokens(in);
      while (!in.accept("]")) {
        items.add(inner.item("a subscript or ']'"));
      }
      subscripts = new Tuple(items.toArray());
    }
    set.requireSubscripts(subscripts.size(), place);
    listsMembers = true;
    body(set.dimension());
    tokens.warnIfAmbiguous(model.evaluation().reading());
    set.given.supply(subscripts, members, place);
    model.changed(set);
  }

  /** Goes on from the word "param" or "var". */
  void values() {
    ValuedEntity single = in.is(":") || in.is("default") ? null : valuedNamed();
    Formula fallback = null;
    if (in.accept("default")) {
      Place place = in.place();
      fallback =
          new Literal(
              place, single == null ? tokens.item("a default value") : tokens.value(single));
    }
    Place setPlace = in.place();
    SetEntity set = null;
    if (single != null) {
      columns.add(single);
    } else {
      in.expect(":");
      setPlace = in.place();
      if (in.peek().equals(":")) {
        set = setNamed();
        set.requireSubscripts(0, setPlace);
        in.expect(":");
        listsMembers = true;
      }
      heading(set);
    }
    body(columns.get(0).domain.dimension());
    tokens.requireUnambiguous();
    if (set != null) {
      set.given.supply(Tuple.EMPTY, members, setPlace);
      model.changed(set);
    }
    for (ValuedEntity column : columns) {
      if (fallback != null) {
        column.requireOpen(fallback.place());
        column.fallback = fallback;
      }
      model.changed(column);
    }
  }

  private void heading(@Nullable SetEntity set) {
    do {
      Place place = in.place();
      ValuedEntity column = valuedNamed();
      columns.add(column);
      column.requireSubscripts(
          set != null ? set.dimension() : columns.get(0).domain.dimension(), place);
      in.accept(",");
    } while (!in.accept(":="));
  }

  private SetEntity setNamed() {
    Place place = in.place();
    if (named() instanceof SetEntity set) {
      return set;
    }
    throw place.fault(place.text() + " is not a set");
  }

  private ValuedEntity valuedNamed() {
    Place place = in.place();
    if (named() instanceof ValuedEntity entity && !(entity instanceof SetEntity)) {
      return entity;
    }
    throw place.fault(place.text() + " is neither a parameter nor a variable");
  }

  private Entity named() {
    if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("a declared name");
    }
    Entity entity = model.entity(in.word(), in.place());
    in.advance();
    return entity;
  }

  private void body(int dimension) {
    template = new Object[dimension];
    boolean afterEntry = false;
    while (!in.is(";")) {
      if (afterEntry && in.is(":=")) {
        throw in.place().fault("':=' cannot follow data; is a ';' missing before this statement?");
      }
      afterEntry = tokens.atItem();
      if (in.accept(":=") || in.accept("=") || in.accept(",")) {
        continue;
      }
      if (tokens.atItem() || !(in.is("(") || in.is("[") || in.is(":"))) {
        listEntry();
        continue;
      }
      tokens.endRun(openPlaces() + columns.size());
      if (in.accept(":")) {
        table();
      } else if (dimension > 1 && acceptTransposition()) {
        in.accept(":");
        transposed = true;
        table();
      } else {
        template();
      }
    }
    tokens.endRun(openPlaces() + columns.size());
    in.advance();
  }

  /** Passes (tr) or [tr]. A template such as [tr,*] is none. */
  private boolean acceptTransposition() {
    Place mark = in.mark();
    String close = in.is("(") ? ")" : "]";
    in.advance();
    if (in.accept("tr") && in.accept(close)) {
      return true;
    }
    in.reset(mark);
    return false;
  }

  private void template() {
    Place place = in.place();
    String close = in.is("(") ? ")" : "]";
    in.advance();
    DataTokens inner = new DataTokens(in);
    List<@Nullable Object> items = new ArrayList<>();
    while (!in.accept(close)) {
      items.add(in.accept("*") ? null : inner.item("an item, '*' or '" + close + "'"));
      in.accept(",");
    }
    if (items.size() != template.length) {
      throw place.fault(
          "expected " + template.length + " item(s) in these brackets, not " + items.size());
    }
    template = items.toArray();
    transposed = false;
    if (openPlaces() == 0 && columns.isEmpty()) {
      addMember(filled(), place);
      template = new Object[template.length];
    }
  }

  private void listEntry() {
    Place place = in.place();
    if (!tokens.atItem()) {
      throw in.expected("more data or ';'");
    }
    Object[] items = new Object[openPlaces()];
    for (int k = 0; k < items.length; k++) {
      items[k] = tokens.subscript("the rest of a tuple of " + items.length, k + 1 < items.length);
    }
    Tuple key = filled(items);
    if (listsMembers) {
      addMember(key, place);
    }
    for (ValuedEntity column : columns) {
      cell(column, key);
    }
  }

  private void table() {
    if (columns.size() > 1 || (listsMembers && !columns.isEmpty()) || openPlaces() < 2) {
      throw in.place()
          .fault(
              "a table gives one entity over two or more open subscripts; is a ';' missing before it?");
    }
    List<Object> labels = new ArrayList<>();
    do {
      labels.add(tokens.item("a column's label or ':='"));
    } while (!in.accept(":="));
    tokens.endRun(1);
    Object[] row = new Object[openPlaces() - 1];
    while (tokens.atItem()) {
      for (int k = 0; k < row.length; k++) {
        row[k] = tokens.subscript("the rest of a row's label", k + 1 < row.length);
      }
      for (Object label : labels) {
        Object[] items = new Object[row.length + 1];
        System.arraycopy(row, 0, items, transposed ? 1 : 0, row.length);
        items[transposed ? 0 : row.length] = label;
        tableCell(filled(items));
      }
    }
    tokens.endRun(1); // Rows that lack entries would be a second slip, not a sign of separators.
  }

  private void tableCell(Tuple key) {
    if (!columns.isEmpty()) {
      cell(columns.get(0), key);
    } else if (in.is("+")) {
      addMember(key, in.place());
      in.advance();
    } else if (!in.accept("-")) {
      throw in.expected("'+' or '-'");
    }
  }

  private void cell(ValuedEntity entity, Tuple key) {
    if (in.is(".")) {
      tokens.item("");
      return;
    }
    Place place = in.place();
    Object value = tokens.value(entity);
    try {
      entity.given.supply(key, value, place);
    } catch (Fault fault) {
      throw tokens.withHint(fault);
    }
  }

  private void addMember(Tuple member, Place place) {
    if (!members.add(member, place)) {
      throw tokens.withHint(place.fault("the member " + member + " is listed twice"));
    }
  }

  private int openPlaces() {
    int open = 0;
    for (Object item : template) {
      open += item == null ? 1 : 0;
    }
    return open;
  }

  private Tuple filled(Object... items) {
    if (items.length == template.length) {
      return new Tuple(items);
    }
    Object[] all = new Object[template.length];
    int next = 0;
    for (int k = 0; k < all.length; k++) {
      Object given = template[k];
      all[k] = given == null ? items[next++] : given;
    }
    return new Tuple(all);
  }
}
