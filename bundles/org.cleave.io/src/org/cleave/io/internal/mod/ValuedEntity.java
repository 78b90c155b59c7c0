package org.cleave.io.internal.mod;

import java.util.HashMap;
import java.util.LinkedHashMap;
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
  /** A value from data or from a command, and the {@link Model#layer} that it came in. */
  record Given(Object value, Place place, int layer) {}

  /** The formula after = or :=, which nothing may override. */
  @Nullable Formula definition;

  /** The formula after "default". */
  @Nullable Formula fallback;

  final Map<Tuple, Given> given = new LinkedHashMap<>();

  private Map<Tuple, Object> derived = new HashMap<>();
  private int derivedVersion;
  private int tallestFormula;
  private boolean used;
  private boolean checking;

  ValuedEntity(String name, Place place, Indexing domain, Model model) {
    super(name, place, domain, model);
  }

  /** Evaluates the definition or the default. */
  abstract Object evaluate(Formula formula, Scope scope);

  /** Refuses a value that breaks what the declaration demands. */
  abstract void restrict(Tuple subscripts, Object value, Scope scope, Place origin);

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

  /** Takes a value from a command. Only one in a data file yields to a later file's value. */
  final void assign(Tuple subscripts, Object value, Place origin) {
    requireOpen(origin);
    Given earlier = given.get(subscripts);
    if (earlier == null || model.layer == 0 || earlier.layer() <= model.layer) {
      put(subscripts, value, origin);
    }
  }

  /** Takes a value from data, which may replace one of an earlier layer. */
  final void supply(Tuple subscripts, Object value, Place origin) {
    requireOpen(origin);
    Given earlier = put(subscripts, value, origin);
    if (earlier == null) {
      return;
    }
    String instance = subscripts.subscripting(name);
    if (earlier.layer() == model.layer) {
      throw origin.fault(instance + " already has a value");
    }
    model.warnOnce(
        "replaced in layer " + model.layer,
        origin,
        "this replaces values from " + earlier.place().source().name() + ", such as " + instance);
  }

  private @Nullable Given put(Tuple subscripts, Object value, Place origin) {
    Given earlier = given.put(subscripts, new Given(value, origin, model.layer));
    if (earlier != null) {
      replaced(earlier.value(), value);
    }
    return earlier;
  }

  /** Is told when one given value has taken the place of another. */
  void replaced(Object earlier, Object later) {}

  final void requireOpen(Place origin) {
    if (definition != null) {
      throw origin.fault(name + " is defined in the model, so it cannot be given another value");
    }
  }

  @Override
  public Object valueAt(Tuple subscripts, Place use) {
    used = true;
    Given stated = given.get(subscripts);
    if (stated != null) {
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

  /** Checks the given values. As in AMPL, those of an entity that is never used do not matter. */
  final void checkGiven() {
    if (!used || checking || given.isEmpty()) {
      return;
    }
    checking = true;
    try {
      Members all =
          isUnrestricted() && domain.isRectangular() ? domain.members(model.newScope()) : null;
      for (Map.Entry<Tuple, Given> entry : given.entrySet()) {
        model.evaluation().tick();
        if ((all == null || !all.contains(entry.getKey())) && !isRetired(entry.getKey())) {
          Place origin = entry.getValue().place();
          restrict(
              entry.getKey(), entry.getValue().value(), scopeAt(entry.getKey(), origin), origin);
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
