package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Condition;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.SetOperation;
import org.cleave.io.internal.mod.formula.Tuple;

/** A set, or an indexed collection of sets. */
final class SetEntity extends ValuedEntity {
  final List<Formula> supersets = new ArrayList<>();
  boolean circular;

  /** The items in each member, or 0 while the declaration has not shown that. */
  int width;

  SetEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  @Override
  public int dimension() {
    width = Math.max(width, 1);
    return width;
  }

  /** Notes a set that has to have this one's dimension, or that gives it one. */
  Formula ownSet(Formula set) {
    if (width == 0) {
      width = SetOperation.dimensionOf(set);
    }
    SetOperation.requireDimension(set, width);
    return own(set);
  }

  @Override
  Object evaluate(Formula formula, Scope scope) {
    SetOperation.requireDimension(formula, dimension());
    return formula.members(scope);
  }

  @Override
  void restrict(Tuple subscripts, Object value, Scope scope, Place origin) {
    for (Formula superset : supersets) {
      Tuple stray = Condition.firstOutside((Members) value, superset, scope);
      if (stray != null) {
        throw origin.fault(
            subscripts.subscripting(name)
                + " has the member "
                + stray
                + ", which is not within "
                + Source.quote(superset.place().text()));
      }
    }
  }

  @Override
  void superseded(Tuple subscripts, Object loser, Object winner) {
    Members before = (Members) loser;
    model.evaluation().iterate(before.size(), place);
    for (long k = 0; k < before.size(); k++) {
      Tuple member = before.get(k);
      for (int item = 0; item < member.size() && !((Members) winner).contains(member); item++) {
        model.retiredItems.add(member.get(item));
      }
    }
  }
}
