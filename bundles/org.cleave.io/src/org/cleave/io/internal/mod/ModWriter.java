package org.cleave.io.internal.mod;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.cleave.io.internal.common.FunctionNames;
import org.cleave.io.internal.common.Names;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Ratio;
import org.cleave.io.internal.common.Sharing;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Power;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sense;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.LogicText;
import org.cleave.model.internal.logic.Negation;
import org.cleave.model.internal.logic.OrderedSet;
import org.jspecify.annotations.Nullable;

/** Writes a problem as an AMPL model of scalar declarations. */
public final class ModWriter {
  private static final int LINE_WIDTH = 90;
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;
  private static final Set<String> KEYWORDS = Set.copyOf(Keywords.all());

  private final Map<Expression, String> named = new HashMap<>();
  private final FunctionNames functions;
  private final Writer out;
  private final boolean keepsDivisions;
  private int column;

  private ModWriter(FunctionNames functions, boolean keepsDivisions, Writer out) {
    this.keepsDivisions = keepsDivisions;
    this.functions = functions;
    this.out = out;
  }

  public static String legalize(String name) {
    String kept = Names.keeping("_", name.replace("]", "").replace(")", ""));
    return Numbers.isDigit(kept.charAt(0)) || KEYWORDS.contains(kept) ? "_" + kept : kept;
  }

  public static void write(Problem problem, Names names, FunctionNames functions, Writer out)
      throws IOException {
    ModWriter writer = new ModWriter(functions, Logic.occursIn(problem), out);
    for (int j = 0; j < problem.variables().size(); j++) {
      Variable variable = problem.variables().get(j);
      writer.variable(variable, names.variable(j), problem.start().get(variable));
    }
    for (Expression definition : Sharing.definitions(problem)) {
      String name = names.fresh("part");
      writer.statement("var " + name + " = ", definition, "");
      writer.named.put(definition, name);
    }
    String sense = problem.sense() == Sense.MAXIMIZE ? "maximize " : "minimize ";
    writer.statement(sense + names.fresh("goal") + ": ", problem.objective(), "");
    List<Constraint> sets = SuffixSets.statable(problem.constraints());
    Set<Constraint> statedBySuffixes = Set.copyOf(sets);
    for (int i = 0; i < problem.constraints().size(); i++) {
      if (!statedBySuffixes.contains(problem.constraints().get(i))) {
        writer.constraint(problem.constraints().get(i), "subject to " + names.row(i) + ": ");
      }
    }
    writer.orderedSets(sets);
    writer.priorities(problem.priorities());
  }

  private void priorities(Map<Variable, Integer> priorities) throws IOException {
    out.write(priorities.isEmpty() ? "" : "suffix priority integer IN;\n");
    for (Map.Entry<Variable, Integer> entry : priorities.entrySet()) {
      out.write("let " + named.get(entry.getKey()) + ".priority := " + entry.getValue() + ";\n");
    }
  }

  private void orderedSets(List<Constraint> sets) throws IOException {
    out.write(sets.isEmpty() ? "" : "suffix sosno integer IN;\nsuffix ref IN;\n");
    for (SuffixSets.Entry entry : SuffixSets.entries(sets)) {
      String name = named.get(entry.variable());
      out.write("let " + name + ".sosno := " + entry.number() + "; ");
      out.write("let " + name + ".ref := " + entry.weight() + ";\n");
    }
  }

  private void variable(Variable variable, String name, @Nullable Double start) throws IOException {
    named.put(variable, name);
    StringJoiner attributes = new StringJoiner(", ", " ", "").setEmptyValue("");
    if (variable.isInteger()) {
      attributes.add("integer");
    }
    if (variable.lower() != Double.NEGATIVE_INFINITY) {
      attributes.add(">= " + Numbers.text(variable.lower()));
    }
    if (variable.upper() != Double.POSITIVE_INFINITY) {
      attributes.add("<= " + Numbers.text(variable.upper()));
    }
    if (start != null) {
      attributes.add(":= " + Numbers.text(start));
    }
    out.write("var " + name + attributes + ";\n");
  }

  private void constraint(Constraint row, String head) throws IOException {
    String lower = Numbers.text(row.lower());
    String upper = Numbers.text(row.upper());
    if (Logic.isLogical(row)) {
      column = 0;
      put(head);
      // A reader refuses a lone strict inequality, which is more often a slip.
      boolean denies = Logic.functionOf(row.body()) instanceof Negation;
      put(denies ? "not (" : "");
      logic(denies ? row.body().operands().get(0) : row.body());
      put(denies ? ");\n" : ";\n");
    } else if (row.lower() == row.upper()) {
      statement(head, row.body(), " = " + upper);
    } else if (row.upper() == Double.POSITIVE_INFINITY) {
      statement(head, row.body(), " >= " + lower);
    } else {
      statement(
          row.lower() == Double.NEGATIVE_INFINITY ? head : head + lower + " <= ",
          row.body(),
          " <= " + upper);
    }
  }

  private void statement(String before, Expression body, String after) throws IOException {
    column = 0;
    put(before);
    expression(body, SUM);
    put(after + ";\n");
  }

  /** Writes brackets if the expression binds less tightly than its context needs. */
  private void expression(Expression expression, int context) throws IOException {
    String name = named.get(expression);
    if (name != null) {
      put(name);
    } else if (Logic.isCondition(expression)) {
      put("(if ");
      logic(expression);
      put(" then 1 else 0)");
    } else if (LogicText.hasKeywords(expression)) {
      put("(");
      logic(expression);
      put(")");
    } else if (binding(expression) < context) {
      put("(");
      expression(expression, SUM);
      put(")");
    } else if (expression instanceof Constant constant) {
      put(Numbers.text(constant.value()));
    } else if (expression instanceof Sum sum) {
      sum(sum);
    } else if (expression instanceof Call call) {
      for (int k = 0; k < call.operands().size(); k++) {
        put(k == 0 ? functions.of(call.function()) + "(" : ", ");
        expression(call.operands().get(k), SUM);
      }
      put(")");
    } else {
      boolean power = expression instanceof Power;
      expression(expression.operands().get(0), power ? ATOM : PRODUCT);
      put(power ? "^" : expression instanceof Product ? "*" : "/");
      expression(expression.operands().get(1), power ? ATOM : POWER);
    }
  }

  private void logic(Expression expression) throws IOException {
    Expression plain = OrderedSet.inPlainLogic(expression);
    for (Object piece : LogicText.pieces(plain)) {
      if (piece instanceof LogicText.Truth truth) {
        breakLongLine();
        logic(truth.condition());
      } else if (piece instanceof Expression operand) {
        expression(operand, SUM);
      } else {
        put(piece.toString());
      }
    }
  }

  private void breakLongLine() throws IOException {
    if (column > LINE_WIDTH) {
      out.write("\n ");
      column = 1;
    }
  }

  private void sum(Sum sum) throws IOException {
    for (int k = 0; k < sum.operands().size(); k++) {
      if (k > 0) {
        breakLongLine();
      }
      double coefficient = sum.coefficient(k);
      put(coefficient < 0 ? (k == 0 ? "-" : " - ") : (k == 0 ? "" : " + "));
      double size = Math.abs(coefficient);
      Ratio weight = keepsDivisions ? Ratio.of(size) : new Ratio(size, 1);
      put(weight.numerator() == 1 ? "" : Numbers.text(weight.numerator()) + "*");
      expression(sum.operands().get(k), PRODUCT);
      put(weight.divisor() == 1 ? "" : "/" + Numbers.text(weight.divisor()));
    }
    if (sum.constant() != 0) {
      put((sum.constant() < 0 ? " - " : " + ") + Numbers.text(Math.abs(sum.constant())));
    }
  }

  private static int binding(Expression expression) {
    if (expression instanceof Sum
        || (expression instanceof Constant number && number.value() < 0)) {
      return SUM;
    }
    if (expression instanceof Product || expression instanceof Quotient) {
      return PRODUCT;
    }
    return expression instanceof Power ? POWER : ATOM;
  }

  private void put(String text) throws IOException {
    out.write(text);
    column += text.length();
  }
}
