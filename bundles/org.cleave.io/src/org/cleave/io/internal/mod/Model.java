package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Evaluation;
import org.cleave.io.internal.mod.formula.Formula;
import org.cleave.io.internal.mod.formula.Indexing;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Scope;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** What the statements of an AMPL model have declared, and the problem that this amounts to. */
final class Model {
  /** A check statement. */
  record Check(Indexing over, Formula condition) {}

  /** One instance of an objective. */
  private record Goal(ObjectiveEntity objective, Tuple subscripts) {}

  final List<Check> checks = new ArrayList<>();

  /** Counts the data files from outside the model. A value from a later one takes precedence. */
  int layer;

  /** The items of the members that sets have lost. The data that is left for them is no mistake. */
  final Set<Object> retiredItems = new HashSet<>();

  /** The suffixes that have been declared. */
  final Set<String> suffixes =
      new HashSet<>(
          List.of(
              SuffixSets.NUMBER, SuffixSets.WEIGHT, VariableEntity.RELAX, "priority", "sstatus"));

  /** AMPL's option relax_integrality. */
  boolean relaxesIntegers;

  private final Map<String, Entity> entities = new LinkedHashMap<>();
  private final Evaluation evaluation;
  private final Derivations derivations = new Derivations();
  private int dataVersion;
  private int pointVersion;
  private boolean building;

  Model(Evaluation evaluation) {
    this.evaluation = evaluation;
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

  void declare(Entity entity) {
    Entity earlier = entities.putIfAbsent(entity.name, entity);
    if (earlier != null) {
      throw entity.place.fault(
          "'" + entity.name + "' is already declared, on line " + earlier.place.fault("").line());
    }
  }

  Entity entity(String name, Place use) {
    Entity entity = entities.get(name);
    if (entity == null) {
      String suggestion = Spelling.suggestion(name, entities.keySet());
      throw use.fault(
          Source.quote(name)
              + " is not declared"
              + (suggestion.isEmpty() ? "; declare it before it is used" : suggestion));
    }
    return entity;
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

  boolean isBuilding() {
    return building;
  }

  /** Evaluates the declarations with the data as it now stands. */
  Problem build() {
    building = true;
    dataVersion++;
    List<Variable> variables = new ArrayList<>();
    Map<Variable, Double> start = new LinkedHashMap<>();
    List<Constraint> rows = new ArrayList<>();
    List<Constraint> gaps = new ArrayList<>();
    SuffixSets sets = new SuffixSets();
    for (Entity entity : entities()) {
      if (entity instanceof VariableEntity variable && variable.definition == null) {
        variable.create(variables, start, gaps, sets);
      } else if (entity instanceof VariableEntity defined && evaluation.recordsSightings()) {
        defined.showInstances();
      }
    }
    Goal goal = firstGoal();
    Problem.Builder problem =
        goal == null
            ? Problem.minimize(Constant.of(0))
            : goal.objective().startProblem(goal.subscripts());
    for (Entity entity : entities()) {
      if (entity instanceof ConstraintEntity constraint) {
        constraint.create(rows);
      }
    }
    checkData();
    for (Map.Entry<Variable, Double> value : start.entrySet()) {
      problem.startAt(value.getKey(), value.getValue());
    }
    evaluation.reading().poll();
    return problem
        .variables(variables)
        .subjectTo(rows)
        .subjectTo(gaps)
        .subjectTo(sets.toConstraints())
        .build();
  }

  /** Drops every objective but one. */
  void choose(ObjectiveEntity chosen, Tuple subscripts) {
    for (Entity entity : entities()) {
      if (entity instanceof ObjectiveEntity objective) {
        objective.dropped.setAll(true);
      }
    }
    chosen.dropped.set(subscripts, false);
  }

  private @Nullable Goal firstGoal() {
    Goal first = null;
    for (Entity entity : entities()) {
      if (entity instanceof ObjectiveEntity objective && !objective.dropped.isAll()) {
        for (Cursor cursor = objective.domain.open(newScope()); cursor.next(); ) {
          if (objective.dropped.contains(cursor.member())) {
            continue;
          } else if (first != null) {
            String text =
                Refusals.furtherObjectives(first.subscripts().subscripting(first.objective().name));
            warnOnce("objectives", entity.place, text);
            return first;
          }
          first = new Goal(objective, cursor.member());
        }
      }
    }
    return first;
  }

  private void checkData() {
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
