package org.cleave.io.internal.mod;

import java.util.HashMap;
import java.util.Map;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Members;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/** An entity whose values come from data and commands, or else are derived from its formulas. */
abstract class ValuedEntity extends Entity {
  /** The formula after = or :=, which nothing may override. */
  @Nullable Formula definition;

  /** The formula after "default". */
  @Nullable Formula fallback;

  final GivenValues given;

  private Map<Tuple, Object> derived = new HashMap<>();
  private int derivedVersion;
  private int tallestFormula;
  private boolean used;
  private boolean checking;

  ValuedEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
    given = new GivenValues(this, model);
  }

  /** Evaluates the definition or the default. */
  Object evaluate(Formula formula, Scope scope) {
    return formula.value(scope);
  }

  /** Refuses a value that breaks what the declaration demands. */
  void restrict(Tuple subscripts, Object value, Scope scope, Place origin) {}

  /** Returns whether {@link #restrict} passes every value, so that large tables can skip it. */
  boolean isUnrestricted() {
    return false;
  }

  /** Returns a number that changes whenever a derived value may have. */
  int version() {
    return model.dataVersion();
  }

  /** Notes a formula of the declaration, for the sake of {@link #height}. */
  final Formula own(Formula formula) {
    tallestFormula = Math.max(tallestFormula, formula.height());
    return formula;
  }

  /** Returns how deep deriving one value recurses, apart from the values that it uses. */
  final int height() {
    return Math.max(tallestFormula, domain.height());
  }

  /** Is told when one given value gives way to another. */
  void superseded(Tuple subscripts, Object loser, Object winner) {}

  /** Returns whether something gives an instance a value. */
  boolean hasValue(Tuple subscripts) {
    return definition != null || fallback != null || given.get(subscripts) != null;
  }

  final void requireOpen(Place origin) {
    if (definition != null) {
      throw origin.fault(name + " is defined in the model, so it cannot be given another value");
    }
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    used = true;
    GivenValues.Given stated = given.get(subscripts);
    if (stated != null && stated.value() instanceof NoValue none) {
      throw none.at(use);
    } else if (stated != null) {
      return stated.value();
    }
    if (derivedVersion != version()) {
      derivedVersion = version();
      derived = new HashMap<>();
    }
    Object value = derived.get(subscripts);
    return value != null ? value : model.derivations().derive(this, subscripts, use);
  }

  /** Computes a value and keeps it. Only {@link Derivations} calls this. */
  final Object derive(Tuple subscripts, Place use) {
    Scope scope = scopeAt(subscripts, use);
    Formula formula = definition != null ? definition : fallback;
    Object value = formula == null ? missing(subscripts, use) : evaluate(formula, scope);
    restrict(subscripts, value, scope, place);
    derived.put(subscripts, value);
    return value;
  }

  /** Returns the value where nothing gives one. */
  Object missing(Tuple subscripts, Place use) {
    checkGiven(); // A misspelt subscript in the data is the likelier cause.
    throw use.fault(
        subscripts.subscripting(name) + " has no value; give it one in the data, or a default");
  }

  /** Has the given values checked even if nothing uses them. */
  final void countAsUsed() {
    used = true;
  }

  /** Checks the given values. As in AMPL, those of an entity that is never used do not matter. */
  final void checkGiven() {
    if (!used || checking || given.all().isEmpty()) {
      return;
    }
    checking = true;
    try {
      Members all =
          isUnrestricted() && domain.isRectangular() ? domain.members(model.newScope()) : null;
      for (Map.Entry<Tuple, GivenValues.Given> entry : given.all().entrySet()) {
        model.evaluation().tick();
        GivenValues.Given stated = entry.getValue();
        boolean isExempt =
            stated.layer() == GivenValues.SOLVED || stated.value() instanceof NoValue;
        if (!isExempt
            && (all == null || !all.contains(entry.getKey()))
            && !isRetired(entry.getKey())) {
          restrict(
              entry.getKey(),
              stated.value(),
              scopeAt(entry.getKey(), stated.place()),
              stated.place());
        }
      }
    } finally {
      checking = false;
    }
  }

  private boolean isRetired(Tuple subscripts) {
    for (int k = 0; k < subscripts.size() && !model.retiredItems.isEmpty(); k++) {
      if (model.retiredItems.contains(subscripts.get(k))) {
        return !domain.bind(subscripts, model.newScope());
      }
    }
    return false;
  }
}
