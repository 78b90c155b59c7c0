package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Interval;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.logic.BinaryTest;

/** The variables, rows and implications that stand for a problem's logic, as they are made. */
final class Rewrite {
  final List<Variable> variables;
  final List<Constraint> rows = new ArrayList<>();
  final Implications implications = new Implications();
  final Projection projection;

  /** The name of the row or the objective that is being rewritten. */
  String owner = "";

  private final Set<String> names = new HashSet<>();

  Rewrite(List<Variable> originals) {
    variables = new ArrayList<>(originals);
    projection = new Projection(originals);
    originals.forEach(variable -> names.add(variable.name()));
  }

  /** Returns a new variable, with the rule that gives its value at a point of the user's. */
  Variable variable(
      String role, Interval range, boolean integer, ToDoubleFunction<Projection.Values> rule) {
    Variable variable = declare(role, range, integer);
    projection.add(values -> values.set(variable, rule.applyAsDouble(values)));
    return variable;
  }

  private Variable declare(String role, Interval range, boolean integer) {
    String name = role + "#" + variables.size();
    while (!names.add(name)) {
      name += "'";
    }
    Variable variable =
        integer
            ? Variable.integer(name, range.lower(), range.upper())
            : Variable.of(name, range.lower(), range.upper());
    variables.add(variable);
    projection.declare(variable);
    return variable;
  }

  Variable binary(Predicate<Projection.Values> isOne) {
    return variable(owner + ".case", Interval.of(0, 1), true, values -> isOne.test(values) ? 1 : 0);
  }

  /**
   * Returns guards of which one is on where a given guard is, and none elsewhere.
   *
   * @param cases tell at a point of the user's which may be the one; failing all, it is the last
   */
  List<Guard> choice(Guard guard, List<Predicate<Projection.Values>> cases) {
    if (guard.isAlways() && cases.size() == 2) {
      Variable first = binary(cases.get(0));
      return List.of(Guard.of(first, true), Guard.of(first, false));
    }
    List<Variable> binaries = new ArrayList<>();
    Sum.Builder total = Sum.builder();
    for (int k = 0; k < cases.size(); k++) {
      binaries.add(declare(owner + ".case", Interval.of(0, 1), true));
      total.add(binaries.get(k));
    }
    add(total.build().equalTo(guard.on()));
    implications.exclusive(binaries);
    projection.add(
        values -> {
          int chosen = 0;
          while (chosen + 1 < cases.size() && !cases.get(chosen).test(values)) {
            chosen++;
          }
          values.set(binaries.get(chosen), values.isOn(guard) ? 1 : 0);
        });
    return binaries.stream().map(binary -> Guard.of(binary, true)).toList();
  }

  void add(Constraint row) {
    rows.add(row.named(owner));
  }

  /** Keeps a variable in a range where a guard is on. */
  void confine(Variable variable, Interval range, Guard guard) {
    BinaryTest test = guard.test();
    if (test == null) {
      add(variable.between(range.lower(), range.upper()));
    } else if (StatedNumbers.meet(implications.rangeOf(variable, test), range).isEmpty()) {
      forbid(guard);
    } else {
      implications.add(test, variable, range);
    }
  }

  /** Says that a guard is never on. */
  void forbid(Guard guard) {
    add(guard.isAlways() ? Constant.of(0).between(1, 0) : guard.on().atMost(0));
  }
}
