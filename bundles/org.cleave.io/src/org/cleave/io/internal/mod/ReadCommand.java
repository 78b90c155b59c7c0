package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** The command "read", which takes bare values from a file or from standard input. */
final class ReadCommand {
  private ReadCommand() {}

  /** Goes on from the word "read". */
  static Script.Step parse(Lexer in, FormulaParser formulas, Script script, Place place) {
    Indexing over = OutputParser.repetitions(in, formulas);
    List<Items<Reference>> items =
        Items.parseList(in, formulas, level -> target(formulas.parse(level)));
    Formula file =
        in.accept("<")
            ? formulas.wordOrFormula("the name of a file, or '-',", ";")
            : new Literal(place, "-");
    in.expect(";");
    return scope -> {
      for (Cursor cursor = over.open(scope); cursor.next(); ) {
        String name = Tuple.text(file.item(scope));
        for (Items<Reference> item : items) {
          item.forEach(
              scope,
              Tuple.EMPTY,
              (target, key) -> read(target, script.streams().input(name, file.place()), scope));
        }
      }
    };
  }

  private static Reference target(Formula formula) {
    if (formula instanceof Reference reference
        && reference.target() instanceof ValuedEntity
        && formula.dimension() == 0) {
      return reference;
    }
    throw formula.place().fault("only a parameter or a variable can be read");
  }

  private static void read(Reference target, Streams.Input input, Scope scope) {
    ValuedEntity entity = (ValuedEntity) target.target();
    Tuple subscripts = target.subscripts(scope);
    Place origin = input.in().place();
    if (input.in().is(".")) {
      input.tokens().item("");
      return;
    }
    Object value = input.tokens().value(entity);
    input.tokens().endRun(1);
    input.tokens().requireUnambiguous();
    entity.restrict(subscripts, value, entity.scopeAt(subscripts, target.place()), origin);
    entity.given.assign(subscripts, value, origin);
    entity.model.changed(entity);
  }
}
