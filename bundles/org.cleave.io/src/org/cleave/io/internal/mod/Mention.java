package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/** An entity that a command names, with the indexing before it and any subscripts. */
record Mention(
    Indexing over, Place place, Entity entity, List<Formula> subscripts, boolean isBare) {
  /** The dummies of the indexing stay in scope. */
  static Mention parse(Lexer in, FormulaParser formulas, Model model) {
    boolean isIndexed = in.is("{");
    Indexing over = formulas.optionalIndexing();
    Place place = in.place();
    if (in.kind() != Lexer.Kind.NAME) {
      throw in.expected("a name");
    }
    Entity entity = model.entity(in.word(), place);
    in.advance();
    List<Formula> subscripts = in.accept("[") ? formulas.list("]") : List.of();
    Mention mention =
        new Mention(over, place, entity, subscripts, !isIndexed && subscripts.isEmpty());
    if (!mention.isBare) {
      mention.requireSubscripts();
    }
    return mention;
  }

  void requireSubscripts() {
    entity.requireSubscripts(subscripts.size(), place);
  }

  /** Visits the instances, with the dummies set for each. A bare name means all. */
  void forEach(Scope scope, Consumer<Tuple> visitor) {
    for (Cursor cursor = isBare ? entity.domain.open(entity.model.newScope()) : over.open(scope);
        cursor.next(); ) {
      visitor.accept(isBare ? cursor.member() : Formula.items(subscripts, scope));
    }
  }

  List<Tuple> instances(Scope scope) {
    List<Tuple> instances = new ArrayList<>();
    forEach(
        scope,
        instance -> {
          entity.scopeAt(instance, place);
          instances.add(instance);
        });
    return instances;
  }
}
