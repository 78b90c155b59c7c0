package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.common.Priorities;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Evaluation;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;

/** What the statements of an AMPL model have declared, and the state that commands have left. */
final class Model {
  /** A check statement. */
  record Check(Indexing over, Formula condition) {}

  /** What a variable stands for in a formula. */
  enum Mode {
    /** Its current value, as in a command. */
    VALUES,
    /** A variable of the problem that is being built. */
    BUILDING,
    /** A stand-in from the {@link CurrentPoint}. */
    PROBING
  }

  final List<Check> checks = new ArrayList<>();

  /** The items of the members that sets have lost. The data that is left for them is no mistake. */
  final Set<Object> retiredItems = new HashSet<>();

  /** The suffixes that have been declared. */
  final Set<String> suffixes =
      new HashSet<>(
          List.of(
              SuffixSets.NUMBER,
              SuffixSets.WEIGHT,
              VariableEntity.RELAX,
              Priorities.SUFFIX,
              "sstatus"));

  final Overrides overrides;
  final CurrentPoint point = new CurrentPoint(this);
  final Solves solves = new Solves(this);

  /** The problem that a model starts with. */
  Selection initial = new Selection();

  /** The current problem. */
  Selection selection = initial;

  Mode mode = Mode.VALUES;

  /** The layer in which {@link GivenValues} now arrive. */
  int layer;

  /** How many loops are running. */
  int loops;

  private final Map<String, Entity> entities = new LinkedHashMap<>();
  private final Evaluation evaluation;
  private final Derivations derivations = new Derivations();
  private int dataVersion;
  private int pointVersion;

  Model(Evaluation evaluation, Overrides overrides) {
    this.evaluation = evaluation;
    this.overrides = overrides;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  void warnOnce(String topic, Place place, String text) {
    evaluation.reading().warnOnce(topic, place.source(), place.start(), text);
  }

  Derivations derivations() {
    return derivations;
  }

  Scope newScope() {
    return new Scope(evaluation);
  }

  Collection<Entity> entities() {
    return entities.values();
  }

  boolean declares(String name) {
    return entities.containsKey(name);
  }

  /** As in AMPL, what is declared joins the current problem. */
  void declare(Entity entity) {
    Entity earlier = entities.putIfAbsent(entity.name, entity);
    if (earlier != null) {
      throw entity.place.fault(
          "'" + entity.name + "' is already declared, on line " + earlier.place.fault("").line());
    }
    selection.include(entity);
  }

  Entity entity(String name, Place use) {
    Entity entity = entities.get(name);
    if (entity == null) {
      String suggestion = suggestion(name);
      throw use.fault(
          Source.quote(name)
              + " is not declared"
              + (suggestion.isEmpty() ? "; declare it before it is used" : suggestion));
    }
    return entity;
  }

  String suggestion(String name) {
    return Spelling.suggestion(name, entities.keySet());
  }

  /** Returns whether a script is past setting up: it is in a loop, or has solved. */
  boolean isUnderway() {
    return loops > 0 || solves.any();
  }

  int dataVersion() {
    return dataVersion;
  }

  int pointVersion() {
    return pointVersion;
  }

  /** Outdates what may have been derived from an entity. */
  void changed(ValuedEntity entity) {
    if (entity instanceof VariableEntity) {
      pointVersion++;
    } else {
      dataVersion++;
    }
  }

  /** Outdates all that has been derived. */
  void changed() {
    dataVersion++;
  }

  /** Forgets the declarations and their data, and keeps the options. */
  void reset() {
    entities.clear();
    checks.clear();
    retiredItems.clear();
    solves.forget();
    initial = new Selection();
    initial.options.putAll(selection.options);
    selection = initial;
  }

  /** Empties the rows of the terms that variables have entered in them. */
  void clearColumnTerms() {
    for (Entity entity : entities()) {
      if (entity instanceof RowEntity row) {
        row.clearTerms();
      }
    }
  }

  void checkData() {
    for (Check check : checks) {
      Scope scope = newScope();
      for (Cursor cursor = check.over().open(scope); cursor.next(); ) {
        if (!check.condition().truth(scope)) {
          throw check
              .condition()
              .place()
              .fault(
                  "this check fails"
                      + (cursor.member().size() == 0 ? "" : " for " + cursor.member()));
        }
      }
    }
    for (Entity entity : entities()) {
      if (entity instanceof ValuedEntity valued) {
        valued.checkGiven();
      }
    }
  }
}
