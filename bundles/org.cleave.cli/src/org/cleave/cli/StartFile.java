package org.cleave.cli;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** The point of an earlier JSON result, as the start of a solve. Values go by variables' names. */
final class StartFile {
  static final String OPTION = "--start";

  private final Path file;
  private final Map<String, Double> point;

  /** Reads the file, so that a mistake shows before a large model is read. */
  StartFile(Path file) {
    this.file = file;
    Optional<Map<String, Double>> solution;
    try {
      solution = ResultReader.solutionIn(file);
    } catch (NoSuchFileException e) {
      throw new UsageException(file + ": there is no such file");
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be read: " + e.getMessage());
    }
    if (solution.isEmpty()) {
      throw new UsageException(
          file + ": it has no \"solution\"; give the --json result of a solve that found a point");
    }
    point = solution.get();
  }

  /** Returns the problem with this start. The model may have gained or lost variables since. */
  Problem applyTo(Problem problem, Terminal terminal) {
    Problem.Builder builder = problem.toBuilder();
    int matched = 0;
    for (Variable variable : problem.variables()) {
      Double given = point.get(variable.name());
      if (given != null && Double.isFinite(given)) {
        builder.startAt(variable, given);
        matched++;
      } else if (given != null) {
        throw new UsageException(
            file + ": the value of " + variable.name() + " is not a finite number");
      }
    }
    int missing = problem.variables().size() - matched;
    if (matched == 0 && missing > 0) {
      throw new UsageException(file + ": it names no variable of this model");
    } else if (missing > 0) {
      terminal.note("warning: " + file + " has no value for " + Numbers.count(missing, "variable"));
    }
    if (matched < point.size()) {
      String strangers = Numbers.count(point.size() - matched, "variable");
      terminal.note("warning: " + file + " names " + strangers + " that the model lacks");
    }
    return builder.build();
  }
}
