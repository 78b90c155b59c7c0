package org.cleave.io.internal.mod;

import java.util.List;
import java.util.function.BiConsumer;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Reference;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;

/**
 * What is displayed or stands in a table: a formula, or a name without its subscripts, which means
 * all its instances.
 */
sealed interface Column {
  static Column parse(Lexer in, FormulaParser formulas, Model model, int level) {
    Place place = in.place();
    boolean isEntity =
        in.kind() == Lexer.Kind.NAME && model.declares(in.word()) && !formulas.isDummy(in.word());
    Entity entity = isEntity ? model.entity(in.word(), place) : null;
    if (entity == null
        || entity.domain.dimension() == 0
        || List.of("[", "(", "{").contains(in.peek())) {
      Formula formula = formulas.parse(level);
      return new Computed(in.since(place.start()), formula);
    }
    in.advance();
    Reference.Target target = Suffixes.after(entity, in);
    return new Whole(in.since(place.start()), entity, target);
  }

  Place place();

  /** Returns the number of subscripts that it has of itself. */
  int dimension();

  boolean holdsSets();

  /** Visits its values, each of which may be a {@link NoValue}, with their subscripts. */
  void forEach(Scope scope, Tuple outer, BiConsumer<Tuple, Object> visitor);

  default String label() {
    return place().text().replaceAll("\\s+", " ");
  }

  /** A formula. */
  record Computed(Place place, Formula formula) implements Column {
    @Override
    public int dimension() {
      return 0;
    }

    @Override
    public boolean holdsSets() {
      return formula.dimension() > 0;
    }

    @Override
    public void forEach(Scope scope, Tuple outer, BiConsumer<Tuple, Object> visitor) {
      visitor.accept(
          outer,
          NoValue.orValue(
              () -> formula.dimension() > 0 ? formula.members(scope) : formula.item(scope)));
    }
  }

  /** The instances of an entity that have a value, or a suffix of them. */
  record Whole(Place place, Entity entity, Reference.Target target) implements Column {
    @Override
    public int dimension() {
      return entity.domain.dimension();
    }

    @Override
    public boolean holdsSets() {
      return entity instanceof SetEntity;
    }

    @Override
    public void forEach(Scope scope, Tuple outer, BiConsumer<Tuple, Object> visitor) {
      for (Cursor cursor = entity.domain.open(entity.model.newScope()); cursor.next(); ) {
        Tuple instance = cursor.member();
        if (!(entity instanceof ValuedEntity valued) || valued.hasValue(instance)) {
          visitor.accept(
              outer.followedBy(instance), NoValue.orValue(() -> target.valueAt(instance, place)));
        }
      }
    }
  }
}
