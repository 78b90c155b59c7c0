package org.cleave.model;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Writes a problem for a person to read, a line for each part. */
final class ProblemText {
  /** A debugger or a log shows no more of a list than this. */
  private static final int MOST_LINES = 30;

  private ProblemText() {}

  static String of(Problem problem) {
    StringJoiner text = new StringJoiner("\n");
    text.add((problem.sense() == Sense.MINIMIZE ? "minimize " : "maximize ") + problem.objective());
    list(problem.constraints(), row -> row.name() + ": " + row, "constraints", text);
    list(problem.variables(), ProblemText::declaration, "variables", text);
    return text.toString();
  }

  private static <T> void list(
      List<T> items, Function<T, String> line, String plural, StringJoiner text) {
    items.stream().limit(MOST_LINES).forEach(item -> text.add("  " + line.apply(item)));
    if (items.size() > MOST_LINES) {
      text.add("  ... " + items.size() + " " + plural + " in all");
    }
  }

  private static String declaration(Variable variable) {
    boolean free =
        variable.lower() == Double.NEGATIVE_INFINITY
            && variable.upper() == Double.POSITIVE_INFINITY;
    String range =
        free ? variable + " free" : variable.between(variable.lower(), variable.upper()).toString();
    return variable.isInteger() ? range + ", integer" : range;
  }
}
