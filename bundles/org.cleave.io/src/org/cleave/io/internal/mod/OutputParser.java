package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Printf;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** Parses display, print, printf and close, for a script that runs. */
final class OutputParser {
  private final Lexer in;
  private final FormulaParser formulas;
  private final Script script;

  OutputParser(Lexer in, FormulaParser formulas, Script script) {
    this.in = in;
    this.formulas = formulas;
    this.script = script;
  }

  /** Parses an indexing and a colon if they come next, which repeat a whole command. */
  static Indexing repetitions(Lexer in, FormulaParser formulas) {
    if (!in.is("{") || !in.peekPastBrackets().equals(":")) {
      return Indexing.none(in.place());
    }
    Indexing over = formulas.optionalIndexing();
    in.advance();
    return over;
  }

  Script.Step display() {
    Indexing over = repetitions(in, formulas);
    in.accept(":");
    List<Items<Column>> items =
        Items.parseList(in, formulas, level -> Column.parse(in, formulas, script.model, level));
    return writing(over, scope -> new Display(script.model).of(items, scope));
  }

  /** The colon after printf's indexing is optional, as its format must come first. */
  Script.Step print(String verb, Place place) {
    boolean hasFormat = verb.equals("printf");
    Indexing over = hasFormat ? formulas.optionalIndexing() : repetitions(in, formulas);
    in.accept(":");
    boolean isEmpty = !hasFormat && (in.is(";") || in.is(">") || in.is(">>"));
    List<Items<Formula>> items =
        isEmpty ? List.of() : Items.parseList(in, formulas, formulas::parse);
    return writing(
        over,
        scope -> {
          List<Object> values = new ArrayList<>();
          items.forEach(
              item ->
                  item.forEach(
                      scope, Tuple.EMPTY, (formula, key) -> values.add(valueOf(formula, scope))));
          try {
            return hasFormat
                ? Printf.format(values)
                : values.stream().map(Printf::plain).collect(Collectors.joining(" ", "", "\n"));
          } catch (IllegalArgumentException e) {
            throw place.fault(String.valueOf(e.getMessage()));
          }
        });
  }

  private static Object valueOf(Formula formula, Scope scope) {
    Object value = NoValue.orValue(() -> formula.item(scope));
    return value instanceof NoValue ? Printf.GAP : value;
  }

  Script.Step close() {
    List<Formula> names = new ArrayList<>();
    while (!in.accept(";")) {
      names.add(formulas.wordOrFormula("';'", ";"));
    }
    return scope -> {
      if (names.isEmpty()) {
        script.streams().closeAll();
      }
      names.forEach(name -> script.streams().close(name, scope));
    };
  }

  /** Parses the end of a command. Its file is opened even if there is nothing to write. */
  private Script.Step writing(Indexing over, Function<Scope, String> text) {
    Streams.Destination file = Streams.Destination.parse(in, formulas);
    in.expect(";");
    return scope -> {
      boolean isEmpty = true;
      for (Cursor cursor = over.open(scope); cursor.next(); isEmpty = false) {
        script.streams().write(file, text.apply(scope), scope);
      }
      if (isEmpty && file != null && file.name() instanceof Literal) {
        script.streams().write(file, "", scope);
      }
    };
  }
}
