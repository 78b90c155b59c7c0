package org.cleave.io.internal.mod;

import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Expression;
import org.cleave.model.Problem;

/** An objective, or an indexed collection of them. */
final class ObjectiveEntity extends Entity {
  final boolean maximized;

  private final Formula body;

  ObjectiveEntity(
      String name, Place place, Indexing domain, Model model, boolean maximized, Formula body) {
    super(name, place, domain, model);
    this.maximized = maximized;
    this.body = body;
  }

  @Override
  String kind() {
    return "objective";
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    throw use.fault(
        name + " is an objective, and has no value to use here; make it a defined variable");
  }

  Problem.Builder startProblem(Tuple subscripts) {
    Expression objective = body.expression(scopeAt(subscripts, place));
    model.evaluation().sight(place, objective);
    return maximized ? Problem.maximize(objective) : Problem.minimize(objective);
  }
}
