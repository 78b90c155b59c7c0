package org.cleave.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.cleave.engine.Conflict;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Constraint;
import org.cleave.model.Variable;
import org.cleave.report.internal.infeasible.ConflictGroup;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.infeasible.Shortfall;

/** A result for a person. */
final class ResultText {
  private static final int DIGITS = 10;
  private static final int LABEL_WIDTH = 11;

  /** A point with more variables is listed without its zeros. */
  private static final int SHORT_POINT = 40;

  private ResultText() {}

  static void print(Answer answer, double seconds, PrintStream out) {
    Result result = answer.result();
    String why = answer.message().isEmpty() ? "" : ": " + answer.message();
    line("status", result.status().label() + why, out);
    if (result.status() != Status.INFEASIBLE) {
      line("objective", number(result.objective().orElse(Double.NaN)), out);
      line("bound", number(result.bound()), out);
      line("gap", Numbers.percent(result.gap()), out);
    }
    line("nodes", Long.toString(result.nodes()), out);
    line("seconds", Numbers.fixed(seconds, 2), out);
    if (!result.solution().isEmpty()) {
      printPoint(result, result::value, answer.withDuals(), out);
    }
    if (answer.withDuals() && result.objective().isPresent() && !answer.constraints().isEmpty()) {
      printRows(answer, out);
    }
    List<Incumbent> optima = answer.withSolutions() ? result.solutions() : List.of();
    for (int k = 1; k < optima.size(); k++) {
      out.println();
      out.println("solution " + (k + 1) + ", objective " + number(optima.get(k).objective()));
      printPoint(result, optima.get(k)::value, false, out);
    }
    if (optima.size() > 1 || result.areSolutionsBest()) {
      out.println();
      out.println(
          result.areSolutionsBest()
              ? "proved: no other choice of the integers is better than the last one listed"
              : "better solutions than the second may exist");
    }
    result.conflict().ifPresent(conflict -> printConflict(conflict, out));
    answer.findings().relaxation().ifPresent(relaxation -> printRelaxation(relaxation, out));
  }

  private static void printPoint(
      Result result, ToDoubleFunction<Variable> point, boolean withCosts, PrintStream out) {
    List<List<String>> table = new ArrayList<>();
    int omitted = 0;
    for (Variable variable : result.solution().keySet()) {
      double value = point.applyAsDouble(variable);
      double cost = withCosts ? result.reducedCost(variable).orElse(Double.NaN) : 0;
      if (result.solution().size() > SHORT_POINT && value == 0 && cost == 0) {
        omitted++;
      } else {
        String note = cost == 0 ? "" : " reduced cost " + number(cost);
        table.add(List.of(variable.name(), "= " + number(value), note));
      }
    }
    printTable(table, " ", out);
    if (omitted > 0) {
      out.println("(" + Numbers.count(omitted, "variable") + " at 0 not shown)");
    }
  }

  private static void printRows(Answer answer, PrintStream out) {
    Result result = answer.result();
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("constraint", "value", "slack", "dual"));
    for (Constraint row : answer.constraints()) {
      table.add(
          List.of(
              row.name(),
              number(shownValue(row, result)),
              number(result.slack(row)),
              number(result.dual(row).orElse(Double.NaN))));
    }
    printTable(table, "  ", out);
  }

  /** A row that binds is shown at its side, and not at 1.6e-11 from it. */
  private static double shownValue(Constraint row, Result result) {
    double value = result.value(row.body());
    if (result.slack(row) > 0) {
      return value;
    }
    return value - row.lower() < row.upper() - value ? row.lower() : row.upper();
  }

  private static void printConflict(Conflict conflict, PrintStream out) {
    List<ConflictGroup> groups = ConflictGroup.of(conflict);
    List<List<String>> table = new ArrayList<>();
    List<String> folded = new ArrayList<>();
    for (ConflictGroup group : groups) {
      if (!group.isFolded()) {
        group.members().forEach(member -> table.add(List.of(member.name(), member.toString())));
      } else if (group.kind() == ConflictGroup.Kind.SIGN_BOUNDS) {
        folded.addAll(List.of("", group.title()));
      } else {
        String first = "  the first is " + group.members().get(0);
        folded.addAll(List.of("", group.title() + ": " + group.someNames(), first));
      }
    }
    out.println();
    out.println(
        groups.isEmpty()
            ? "conflict: the objective has no value anywhere"
            : "conflict: these cannot all hold");
    if (!table.isEmpty()) {
      printTable(table, "  ", out);
    }
    folded.forEach(out::println);
  }

  private static void printRelaxation(Relaxation relaxation, PrintStream out) {
    out.println();
    out.println("relaxation: " + relaxation.summary());
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("constraint", "side", "value", "shortfall"));
    for (Shortfall miss : relaxation.shortfalls()) {
      table.add(
          List.of(
              miss.row().name(), number(miss.side()), number(miss.value()), number(miss.amount())));
    }
    if (table.size() > 1) {
      printTable(table, "  ", out);
    }
  }

  /** Prints a blank line, and then cells in columns. */
  private static void printTable(List<List<String>> table, String between, PrintStream out) {
    int[] widths = new int[table.isEmpty() ? 0 : table.get(0).size()];
    for (List<String> cells : table) {
      Arrays.setAll(widths, k -> Math.max(widths[k], cells.get(k).length()));
    }
    out.println();
    for (List<String> cells : table) {
      StringJoiner line = new StringJoiner(between);
      for (int k = 0; k < widths.length; k++) {
        line.add(padded(cells.get(k), widths[k]));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static String number(double value) {
    return Numbers.rounded(value, DIGITS);
  }

  private static void line(String label, String text, PrintStream out) {
    out.println(padded(label, LABEL_WIDTH) + text);
  }

  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
