package org.cleave.cli;

import java.io.PrintStream;
import java.util.List;
import org.cleave.engine.Explanation;
import org.cleave.engine.Structure;
import org.cleave.model.Problem;
import org.cleave.model.Sense;

/** What was found in a model, for a person. */
final class ExplanationText {
  private static final int LABEL_WIDTH = 16;
  private static final int MOST_NAMES = 20;

  private ExplanationText() {}

  static String sizes(Problem problem, Explanation found) {
    int variables = problem.variables().size();
    int constraints = problem.constraints().size();
    String sizes =
        (problem.sense() == Sense.MINIMIZE ? "minimize over " : "maximize over ")
            + Numbers.count(variables, "variable")
            + " and "
            + Numbers.count(constraints, "constraint");
    return found.variableCount() == variables && found.constraintCount() == constraints
        ? sizes
        : sizes + "; presolve leaves " + found.variableCount() + " and " + found.constraintCount();
  }

  static void print(Problem problem, Explanation found, PrintStream out) {
    Structure structure = found.structure();
    line("model", sizes(problem, found), out);
    if (problem.sense() == Sense.MAXIMIZE) {
      line("", "the parts below are those of the negated objective", out);
    }
    line("convex part", structure.convexPart(), out);
    line("concave part", structure.concavePart(), out);
    int dimension = structure.axes().size();
    line("branched space", dimension == 0 ? "" : Numbers.count(dimension, "dimension"), out);
    list(structure.axes(), out);
    if (!structure.nonconvexRows().isEmpty()) {
      line("nonconvex rows", Integer.toString(structure.nonconvexRows().size()), out);
      list(structure.nonconvexRows(), out);
    }
    line("method", found.method(), out);
    line("reason", structure.reason(), out);
    found.declined().forEach((name, why) -> line("passed over", name + ": " + why, out));
  }

  private static void list(List<String> names, PrintStream out) {
    for (String name : names.subList(0, Math.min(names.size(), MOST_NAMES))) {
      line("", "  " + name, out);
    }
    if (names.size() > MOST_NAMES) {
      line("", "  and " + (names.size() - MOST_NAMES) + " more", out);
    }
  }

  private static void line(String label, String text, PrintStream out) {
    out.println(ResultText.padded(label, LABEL_WIDTH) + (text.isEmpty() ? "none" : text));
  }
}
