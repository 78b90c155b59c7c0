package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * A var. In a command its value is a number, the current one; once the problem is being built, it
 * is a {@link Variable}, or for a defined variable one expression that all its uses share.
 */
final class VariableEntity extends ValuedEntity {
  /** The suffix that makes an integer variable continuous where it is positive. */
  static final String RELAX = "relax";

  final VariableDomain allowed;
  final List<ColumnTerm> terms = new ArrayList<>();
  final Set<Tuple> fixed = new HashSet<>();

  /** The suffixes that the declaration gives, by name. */
  final Map<String, Formula> declaredSuffixes = new HashMap<>();

  private final Map<String, Map<Tuple, Formula>> assignedSuffixes = new HashMap<>();
  private final Map<Tuple, Variable> variables = new HashMap<>();
  private boolean created;

  VariableEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
    allowed = new VariableDomain(model);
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

  void assignSuffix(String suffix, Tuple subscripts, Formula value) {
    assignedSuffixes.computeIfAbsent(suffix, key -> new HashMap<>()).put(subscripts, value);
  }

  private double suffix(String suffix, Tuple subscripts, Scope scope) {
    Formula value =
        assignedSuffixes
            .getOrDefault(suffix, Map.of())
            .getOrDefault(subscripts, declaredSuffixes.get(suffix));
    return value == null ? 0 : value.number(scope);
  }

  /** Makes the variables in the order of the domain, and the constraints that they bring along. */
  void create(
      List<Variable> all, Map<Variable, Double> start, List<Constraint> rows, SuffixSets sets) {
    Scope scope = model.newScope();
    requireRoom(all.size(), "variables");
    for (Cursor cursor = domain.open(scope); cursor.next(); ) {
      Tuple subscripts = cursor.member();
      boolean isFixed = fixed.contains(subscripts);
      boolean hasValue = isFixed || fallback != null || given.containsKey(subscripts);
      double value = hasValue ? (Double) super.valueAt(subscripts, place) : 0;
      String full = subscripts.subscripting(name);
      boolean relaxed = model.relaxesIntegers || suffix(RELAX, subscripts, scope) > 0;
      // As in AMPL, a fixed variable is a constant, whatever its bounds.
      Variable variable =
          isFixed ? Variable.of(full, value, value) : allowed.variable(full, relaxed, scope, rows);
      variables.put(subscripts, variable);
      all.add(variable);
      if (hasValue) {
        start.put(variable, value);
      }
      for (ColumnTerm term : terms) {
        term.enter(variable, scope);
      }
      double set = suffix(SuffixSets.NUMBER, subscripts, scope);
      if (set != 0) {
        sets.add(variable, set, suffix(SuffixSets.WEIGHT, subscripts, scope));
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
