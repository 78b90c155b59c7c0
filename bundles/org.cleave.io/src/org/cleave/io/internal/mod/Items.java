package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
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

  /** Parses items with commas between them. */
  static <T> List<Items<T>> parseList(Lexer in, FormulaParser formulas, Supplier<T> leaves) {
    List<Items<T>> list = new ArrayList<>();
    do {
      list.add(parse(in, formulas, leaves));
    } while (in.accept(","));
    return list;
  }

  static <T> Items<T> parse(Lexer in, FormulaParser formulas, Supplier<T> leaves) {
    if (!in.is("{") || isSet(in.peekPastBrackets())) {
      return new Items<>(Indexing.none(in.place()), List.of(), leaves.get());
    }
    return formulas.nested(
        () -> {
          Indexing over = formulas.optionalIndexing();
          if (!in.is("(") || !ENDS.contains(in.peekPastBrackets())) {
            return new Items<>(over, List.of(parse(in, formulas, leaves)), null);
          }
          in.advance();
          List<Items<T>> parts = parseList(in, formulas, leaves);
          in.expect(")");
          return new Items<>(over, parts, null);
        });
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
