package org.cleave.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.Result;
import org.cleave.io.ModelReader;
import org.cleave.io.internal.table.ResultTable;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;

/** The options {@code --defined} and {@code --csv}: a result's defined variables, and its table. */
final class Breakdown {
  static final String CSV = "--csv";

  private static final String DEFINED = "--defined";
  private static final int DIGITS = 10;

  private final Map<String, Expression> defined = new LinkedHashMap<>();

  static void declare(Syntax syntax) {
    syntax.flag(DEFINED, "Add the values of a .mod file's defined variables.");
    syntax.option(CSV, "FILE", "Write the values as a table, with a column for each subscript.");
  }

  /** A slip in the name must not cost the user a table that the model reads. */
  static void checkTableFile(Arguments arguments) throws IOException {
    Optional<Path> file = arguments.path(CSV);
    if (file.isPresent() && ResultTable.wouldLose(file.get())) {
      throw new UsageException(
          "cleave: "
              + CSV
              + " "
              + file.get()
              + ": that file is no earlier result, and would be lost; name another");
    }
  }

  /** Returns a reader that hands over what is to be shown. */
  ModelReader reader(Arguments arguments) {
    ModelReader reader = ModelReader.create();
    return arguments.has(DEFINED) ? reader.withDefinedVariables(defined::put) : reader;
  }

  Json addTo(Json json, Result result, Arguments arguments) {
    if (!arguments.has(DEFINED)) {
      return json;
    } else if (result.objective().isEmpty()) {
      return json.putNull("defined");
    }
    Json values = new Json();
    defined.forEach((name, expression) -> values.put(name, result.value(expression)));
    return json.put("defined", values);
  }

  void print(Result result, PrintStream out) {
    if (defined.isEmpty() || result.objective().isEmpty()) {
      return;
    }
    int width = defined.keySet().stream().mapToInt(String::length).max().orElseThrow();
    out.println();
    out.println("defined variables");
    defined.forEach(
        (name, expression) ->
            out.println(
                ResultText.padded(name, width)
                    + " = "
                    + Numbers.rounded(result.value(expression), DIGITS)));
  }

  /** With no point the table has no rows, so that no earlier result passes for this one. */
  void writeTable(Answer answer, Arguments arguments) throws IOException {
    if (!arguments.has(CSV)) {
      return;
    }
    ResultTable table =
        new ResultTable(answer.withDuals() ? List.of("value", "dual", "slack") : List.of("value"));
    if (answer.result().objective().isPresent()) {
      fill(table, answer);
    }
    table.write(arguments.path(CSV).orElseThrow());
  }

  private void fill(ResultTable table, Answer answer) {
    Result result = answer.result();
    result
        .solution()
        .forEach(
            (variable, value) -> {
              if (answer.withDuals()) {
                table.add(
                    "variable",
                    variable.name(),
                    value,
                    result.reducedCost(variable).orElse(Double.NaN));
              } else {
                table.add("variable", variable.name(), value);
              }
            });
    defined.forEach((name, expression) -> table.add("defined", name, result.value(expression)));
    for (Constraint row : answer.withDuals() ? answer.constraints() : List.<Constraint>of()) {
      table.add(
          "constraint",
          row.name(),
          result.value(row.body()),
          result.dual(row).orElse(Double.NaN),
          result.slack(row));
    }
  }
}
