package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.TableEntity.Direction;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.SetOperation;

/** Parses the declaration of a table. */
final class TableParser {
  private final Lexer in;
  private final FormulaParser formulas;
  private final Model model;

  TableParser(Lexer in, FormulaParser formulas, Model model) {
    this.in = in;
    this.formulas = formulas;
    this.model = model;
  }

  /** Goes on from the word "table". */
  TableEntity table() {
    Place place = in.place();
    String name = in.word();
    if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("a name to declare");
    }
    in.advance();
    TableEntity table = new TableEntity(name, place, formulas.optionalIndexing(), model);
    Direction usual = direction(Direction.INOUT);
    while (!in.accept(":")) {
      if (in.kind() != Lexer.Kind.STRING && !in.is("(")) {
        throw in.expected("a string, such as the name of a file in quotes, or ':'");
      }
      table.strings.add(formulas.wordOrFormula("a string", ";"));
      in.accept(",");
    }
    keys(table);
    for (in.accept(","); !in.accept(";"); in.accept(",")) {
      table.spreads.add(formulas.scoped(() -> spread(table, usual)));
    }
    return table;
  }

  private Direction direction(Direction otherwise) {
    for (Direction direction : Direction.values()) {
      if (in.accept(direction.name())) {
        return direction;
      }
    }
    return otherwise;
  }

  private void keys(TableEntity table) {
    if (!in.is("[")) {
      boolean isIndexing = in.is("{") && List.of("<", "->").contains(in.peekPastBrackets());
      Formula set = isIndexing ? formulas.optionalIndexing() : formulas.parse(FormulaParser.SET);
      table.keySet = new TableEntity.KeySet(set, arrow());
    }
    in.expect("[");
    Place first = in.place();
    for (; !in.accept("]"); in.accept(",")) {
      boolean hasDummy = in.kind() == Lexer.Kind.NAME && in.peek().equals("~");
      int slot = formulas.declareDummy(hasDummy ? in.word() : "", in.place());
      if (hasDummy) {
        in.advance();
        in.advance();
      }
      table.keys.add(new TableEntity.Key(heading(), slot));
    }
    if (table.keySet == null && (in.is("IN") || in.is("OUT") || in.is("INOUT"))) {
      // [FOOD] IN is short for FOOD <- [FOOD].
      Entity set = model.entity(first.text(), first);
      set.requireSubscripts(0, first);
      table.keySet =
          new TableEntity.KeySet(new Reference(first, set, List.of()), direction(Direction.IN));
    }
    if (table.keySet != null) {
      SetOperation.requireDimension(table.keySet.members(), table.keys.size());
    }
  }

  private Direction arrow() {
    boolean reads = in.accept("<");
    if (in.accept("->")) {
      return reads ? Direction.INOUT : Direction.OUT;
    } else if (!reads || !in.accept("-")) {
      throw in.expected("one of <-, -> and <->,");
    }
    return Direction.IN;
  }

  private Formula heading() {
    if (in.kind() == Lexer.Kind.STRING || in.is("(")) {
      return formulas.wordOrFormula("a heading", ";");
    } else if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("the heading of a column");
    }
    Formula heading = new Literal(in.place(), in.word());
    in.advance();
    return heading;
  }

  private TableEntity.Spread spread(TableEntity table, Direction usual) {
    boolean spreads = in.is("{") && in.peekPastBrackets().equals("<");
    Indexing over = spreads ? formulas.optionalIndexing() : Indexing.none(in.place());
    List<Items<TableEntity.Field>> fields;
    if (spreads) {
      in.expect("<");
      fields = Items.parseList(in, formulas, level -> field(usual, level));
      in.expect(">");
    } else {
      fields = List.of(Items.parse(in, formulas, level -> field(usual, level), FormulaParser.SET));
    }
    fields.forEach(
        items ->
            items.forEachLeaf(
                0, (field, outer) -> requireFit(field.values(), outer, table.keys.size())));
    return new TableEntity.Spread(over, fields);
  }

  /** A column is headed by its name, without any subscripts, unless ~ gives another. */
  private TableEntity.Field field(Direction usual, int level) {
    Column values = Column.parse(in, formulas, model, level);
    boolean isName =
        values instanceof Column.Computed computed && computed.formula() instanceof Reference;
    String label = isName ? values.label().replaceAll(" ?\\[.*]", "") : values.label();
    Formula heading = in.accept("~") ? heading() : new Literal(values.place(), label);
    return new TableEntity.Field(values, heading, direction(usual));
  }

  private static void requireFit(Column values, int outer, int keys) {
    int subscripts = outer + values.dimension();
    if (values.holdsSets()) {
      throw values
          .place()
          .fault("a column cannot hold a set; put it before the keys, as in S <- [key]");
    } else if (subscripts != 0 && subscripts != keys) {
      throw values
          .place()
          .fault(
              Source.quote(values.label())
                  + " has "
                  + subscripts
                  + " subscript(s), but the table has "
                  + keys
                  + " key column(s)");
    }
  }
}
