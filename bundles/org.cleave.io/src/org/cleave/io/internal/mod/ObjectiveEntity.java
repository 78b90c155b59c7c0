package org.cleave.io.internal.mod;

import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/** An objective, or an indexed collection of them. */
final class ObjectiveEntity extends RowEntity {
  /** There is none if all its terms come from the variables' declarations. */
  @Nullable Formula body;

  private final boolean maximized;

  ObjectiveEntity(String name, Place place, Indexing domain, Model model, boolean maximized) {
    super(name, place, domain, model);
    this.maximized = maximized;
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    if (model.mode != Model.Mode.VALUES) {
      throw use.fault(
          name + " is an objective, and has no value to use here; make it a defined variable");
    }
    return model.point.valueOf(model.point.probe(use, () -> instance(subscripts, use)), use);
  }

  Problem.Builder startProblem(Tuple subscripts) {
    Expression objective = instance(subscripts, place);
    model.evaluation().sight(place, objective);
    return maximized ? Problem.maximize(objective) : Problem.minimize(objective);
  }

  private Expression instance(Tuple subscripts, Place use) {
    turnTo(subscripts);
    Scope scope = scopeAt(subscripts, use);
    return completed(body == null ? Constant.of(0) : body.expression(scope));
  }
}
