package org.cleave.io.internal.mod;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * Evaluates rows and defined variables at the variables' current values. A formula is first made an
 * expression over stand-ins. That shows which side of a row is its body, and gives conditions the
 * tolerances that they had in the solve.
 */
final class CurrentPoint {
  private record Instance(VariableEntity entity, Tuple subscripts) {}

  private final Model model;
  private final Map<Instance, Variable> standIns = new HashMap<>();
  private final Map<Variable, Instance> owners = new HashMap<>();
  private int version = -1;

  CurrentPoint(Model model) {
    this.model = model;
  }

  /** Evaluates something over stand-ins. It is for commands alone. */
  <T> T probe(Place use, Supplier<T> evaluation) {
    if (model.mode != Model.Mode.VALUES) {
      throw use.fault(
          Source.quote(use.text())
              + " has a value only in a command; in a declaration, use a defined variable");
    }
    model.mode = Model.Mode.PROBING;
    try {
      refresh();
      return evaluation.get();
    } finally {
      model.mode = Model.Mode.VALUES;
    }
  }

  Variable standIn(VariableEntity entity, Tuple subscripts, Place use) {
    Instance instance = new Instance(entity, subscripts);
    Variable standIn = standIns.get(instance);
    if (standIn == null) {
      standIn = entity.asDeclared(subscripts, use);
      standIns.put(instance, standIn);
      owners.put(standIn, instance);
    }
    return standIn;
  }

  /** Returns the value of an expression over stand-ins. */
  double valueOf(Expression expression, Place use) {
    double value =
        expression.valueAt(
            standIn -> {
              Instance instance = Objects.requireNonNull(owners.get(standIn));
              return instance.entity().current(instance.subscripts(), use);
            });
    if (Double.isNaN(value)) {
      throw new NoValue(use, "it is not defined at the current point");
    }
    return value;
  }

  private void refresh() {
    int now = model.dataVersion() + model.pointVersion();
    if (version == now) {
      return;
    }
    standIns.clear();
    owners.clear();
    model.clearColumnTerms();
    for (Entity entity : model.entities()) {
      if (entity instanceof VariableEntity variable) {
        variable.enterColumns();
      }
    }
    version = now;
  }
}
