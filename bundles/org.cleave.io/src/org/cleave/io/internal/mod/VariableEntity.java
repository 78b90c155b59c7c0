package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A var. In a command its value is a number, the current one; once the problem is being built, it
 * is a {@link Variable}, or for a defined variable one expression that all its uses share.
 */
final class VariableEntity extends ValuedEntity {
  final List<Formula> lowerBounds = new ArrayList<>();
  final List<Formula> upperBounds = new ArrayList<>();
  final Set<Tuple> fixed = new HashSet<>();
  boolean integer;
  @Nullable Formula values;

  private final Map<Tuple, Variable> variables = new HashMap<>();
  private boolean created;

  VariableEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  @Override
  String kind() {
    return definition == null ? "variable" : "defined variable";
  }

  boolean isRestricted() {
    return integer || values != null || !lowerBounds.isEmpty() || !upperBounds.isEmpty();
  }

  @Override
  int version() {
    return model.dataVersion() + model.pointVersion();
  }

  @Override
  Object evaluate(Formula formula, Scope scope) {
    return definition == null ? (Object) formula.number(scope) : formula.quantity(scope);
  }

  @Override
  void restrict(Tuple subscripts, Object value, Scope scope, Place origin) {
    if (value instanceof Double number && number.isInfinite()) {
      throw origin.fault("the value of " + subscripts.subscripting(name) + " must be finite");
    }
  }

  @Override
  Object missing(Tuple subscripts, Place use) {
    return 0.0;
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    if (definition != null || !model.isBuilding()) {
      return super.valueAt(subscripts, use);
    }
    Variable variable = variables.get(subscripts);
    if (variable == null) {
      throw created
          ? outside(subscripts, use)
          : use.fault("the declaration of " + name + " cannot depend on " + name);
    }
    return variable;
  }

  /** Makes the variables, in the order of the domain. */
  void create(List<Variable> all, Map<Variable, Double> start) {
    Scope scope = model.newScope();
    requireRoom(all.size(), "variables");
    for (Cursor cursor = domain.open(scope); cursor.next(); ) {
      Tuple subscripts = cursor.member();
      double lower = Double.NEGATIVE_INFINITY;
      double upper = Double.POSITIVE_INFINITY;
      for (Formula bound : lowerBounds) {
        lower = Math.max(lower, bound.number(scope));
      }
      for (Formula bound : upperBounds) {
        upper = Math.min(upper, bound.number(scope));
      }
      if (values != null) {
        Members members = values.members(scope);
        for (long k = 0; k < members.size(); k++) {
          if (!(members.get(k).get(0) instanceof Double number)
              || !(members.get(0).get(0) instanceof Double first)
              || number != Math.rint(first) + (double) k) {
            throw values.place().fault("only consecutive integers are supported here");
          }
          lower = Math.max(lower, first);
          upper = Math.min(upper, first + (double) members.size() - 1);
        }
        lower = members.size() == 0 ? Double.POSITIVE_INFINITY : lower;
      }
      boolean isFixed = fixed.contains(subscripts);
      boolean hasValue = isFixed || fallback != null || given.containsKey(subscripts);
      double value = hasValue ? (Double) super.valueAt(subscripts, place) : 0;
      // As in AMPL, a fixed variable is a constant, whatever its bounds.
      String full = subscripts.subscripting(name);
      Variable variable =
          isFixed
              ? Variable.of(full, value, value)
              : integer || values != null
                  ? Variable.integer(full, lower, upper)
                  : Variable.of(full, lower, upper);
      variables.put(subscripts, variable);
      all.add(variable);

      if (hasValue) {
        start.put(variable, value);
      }
    }
    created = true;
  }

  /** Evaluates a defined variable's instances, which the problem may not have used. */
  void showInstances() {
    for (Cursor cursor = domain.open(model.newScope()); cursor.next(); ) {
      if (valueAt(cursor.member(), place) instanceof Expression expression) {
        model.evaluation().sight(place, expression);
      }
    }
  }
}
