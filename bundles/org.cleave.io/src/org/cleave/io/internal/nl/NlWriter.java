package org.cleave.io.internal.nl;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cleave.io.internal.common.Encodings;
import org.cleave.io.internal.common.FunctionNames;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Priorities;
import org.cleave.io.internal.common.Sharing;
import org.cleave.io.internal.common.Sides;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Logic;

/**
 * Writes a text .nl file. The format wants nonlinear variables and rows first. To keep the
 * problem's order, all up to the last nonlinear one are declared nonlinear, which is always safe.
 */
public final class NlWriter {
  private final Problem problem;
  private final Writer out;
  private final List<Expression> definitions;
  private final List<String> imported;
  private final Map<Expression, Integer> numbered;
  private final Split objective;
  private final List<Split> rows;
  private final List<Constraint> conditions;
  private final List<Constraint> sets;
  private final FunctionNames functions;

  private NlWriter(Problem problem, FunctionNames functions, Writer out) {
    this.functions = functions;
    this.problem = problem;
    this.out = out;
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    numbered = new HashMap<>(positions);
    definitions = Sharing.definitions(problem);
    Set<Expression> defined = new HashSet<>(definitions);
    objective = Split.of(problem.objective(), positions, defined);
    rows =
        problem.constraints().stream()
            .filter(row -> !Logic.isLogical(row))
            .map(row -> Split.of(row.body(), positions, defined))
            .toList();
    int count = problem.constraints().size();
    sets = trailingSets(problem);
    conditions = problem.constraints().subList(rows.size(), count - sets.size());
    imported =
        Expressions.postOrder(problem.expressions()).stream()
            .filter(part -> part instanceof Call && Logic.functionOf(part) == null)
            .map(call -> functions.of(((Call) call).function()))
            .distinct()
            .filter(name -> Opcodes.ofFunction(name) < 0)
            .toList();
  }

  /** Returns the rows at the end that suffixes can state. */
  private static List<Constraint> trailingSets(Problem problem) {
    List<Constraint> backward = new ArrayList<>(problem.constraints());
    Collections.reverse(backward);
    List<Constraint> statable = SuffixSets.statable(backward);
    int count = 0;
    while (count < statable.size() && statable.get(count).equals(backward.get(count))) {
      count++;
    }
    return problem.constraints().subList(backward.size() - count, backward.size());
  }

  /** A name has to survive as a line of a .col or .row file. */
  public static String legalize(String name) {
    String line = Encodings.line(name);
    return line.isEmpty() ? "_" : line;
  }

  /** A function's name has to survive as a field of its F segment. */
  public static String legalizeFunction(String name) {
    return Names.keeping("_.-", name);
  }

  /** Returns whether a function of this name would be written as an operator. */
  public static boolean isOperator(String name) {
    return Opcodes.ofFunction(name) >= 0;
  }

  /** The problem must be in the {@link NlOrder}. */
  public static void write(Problem problem, Names names, FunctionNames functions, Writer out)
      throws IOException {
    NlWriter writer = new NlWriter(problem, functions, out);
    writer.header(names);
    writer.expressions();
    writer.numbers();
  }

  /** Returns the contents of the .col and .row files that go beside an .nl file. */
  public static Map<Path, String> nameFiles(Problem problem, Names names, Path file) {
    StringBuilder columns = new StringBuilder();
    StringBuilder rows = new StringBuilder();
    IntStream.range(0, problem.variables().size())
        .forEach(j -> columns.append(names.variable(j)).append('\n'));
    IntStream.range(0, problem.constraints().size() - trailingSets(problem).size())
        .forEach(i -> rows.append(names.row(i)).append('\n'));
    return Map.of(
        NameFiles.beside(file, "col"),
        columns.toString(),
        NameFiles.beside(file, "row"),
        rows + names.fresh("objective") + "\n");
  }

  private void header(Names names) throws IOException {
    int nonlinearRows = 0;
    int nonlinear = objective.nonlinearVariables();
    int equalities = 0;
    int ranges = 0;
    int entries = 0;
    int longestRow = "objective".length();
    for (int i = 0; i < rows.size(); i++) {
      Constraint row = problem.constraints().get(i);
      nonlinearRows = rows.get(i).nonlinearVariables() > 0 ? i + 1 : nonlinearRows;
      nonlinear = Math.max(nonlinear, rows.get(i).nonlinearVariables());
      equalities += row.lower() == row.upper() ? 1 : 0;
      ranges += range(row.lower(), row.upper()).startsWith("0") ? 1 : 0;
      entries += rows.get(i).linear().size();
    }
    for (int i = 0; i < rows.size() + conditions.size(); i++) {
      longestRow = Math.max(longestRow, names.row(i).length());
    }
    int variables = problem.variables().size();
    int longestColumn =
        IntStream.range(0, variables).map(j -> names.variable(j).length()).max().orElse(0);
    line("g3 1 1 0");
    counts(
        "variables, constraints, objectives, ranges, equalities, logical constraints",
        variables,
        rows.size(),
        1,
        ranges,
        equalities,
        conditions.size());
    counts(
        "nonlinear constraints, objectives",
        nonlinearRows,
        Math.min(objective.nonlinearVariables(), 1));
    counts("network constraints", 0, 0);
    counts("nonlinear variables in constraints, objectives, both", nonlinear, nonlinear, nonlinear);
    counts("network variables, functions, arithmetic, flags", 0, imported.size(), 0, 1);
    counts("discrete variables", 0, integers(nonlinear, variables), integers(0, nonlinear), 0, 0);
    counts("entries in the Jacobian, in gradients", entries, objective.linear().size());
    counts("longest names of constraints, of variables", longestRow, longestColumn);
    counts("defined variables", definitions.size(), 0, 0, 0, 0);
  }

  private int integers(int from, int to) {
    return (int) problem.variables().subList(from, to).stream().filter(Variable::isInteger).count();
  }

  private void counts(String meaning, int... counts) throws IOException {
    for (int count : counts) {
      out.write(" " + count);
    }
    line("\t# " + meaning);
  }

  private void expressions() throws IOException {
    for (int k = 0; k < imported.size(); k++) {
      line("F" + k + " 0 -1 " + imported.get(k));
    }
    // AMPL's MP library sees a set's number only as an integer, and a weight only as a real.
    suffix("S0", SuffixSets.NUMBER, SuffixSets.Entry::number);
    suffix("S4", SuffixSets.WEIGHT, SuffixSets.Entry::weight);
    priorities();
    ExpressionWriter expressions =
        new ExpressionWriter(numbered, functions, imported, Logic.occursIn(problem), out);
    for (Expression definition : definitions) {
      line("V" + numbered.size() + " 0 0");
      expressions.write(definition);
      numbered.put(definition, numbered.size());
    }
    for (int i = 0; i < rows.size(); i++) {
      line("C" + i);
      expressions.write(shift(rows.get(i)) == 0 ? rows.get(i).rest() : Constant.of(0));
    }
    for (int i = 0; i < conditions.size(); i++) {
      line("L" + i);
      expressions.condition(conditions.get(i).body());
    }
    line(problem.sense() == Sense.MAXIMIZE ? "O0 1" : "O0 0");
    expressions.write(objective.rest());
  }

  private void priorities() throws IOException {
    if (!problem.priorities().isEmpty()) {
      line("S0 " + problem.priorities().size() + " " + Priorities.SUFFIX);
      for (Map.Entry<Variable, Integer> entry : problem.priorities().entrySet()) {
        line(numbered.get(entry.getKey()) + " " + entry.getValue());
      }
    }
  }

  private void suffix(String kind, String name, ToIntFunction<SuffixSets.Entry> value)
      throws IOException {
    List<SuffixSets.Entry> entries = SuffixSets.entries(sets);
    out.write(entries.isEmpty() ? "" : kind + " " + entries.size() + " " + name + "\n");
    for (SuffixSets.Entry entry : entries) {
      line(numbered.get(entry.variable()) + " " + value.applyAsInt(entry));
    }
  }

  /** Solvers take a linear row's constant to be in its sides. */
  private static double shift(Split row) {
    return row.rest() instanceof Constant constant ? constant.value() : 0;
  }

  private void numbers() throws IOException {
    if (!problem.start().isEmpty()) {
      line("x" + problem.start().size());
      for (Map.Entry<Variable, Double> start : problem.start().entrySet()) {
        line(numbered.get(start.getKey()) + " " + Numbers.text(start.getValue()));
      }
    }
    out.write(rows.isEmpty() ? "" : "r\n");
    int[] columnSizes = new int[problem.variables().size()];
    for (int i = 0; i < rows.size(); i++) {
      Sides sides = Sides.of(problem.constraints().get(i), shift(rows.get(i)));
      line(range(sides.lower(), sides.upper()));
      rows.get(i).linear().keySet().forEach(j -> columnSizes[j]++);
    }
    line("b");
    for (Variable variable : problem.variables()) {
      line(range(variable.lower(), variable.upper()));
    }
    line("k" + Math.max(0, columnSizes.length - 1));
    for (int j = 0, total = 0; j + 1 < columnSizes.length; j++) {
      total += columnSizes[j];
      line(Integer.toString(total));
    }
    for (int i = 0; i < rows.size(); i++) {
      linearPart("J" + i, rows.get(i).linear());
    }
    linearPart("G0", objective.linear());
  }

  private void linearPart(String segment, Map<Integer, Double> entries) throws IOException {
    out.write(entries.isEmpty() ? "" : segment + " " + entries.size() + "\n");
    for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
      line(entry.getKey() + " " + Numbers.text(entry.getValue()));
    }
  }

  private static String range(double lower, double upper) {
    if (lower == upper) {
      return "4 " + Numbers.text(upper);
    }
    if (upper == Double.POSITIVE_INFINITY) {
      return lower == Double.NEGATIVE_INFINITY ? "3" : "2 " + Numbers.text(lower);
    }
    return (lower == Double.NEGATIVE_INFINITY ? "1 " : "0 " + Numbers.text(lower) + " ")
        + Numbers.text(upper);
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}
