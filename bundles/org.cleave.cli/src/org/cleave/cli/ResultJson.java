package org.cleave.cli;

import java.util.Map;
import org.cleave.engine.Result;
import org.cleave.model.Variable;

/** A result for a program. */
final class ResultJson {
  private ResultJson() {}

  static Json of(Result result, double seconds) {
    Json json =
        new Json()
            .put("status", result.status().label())
            .put("objective", result.objective().orElse(Double.NaN))
            .put("bound", result.bound())
            .put("gap", result.gap())
            .put("nodes", result.nodes())
            .put("seconds", seconds)
            .put("method", result.method());
    if (!result.message().isEmpty()) {
      json.put("message", result.message());
    }
    if (result.objective().isEmpty()) {
      return json.putNull("solution");
    }
    Json solution = new Json();
    for (Map.Entry<Variable, Double> entry : result.solution().entrySet()) {
      solution.put(entry.getKey().name(), entry.getValue().doubleValue());
    }
    return json.put("solution", solution);
  }
}
