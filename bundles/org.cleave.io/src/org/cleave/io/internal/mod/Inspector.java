package org.cleave.io.internal.mod;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Expression;

/**
 * Lists what a reader has made of a model: the values of its names, and of any formula. It works on
 * what was declared before a fault too. It derives values on demand, so one thread uses it at a
 * time.
 */
public final class Inspector {
  /** Takes the members of a listing. */
  public interface Receiver {
    /**
     * Takes one member, and returns whether it wants more.
     *
     * @param value a Double, a String, or an Expression that depends on variables
     */
    boolean accept(String name, Object value);
  }

  private static final List<String> SET_OPERATORS =
      List.of("union", "inter", "diff", "symdiff", "cross", "within");

  /** A set that is one cell of a table is cut off after so many members. */
  private static final int MOST_IN_A_CELL = 200;

  private final Model model;

  /** Takes a reader that is done. From then on, its variables stand for those of the problem. */
  public Inspector(ModReader reader) {
    model = reader.model();
    model.mode = Model.Mode.BUILDING;
    model.changed();
  }

  /** Lists the members of a set, or the values of a parameter or a variable. */
  public void list(String name, Receiver receiver) {
    for (Entity entity : model.entities()) {
      if (entity.name.equals(name)) {
        list(entity, receiver);
      }
    }
  }

  /** Lists a formula's value, or after an indexing its value at each member, as "display" does. */
  public void evaluate(String text, Receiver receiver) {
    if (model.declares(text.strip())) {
      list(text.strip(), receiver);
      return;
    }
    Reading reading = model.evaluation().reading();
    Source source = Source.of("expression", text + ";", reading);
    refuseValuesOfASolve(new Lexer(source, reading));
    Lexer in = new Lexer(source, reading);
    FormulaParser formulas = new FormulaParser(in, model);
    Place start = in.mark();
    Indexing over = formulas.optionalIndexing();
    if (in.is(";") || SET_OPERATORS.contains(in.word())) {
      // The braces were a set, or the first of several.
      in.reset(start);
      formulas.startStatement();
      over = Indexing.none(in.place());
    }
    in.accept(":");
    Formula formula = formulas.parse(FormulaParser.LOGICAL);
    if (!in.is(";")) {
      throw in.expected("the end of the expression");
    }
    Scope scope = model.newScope();
    if (over.dimension() == 0) {
      listOne(formula.place().text(), formula.value(scope), receiver);
      return;
    }
    for (Cursor cursor = over.open(scope); cursor.next(); ) {
      if (!receiver.accept(cursor.member().toString(), plain(formula.value(scope)))) {
        return;
      }
    }
  }

  /** The reader has seen no solve, so a suffix such as val would give the starting value. */
  private static void refuseValuesOfASolve(Lexer in) {
    for (; in.kind() != Lexer.Kind.END; in.advance()) {
      if (in.is(".") && !List.of("lb", "ub").contains(in.peek())) {
        throw in.place().fault("only the suffixes lb and ub can be used here");
      }
    }
  }

  private void list(Entity entity, Receiver receiver) {
    if (entity.domain.dimension() == 0) {
      listOne(entity.name, entity.valueAt(Tuple.EMPTY, entity.place), receiver);
      return;
    }
    for (Cursor cursor = entity.domain.open(model.newScope()); cursor.next(); ) {
      Tuple subscripts = cursor.member();
      if (!receiver.accept(subscripts.subscripting(entity.name), valueAt(entity, subscripts))) {
        return;
      }
    }
  }

  /** Data may leave out the members that the model never uses. */
  private static Object valueAt(Entity entity, Tuple subscripts) {
    boolean isLeftOut =
        entity instanceof ValuedEntity valued
            && !(entity instanceof VariableEntity)
            && valued.definition == null
            && valued.fallback == null
            && valued.given.get(subscripts) == null;
    return isLeftOut ? Double.NaN : plain(entity.valueAt(subscripts, entity.place));
  }

  private static void listOne(String name, Object value, Receiver receiver) {
    if (!(value instanceof Members members)) {
      receiver.accept(name, plain(value));
      return;
    }
    for (long k = 0; k < members.size(); k++) {
      if (!receiver.accept(members.get(k).toString(), "")) {
        return;
      }
    }
  }

  private static Object plain(Object value) {
    if (value instanceof Members members) {
      return LongStream.range(0, Math.min(members.size(), MOST_IN_A_CELL))
          .mapToObj(k -> members.get(k).toString())
          .collect(Collectors.joining(", ", "{", members.size() > MOST_IN_A_CELL ? ", ...}" : "}"));
    }
    return value instanceof Double || value instanceof Expression ? value : value.toString();
  }
}
