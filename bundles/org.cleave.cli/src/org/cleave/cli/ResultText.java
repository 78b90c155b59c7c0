package org.cleave.cli;

import java.io.PrintStream;
import java.util.Map;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Variable;

/** A result for a person. */
final class ResultText {
  private static final int DIGITS = 10;
  private static final int LABEL_WIDTH = 11;

  /** A point with more variables is listed without its zeros. */
  private static final int SHORT_POINT = 40;

  private ResultText() {}

  static void print(Result result, double seconds, PrintStream out) {
    String why = result.message().isEmpty() ? "" : ": " + result.message();
    line("status", result.status().label() + why, out);
    if (result.status() != Status.INFEASIBLE) {
      line("objective", Numbers.rounded(result.objective().orElse(Double.NaN), DIGITS), out);
      line("bound", Numbers.rounded(result.bound(), DIGITS), out);
      line("gap", Numbers.percent(result.gap()), out);
    }
    line("nodes", Long.toString(result.nodes()), out);
    line("seconds", Numbers.fixed(seconds, 2), out);
    if (!result.solution().isEmpty()) {
      out.println();
      printPoint(result.solution(), out);
    }
  }

  private static void printPoint(Map<Variable, Double> point, PrintStream out) {
    int width = 0;
    for (Variable variable : point.keySet()) {
      width = Math.max(width, variable.name().length());
    }
    int omitted = 0;
    for (Map.Entry<Variable, Double> entry : point.entrySet()) {
      if (point.size() > SHORT_POINT && entry.getValue() == 0) {
        omitted++;
      } else {
        String name = padded(entry.getKey().name(), width);
        out.println(name + " = " + Numbers.rounded(entry.getValue(), DIGITS));
      }
    }
    if (omitted > 0) {
      out.println("(" + Numbers.count(omitted, "variable") + " at 0 not shown)");
    }
  }

  private static void line(String label, String text, PrintStream out) {
    out.println(padded(label, LABEL_WIDTH) + text);
  }

  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
