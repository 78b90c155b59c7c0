package org.cleave.io.internal.mod;

import java.util.List;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Literal;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.model.Expression;

/** A phrase obj, coeff, from or to, by which a variable's declaration enters it in a row. */
record ColumnTerm(
    Indexing over,
    Place place,
    RowEntity row,
    List<Formula> subscripts,
    double sign,
    Formula coefficient) {
  private static final List<String> PHRASES = List.of("obj", "coeff", "from", "to");

  /** What may follow a phrase that leaves its coefficient out. */
  private static final List<String> ENDS =
      List.of(",", ";", ">=", "<=", ":=", "default", "integer", "binary", "in", "suffix");

  static boolean isNext(Lexer in) {
    return PHRASES.contains(in.word());
  }

  static ColumnTerm parse(Lexer in, FormulaParser formulas, Model model) {
    String phrase = in.word();
    in.advance();
    Indexing over = formulas.optionalIndexing();
    Place place = in.place();
    String wanted = phrase.equals("obj") ? "an objective" : "a node or an algebraic constraint";
    Entity target = in.kind() == Lexer.Kind.NAME ? model.entity(in.word(), place) : null;
    boolean fits =
        phrase.equals("obj")
            ? target instanceof ObjectiveEntity
            : target instanceof ConstraintEntity constraint && constraint.isRow();
    if (!fits || !(target instanceof RowEntity row)) {
      throw in.expected(wanted);
    }
    in.advance();
    List<Formula> subscripts = in.accept("[") ? formulas.list("]") : List.of();
    row.requireSubscripts(subscripts.size(), place);
    Formula coefficient =
        isNext(in) || ENDS.contains(in.word())
            ? new Literal(place, 1.0)
            : formulas.parse(FormulaParser.ARITHMETIC);
    return new ColumnTerm(
        over, place, row, subscripts, phrase.equals("from") ? -1 : 1, coefficient);
  }

  void enter(Expression variable, Scope scope) {
    for (Cursor cursor = over.open(scope); cursor.next(); ) {
      double value = coefficient.number(scope);
      if (Double.isInfinite(value)) {
        throw coefficient.place().fault("a coefficient must be finite");
      }
      row.addTerm(Formula.items(subscripts, scope), sign * value, variable, place);
    }
  }
}
