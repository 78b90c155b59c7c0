package org.cleave.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.cleave.engine.Conflict;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.infeasible.Shortfall;

/** A result for a program. */
final class ResultJson {
  private ResultJson() {}

  static Json of(Answer answer, double seconds) {
    Result result = answer.result();
    Json json =
        new Json()
            .put("status", result.status().label())
            .put("objective", result.objective().orElse(Double.NaN))
            .put("bound", result.bound())
            .put("gap", result.gap())
            .put("nodes", result.nodes())
            .put("seconds", seconds)
            .put("method", result.method());
    if (!answer.message().isEmpty()) {
      json.put("message", answer.message());
    }
    if (result.objective().isEmpty()) {
      json.putNull("solution");
    } else {
      json.put("solution", byVariable(result, result::value));
    }
    if (answer.withDuals()) {
      putDuals(answer, json);
    }
    if (answer.withSolutions()) {
      json.putAll("solutions", solutions(result))
          .put("solutions_are_best", result.areSolutionsBest());
    }
    result.conflict().ifPresent(conflict -> putConflict(conflict, json));
    Remedies.Findings findings = answer.findings();
    if (findings.tolerance() > 0) {
      json.put("tolerance", findings.tolerance());
    }
    findings.miss().ifPresent(miss -> json.put("largest_miss", miss.amount()));
    findings.relaxation().ifPresent(relaxation -> json.put("relaxation", of(relaxation)));
    return json;
  }

  private static Json of(Relaxation relaxation) {
    Json json = new Json().put("status", relaxation.status().label());
    List<String> rows = new ArrayList<>();
    for (Shortfall miss : relaxation.shortfalls()) {
      Json row = new Json().put("constraint", miss.row().name()).put("side", miss.side());
      rows.add(row.put("value", miss.value()).put("shortfall", miss.amount()).toString());
    }
    json.put("total", rows.isEmpty() ? Double.NaN : relaxation.total());
    json.put("bound", relaxation.bound()).putAll("shortfalls", rows);
    Json point = new Json();
    relaxation.point().forEach((variable, value) -> point.put(variable.name(), (double) value));
    return rows.isEmpty() ? json.putNull("solution") : json.put("solution", point);
  }

  private static Json byVariable(Result result, ToDoubleFunction<Variable> value) {
    Json json = new Json();
    for (Variable variable : result.solution().keySet()) {
      json.put(variable.name(), value.applyAsDouble(variable));
    }
    return json;
  }

  private static void putDuals(Answer answer, Json json) {
    Result result = answer.result();
    if (result.objective().isEmpty()) {
      json.putNull("constraints").putNull("reduced_costs");
      return;
    }
    Json rows = new Json();
    Set<String> taken = new HashSet<>();
    for (Constraint row : answer.constraints()) {
      // An LP file may repeat a row's name, and a JSON reader would keep only one of them.
      String name = row.name();
      for (int copy = 2; !taken.add(name); copy++) {
        name = row.name() + "#" + copy;
      }
      rows.put(
          name,
          new Json()
              .put("value", result.value(row.body()))
              .put("slack", result.slack(row))
              .put("dual", result.dual(row).orElse(Double.NaN)));
    }
    json.put("constraints", rows);
    json.put("reduced_costs", byVariable(result, x -> result.reducedCost(x).orElse(Double.NaN)));
  }

  private static List<String> solutions(Result result) {
    List<String> entries = new ArrayList<>();
    for (Incumbent optimum : result.solutions()) {
      Json entry = new Json().put("objective", optimum.objective());
      entries.add(entry.put("solution", byVariable(result, optimum::value)).toString());
    }
    return entries;
  }

  private static void putConflict(Conflict conflict, Json json) {
    json.putAll("conflict", conflict.names().stream().map(Json::quoted).toList());
    json.put("conflict_is_least", conflict.isLeast());
  }
}
