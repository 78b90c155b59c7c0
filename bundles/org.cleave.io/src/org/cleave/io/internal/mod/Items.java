package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * An item in the list of a command such as display: a leaf, or an indexing and the items that it
 * applies to, as in {i in I} (a[i], {j in J} b[i,j]).
 */
record Items<T>(Indexing over, List<Items<T>> parts, @Nullable T leaf) {
  /** What may follow an item. */
  private static final List<String> ENDS = List.of(",", ";", ")", ">", ">>", "<");

  /**
   * Parses items with commas between them. A leaf is parsed at a given level, as outside brackets a
   * sign such as &gt; ends the list.
   */
  static <T> List<Items<T>> parseList(Lexer in, FormulaParser formulas, IntFunction<T> leaves) {
    return parseList(in, formulas, leaves, FormulaParser.SET);
  }

  private static <T> List<Items<T>> parseList(
      Lexer in, FormulaParser formulas, IntFunction<T> leaves, int level) {
    List<Items<T>> list = new ArrayList<>();
    do {
      list.add(parse(in, formulas, leaves, level));
    } while (in.accept(","));
    return list;
  }

  static <T> Items<T> parse(Lexer in, FormulaParser formulas, IntFunction<T> leaves, int level) {
    Indexing none = Indexing.none(in.place());
    if (in.is("{") && !isSet(in.peekPastBrackets())) {
      return formulas.nested(
          () ->
              new Items<>(
                  formulas.optionalIndexing(), List.of(parse(in, formulas, leaves, level)), null));
    } else if (!in.is("(") || !endsItem(in.peekPastBrackets(), level)) {
      return new Items<>(none, List.of(), leaves.apply(level));
    }
    in.advance();
    List<Items<T>> parts =
        formulas.nested(() -> parseList(in, formulas, leaves, FormulaParser.LOGICAL));
    in.expect(")");
    return new Items<>(none, parts, null);
  }

  private static boolean endsItem(String word, int level) {
    return ENDS.contains(word) && (level == FormulaParser.SET || !FormulaParser.isComparison(word));
  }

  private static boolean isSet(String afterBraces) {
    return ENDS.contains(afterBraces)
        || List.of("union", "diff", "symdiff", "inter", "cross").contains(afterBraces);
  }

  /** Visits each leaf for each member of the indexings around it, with their dummies set. */
  void forEach(Scope scope, Tuple outer, BiConsumer<T, Tuple> visitor) {
    if (leaf != null) {
      visitor.accept(leaf, outer);
      return;
    }
    for (Cursor cursor = over.open(scope); cursor.next(); ) {
      Tuple key = outer.followedBy(cursor.member());
      parts.forEach(part -> part.forEach(scope, key, visitor));
    }
  }

  /** Visits each leaf once, with the number of subscripts that the indexings around it give. */
  void forEachLeaf(int outer, BiConsumer<T, Integer> visitor) {
    if (leaf != null) {
      visitor.accept(leaf, outer);
    }
    parts.forEach(part -> part.forEachLeaf(outer + over.dimension(), visitor));
  }
}
