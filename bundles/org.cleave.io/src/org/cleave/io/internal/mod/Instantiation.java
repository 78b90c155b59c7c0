package org.cleave.io.internal.mod;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.cleave.io.internal.common.Priorities;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.io.internal.mod.formula.Cursor;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** Evaluates the declarations of the current problem, with the data as it now stands. */
final class Instantiation {
  final List<Variable> variables = new ArrayList<>();
  final Map<Variable, Double> start = new LinkedHashMap<>();
  final Map<Variable, Double> priorities = new LinkedHashMap<>();

  /** The constraints that state the gaps in variables' values. */
  final List<Constraint> gaps = new ArrayList<>();

  final SuffixSets orderedSets = new SuffixSets();

  private final Model model;

  private Instantiation(Model model) {
    this.model = model;
  }

  /** If a receiver is given, it gets each instance of a defined variable by name. */
  static Problem of(Model model, @Nullable BiConsumer<String, Expression> defined) {
    model.mode = Model.Mode.BUILDING;
    model.changed();
    model.clearColumnTerms();
    Problem problem = new Instantiation(model).build(defined);
    model.mode = Model.Mode.VALUES;
    model.changed();
    return problem;
  }

  private Problem build(@Nullable BiConsumer<String, Expression> defined) {
    for (Entity entity : model.entities()) {
      if (entity instanceof VariableEntity variable && variable.definition == null) {
        variable.create(this);
      } else if (entity instanceof VariableEntity variable
          && (defined != null || model.evaluation().recordsSightings())) {
        variable.showInstances(defined);
      }
    }
    Problem.Builder problem = startWithFirstObjective();
    List<Constraint> rows = new ArrayList<>();
    for (Entity entity : model.entities()) {
      if (entity instanceof ConstraintEntity constraint && model.selection.mentions(entity)) {
        constraint.create(rows);
      }
    }
    model.checkData();
    for (Map.Entry<Variable, Double> value : start.entrySet()) {
      problem.startAt(value.getKey(), value.getValue());
    }
    priorities.forEach((variable, value) -> Priorities.give(problem, variable, value));
    model.evaluation().reading().poll();
    return problem
        .variables(variables)
        .subjectTo(rows)
        .subjectTo(gaps)
        .subjectTo(orderedSets.toConstraints())
        .build();
  }

  private Problem.Builder startWithFirstObjective() {
    Problem.Builder first = null;
    String firstName = "";
    for (Entity entity : model.entities()) {
      if (entity instanceof ObjectiveEntity objective && model.selection.mentions(entity)) {
        Predicate<Tuple> counts = model.selection.instancesOf(objective);
        for (Cursor cursor = objective.domain.open(model.newScope()); cursor.next(); ) {
          if (counts.test(cursor.member()) && first != null) {
            model.warnOnce("objectives", entity.place, Refusals.furtherObjectives(firstName));
            return first;
          } else if (counts.test(cursor.member())) {
            first = objective.startProblem(cursor.member());
            firstName = cursor.member().subscripting(objective.name);
          }
        }
      }
    }
    return first == null ? Problem.minimize(Constant.of(0)) : first;
  }
}
