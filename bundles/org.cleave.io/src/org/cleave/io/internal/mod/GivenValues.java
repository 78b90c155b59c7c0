package org.cleave.io.internal.mod;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.jspecify.annotations.Nullable;

/**
 * The values that data and commands have given an entity, and which of two takes precedence.
 *
 * <p>Values come in layers. The model's own are layer 0, and each data file from outside is one
 * higher. While a script sets up, the higher layer holds whichever comes first, except that the
 * model's commands act on all data. Once it is {@linkplain Model#isUnderway under way}, what it
 * does counts.
 */
final class GivenValues {
  /** A value, where it comes from, and its layer. */
  record Given(Object value, Place place, int layer) {}

  /** The layer of a value from a solve. It is never checked, as a set may lose its subscripts. */
  static final int SOLVED = -2;

  /** The layer of a value that new data may replace. */
  private static final int UPDATABLE = -1;

  private static final int OVERRIDE = Integer.MAX_VALUE;

  private final Map<Tuple, Given> values = new LinkedHashMap<>();
  private final ValuedEntity entity;
  private final Model model;

  GivenValues(ValuedEntity entity, Model model) {
    this.entity = entity;
    this.model = model;
  }

  @Nullable Given get(Tuple subscripts) {
    return values.get(subscripts);
  }

  Map<Tuple, Given> all() {
    return values;
  }

  /** Takes a value from a command. */
  void assign(Tuple subscripts, Object value, Place origin) {
    entity.requireOpen(origin);
    int held = layerOf(subscripts);
    if (held == OVERRIDE && model.isUnderway()) {
      String text =
          "this changes "
              + subscripts.subscripting(entity.name)
              + ", whose value was given from outside";
      model.warnOnce("override of " + entity.name, origin, text);
      put(subscripts, new Given(value, origin, model.layer));
    } else {
      offer(subscripts, value, origin, held == OVERRIDE || (held > model.layer && model.layer > 0));
    }
  }

  /** Takes a value from a data statement, which must not repeat one. */
  void supply(Tuple subscripts, Object value, Place origin) {
    entity.requireOpen(origin);
    Given earlier = values.putIfAbsent(subscripts, new Given(value, origin, model.layer));
    if (earlier == null) {
      return;
    }
    String instance = subscripts.subscripting(entity.name);
    boolean isData = earlier.layer() >= 0 && earlier.layer() != OVERRIDE;
    if (isData && model.isUnderway()) {
      throw origin.fault(
          instance + " already has a value; say 'reset data' or 'update data' first");
    } else if (earlier.layer() == model.layer) {
      throw origin.fault(instance + " already has a value");
    } else if (isData && earlier.layer() < model.layer) {
      String text =
          "this replaces values from " + earlier.place().source().name() + ", such as " + instance;
      model.warnOnce("replaced in layer " + model.layer, origin, text);
    }
    offer(subscripts, value, origin, earlier.layer() > model.layer);
  }

  /** Takes a value from a table, which may be read again and again. */
  void refill(Tuple subscripts, Object value, Place origin) {
    entity.requireOpen(origin);
    int held = layerOf(subscripts);
    offer(
        subscripts, value, origin, held == OVERRIDE || (held > model.layer && !model.isUnderway()));
  }

  /** Takes a value that stands even in place of a definition. */
  void override(Tuple subscripts, Object value, Place origin) {
    put(subscripts, new Given(value, origin, OVERRIDE));
  }

  void solved(Tuple subscripts, Object value, Place origin) {
    put(subscripts, new Given(value, origin, SOLVED));
  }

  /** Drops the values, as "reset data" does. */
  void reset() {
    values.values().removeIf(given -> given.layer() != OVERRIDE);
  }

  /** Lets new data replace the values, as "update data" does. */
  void unlock() {
    values.replaceAll(
        (subscripts, given) ->
            given.layer() < 0 || given.layer() == OVERRIDE
                ? given
                : new Given(given.value(), given.place(), UPDATABLE));
  }

  private int layerOf(Tuple subscripts) {
    Given given = values.get(subscripts);
    return given == null ? UPDATABLE : given.layer();
  }

  private void offer(Tuple subscripts, Object value, Place origin, boolean yields) {
    if (yields) {
      entity.superseded(subscripts, value, Objects.requireNonNull(values.get(subscripts)).value());
    } else {
      put(subscripts, new Given(value, origin, model.layer));
    }
  }

  private void put(Tuple subscripts, Given given) {
    Given earlier = values.put(subscripts, given);
    if (earlier != null) {
      entity.superseded(subscripts, earlier.value(), given.value());
    }
  }
}
