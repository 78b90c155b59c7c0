package org.cleave.io.internal.mod;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.io.internal.mod.formula.DataFunction;
import org.cleave.io.internal.mod.formula.Place;
import org.cleave.io.internal.mod.formula.Tuple;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** Solves the current problem, and keeps what a script may ask about its solves. */
final class Solves {
  /** The values of solve_result, for each hundred of solve_result_num. */
  private static final List<String> RESULTS =
      List.of("solved", "solved?", "infeasible", "unbounded", "limit", "failure");

  private static final int NUMBERS_PER_RESULT = 100;

  private final Model model;

  /** NaN stands for a rate that the last solve to have its row or variable did not give. */
  private final Map<String, Double> rates = new HashMap<>();

  private Host.@Nullable Outcome last;
  private boolean any;

  private double seconds;

  Solves(Model model) {
    this.model = model;
  }

  /** Returns the solver's message. */
  String solve(Host host, Place place) {
    Problem problem = Instantiation.of(model, null);
    Host.Outcome outcome;
    try {
      outcome = host.solve(problem, model.selection.options.getOrDefault("cleave_options", ""));
    } catch (Host.Refusal refusal) {
      throw place.fault(String.valueOf(refusal.getMessage()));
    }
    last = outcome;
    any = true;

    seconds += outcome.seconds();
    for (Constraint row : problem.constraints()) {
      rates.put(row.name(), outcome.duals().getOrDefault(row.name(), Double.NaN));
    }
    for (Variable variable : problem.variables()) {
      rates.put(variable.name(), outcome.reducedCosts().getOrDefault(variable.name(), Double.NaN));
    }
    NoValue lack = new NoValue(place, "a solve ended with no point; test solve_result first");
    for (Entity entity : model.entities()) {
      if (entity instanceof VariableEntity variable) {
        variable.receive(
            x -> outcome.point().containsKey(x) ? rounded(outcome.point().get(x)) : lack, place);
      }
    }
    model.changed();
    return outcome.message();
  }

  private Object rounded(double value) {
    double places = model.selection.number("solution_round", Double.NaN);
    return (Double.isNaN(places) ? value : DataFunction.round(value, places)) + 0.0;
  }

  boolean any() {
    return any;
  }

  void forget() {
    rates.clear();
    last = null;
  }

  /**
   * Returns a constraint's dual or a variable's reduced cost, which is 0 until it is solved for.
   */
  double rateOf(Entity entity, Tuple subscripts, Place use) {
    entity.scopeAt(subscripts, use);
    double rate = rates.getOrDefault(subscripts.subscripting(entity.name), 0.0);
    if (Double.isNaN(rate)) {
      throw new NoValue(use, "the solve gave no rate of change for it");
    }
    return rate;
  }

  double bound(Place use) {
    if (last == null) {
      throw new NoValue(use, "nothing has been solved");
    }
    return last.bound();
  }

  /** Returns the value of one of AMPL's own parameters, if a name is that of one. */
  @Nullable Object builtIn(String name) {
    return switch (name) {
      case "solve_result" -> last == null ? "?" : RESULTS.get(last.number() / NUMBERS_PER_RESULT);
      case "solve_result_num" -> last == null ? -1.0 : (double) last.number();
      case "solve_message" -> last == null ? "" : last.message();
      case "solve_exitcode" -> last == null ? -1.0 : 0.0;
      case "_solve_time", "_solve_elapsed_time" -> last == null ? 0.0 : last.seconds();
      case "_total_solve_time", "_total_solve_elapsed_time" -> seconds;

      default -> null;
    };
  }
}
