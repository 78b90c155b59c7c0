package org.cleave.io.internal.nl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.cleave.io.internal.common.FileBytes;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Reading;
import org.cleave.io.internal.common.Refusals;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.logic.Logic;
import org.jspecify.annotations.Nullable;

/** Reads an .nl file, text or binary, into a problem. */
public final class NlReader {
  private final NlFile file;
  private final Header header;
  private final Reading reading;
  private final @Nullable Expression[] referents;
  private final ExpressionReader expressions;
  private final Segments segments;

  private NlReader(NlFile file, Reading reading) {
    this.file = file;
    this.reading = reading;
    header = file.header();
    header.requireSupported(file.in().size());
    referents = new Expression[header.variables() + header.definedVariables()];
    @Nullable MathFunction[] imported = new MathFunction[header.functions()];
    expressions = new ExpressionReader(file.in(), reading, referents, imported);
    segments = new Segments(file, reading, expressions, imported);
  }

  /** Reads a file, with the names from the .col and .row files beside it. */
  public static Problem read(Path path, Reading reading) {
    return new NlReader(NlFile.of(path.toString(), FileBytes.of(path, reading), reading), reading)
        .problem(NameFiles.beside(path, "col"), NameFiles.beside(path, "row"));
  }

  public static Problem read(Source source, Reading reading) {
    return new NlReader(NlFile.of(source), reading).problem(null, null);
  }

  private Problem problem(@Nullable Path columnFile, @Nullable Path rowFile) {
    List<String> names = NameFiles.read(columnFile, header.variables(), 0, "v", reading);
    segments.scan();
    warnOfDoubts();
    List<Variable> variables = variables(names);
    for (Map.Entry<Integer, Segments.Body> definition : segments.definitions.entrySet()) {
      referents[definition.getKey()] = expression(definition.getValue());
    }
    Expression objective =
        header.objectives() == 0 ? Constant.of(0) : expression(segments.objectives[0]);
    Problem.Builder problem =
        segments.maximizes ? Problem.maximize(objective) : Problem.minimize(objective);
    problem.subjectTo(rows(rowFile, variables));
    problem.subjectTo(segments.suffixes.orderedSets(variables));
    segments.suffixes.givePriorities(problem, variables);
    for (Map.Entry<Integer, Double> value : segments.start.entrySet()) {
      problem.startAt(variables.get(value.getKey()), value.getValue());
    }
    reading.poll();
    return problem.variables(variables).build();
  }

  private List<Variable> variables(List<String> names) {
    BitSet integers = header.integers();
    BitSet binaries = header.binaries();
    List<Variable> variables = new ArrayList<>(names.size());
    for (int j = 0; j < names.size(); j++) {
      double lower = segments.bounds.lower[j];
      double upper = segments.bounds.upper[j];
      if (binaries.get(j)) {
        lower = Math.max(lower, 0);
        upper = Math.min(upper, 1);
      }
      String name = names.get(j);
      variables.add(
          integers.get(j) ? Variable.integer(name, lower, upper) : Variable.of(name, lower, upper));
      referents[j] = variables.get(j);
    }
    return variables;
  }

  /** The logical constraints follow the algebraic ones. */
  private List<Constraint> rows(@Nullable Path rowFile, List<Variable> variables) {
    int algebraic = header.constraints();
    List<String> names =
        NameFiles.read(
            rowFile, algebraic + header.logicalConstraints(), header.objectives(), "c", reading);
    List<Constraint> rows = new ArrayList<>(names.size());
    for (int i = 0; i < names.size(); i++) {
      Constraint row =
          i < algebraic
              ? row(i, variables)
              : Logic.require(Logic.truthOf(expression(segments.conditions[i - algebraic])));
      rows.add(row.named(names.get(i)));
    }
    return rows;
  }

  private Constraint row(int index, List<Variable> variables) {
    Expression body = expression(segments.rows[index]);
    Segments.Partner partner = segments.partners.get(index);
    if (partner == null) {
      return body.between(segments.sides.lower[index], segments.sides.upper[index]);
    }
    Variable variable = variables.get(partner.variable());
    Constraint range =
        variable.between(
            partner.lower() ? variable.lower() : Double.NEGATIVE_INFINITY,
            partner.upper() ? variable.upper() : Double.POSITIVE_INFINITY);
    return Logic.require(Logic.complements(range, body));
  }

  private void warnOfDoubts() {
    Source source = file.source();
    if (header.objectives() > 1) {
      reading.warnOnce(
          "objectives", source, header.offsetOfCounts(), Refusals.furtherObjectives("O0"));
    }
    String text = source.text();
    if (segments.mayBeCutShort) {
      reading.warnOnce(
          "entries",
          source,
          text.length(),
          "the header counts entries that no J segment has; unless SCIP wrote this file, check that"
              + " it is not cut short");
    }
    if (Numbers.isDigit(text.charAt(text.length() - 1))) {
      reading.warnOnce(
          "end",
          source,
          text.length(),
          "the last line has no end; check that its number is not cut short");
    }
  }

  private Expression expression(Segments.Body body) {
    file.in().seek(body.expressionPosition);
    try {
      Sum.Builder sum = Sum.builder().add(expressions.read());
      for (int k = 0; k < body.indices.length; k++) {
        reading.tick();
        sum.add(body.coefficients[k], expressions.variable(body.indices[k]));
      }
      return sum.build();
    } catch (IllegalArgumentException e) {
      throw file.in().fault(String.valueOf(e.getMessage()));
    }
  }
}
