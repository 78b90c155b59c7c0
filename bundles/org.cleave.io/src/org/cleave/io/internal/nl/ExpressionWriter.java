package org.cleave.io.internal.nl;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.cleave.io.internal.common.FunctionNames;
import org.cleave.io.internal.common.Numbers;
import org.cleave.io.internal.common.Ratio;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.internal.logic.Conditional;
import org.cleave.model.internal.logic.Junction;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.LogicFunction;
import org.cleave.model.internal.logic.Negation;
import org.cleave.model.internal.logic.OrderedSet;

/** Writes expressions in the prefix form of a text .nl file. */
final class ExpressionWriter {
  /** AMPL's own reader wants three operands or more in a listed sum. */
  private static final int SHORTEST_LIST = 3;

  private final Map<Expression, Integer> numbered;
  private final FunctionNames functions;
  private final List<String> imported;
  private final boolean keepsDivisions;
  private final Writer out;

  /**
   * The map gives the plain variables, and the defined ones that have been written so far.
   *
   * @param keepsDivisions whether a coefficient is written as a {@link Ratio}, as logic needs
   */
  ExpressionWriter(
      Map<Expression, Integer> numbered,
      FunctionNames functions,
      List<String> imported,
      boolean keepsDivisions,
      Writer out) {
    this.keepsDivisions = keepsDivisions;
    this.functions = functions;
    this.numbered = numbered;
    this.imported = imported;
    this.out = out;
  }

  void write(Expression expression) throws IOException {
    Integer number = numbered.get(expression);
    if (number != null) {
      line("v" + number);
    } else if (expression instanceof Constant constant) {
      line("n" + Numbers.text(constant.value()));
    } else if (expression instanceof Sum sum) {
      sum(sum);
    } else if (Logic.isCondition(expression)) {
      line("o" + Opcodes.IF);
      condition(expression);
      line("n1\nn0");
    } else {
      operation(expression);
    }
  }

  /** Writes a condition where one is due, and not a number. */
  void condition(Expression condition) throws IOException {
    operation(OrderedSet.inPlainLogic(condition));
  }

  private void operation(Expression expression) throws IOException {
    line(operator(expression));
    LogicFunction function = Logic.functionOf(expression);
    for (int k = 0; k < expression.operands().size(); k++) {
      if (function instanceof Junction
          || function instanceof Negation
          || (function instanceof Conditional && k == 0)) {
        condition(expression.operands().get(k));
      } else {
        write(expression.operands().get(k));
      }
    }
  }

  private String operator(Expression expression) {
    if (expression instanceof Call call) {
      String name = functions.of(call.function());
      int code = Opcodes.ofFunction(name);
      int count = call.operands().size();
      if (code < 0) {
        return "f" + imported.indexOf(name) + " " + count;
      } else if (call.function() instanceof Junction junction && count >= SHORTEST_LIST) {
        code = junction.isOr() ? Opcodes.EXISTS : Opcodes.FORALL;
      }
      return Opcodes.takesList(code) ? "o" + code + "\n" + count : "o" + code;
    }
    if (expression instanceof Product) {
      return "o" + Opcodes.TIMES;
    }
    return "o" + (expression instanceof Quotient ? Opcodes.DIVIDE : Opcodes.POWER);
  }

  private void sum(Sum sum) throws IOException {
    int count = sum.operands().size() + (sum.constant() == 0 ? 0 : 1);
    if (count > 1) {
      line(count < SHORTEST_LIST ? "o" + Opcodes.PLUS : "o" + Opcodes.SUM + "\n" + count);
    }
    for (int k = 0; k < sum.operands().size(); k++) {
      double coefficient = sum.coefficient(k);
      term(
          keepsDivisions ? Ratio.of(coefficient) : new Ratio(coefficient, 1),
          sum.operands().get(k));
    }
    if (sum.constant() != 0) {
      line("n" + Numbers.text(sum.constant()));
    }
  }

  private void term(Ratio weight, Expression operand) throws IOException {
    if (weight.divisor() != 1) {
      line("o" + Opcodes.DIVIDE);
    }
    if (weight.numerator() != 1) {
      line("o" + Opcodes.TIMES + "\nn" + Numbers.text(weight.numerator()));
    }
    write(operand);
    if (weight.divisor() != 1) {
      line("n" + Numbers.text(weight.divisor()));
    }
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}
