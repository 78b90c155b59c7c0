package org.cleave.cli;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.io.internal.nl.SolFile;
import org.cleave.model.Variable;

/** The parts of an answer that a .sol file has no field for. */
final class AmplSuffixes {
  private AmplSuffixes() {}

  static void add(Answer answer, SolFile file) {
    Result result = answer.result();
    file.addToObjective("bestbound", result.bound());
    if (answer.withDuals()) {
      file.addToVariables("rc", answer.reducedCosts());
    }
    if (answer.withSolutions()) {
      List<Incumbent> solutions = result.solutions();
      file.addToObjective("nsol", solutions.size());
      for (int k = 1; k < solutions.size(); k++) {
        String name = "solution" + (k + 1);
        file.addToObjective(name, solutions.get(k).objective());
        file.addToVariables(name, each(result, solutions.get(k)::value));
      }
    }
  }

  private static double[] each(Result result, ToDoubleFunction<Variable> value) {
    return result.solution().keySet().stream().mapToDouble(value).toArray();
  }
}
