package org.cleave.io.internal.nl;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.cleave.io.internal.common.Numbers;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;

/** Writes expressions in the prefix form of a text .nl file. */
final class ExpressionWriter {
  /** AMPL's own reader wants three operands or more in a listed sum. */
  private static final int SHORTEST_LIST = 3;

  private final Map<Expression, Integer> numbered;
  private final List<String> imported;
  private final Writer out;

  /** The map gives the plain variables, and the defined ones that have been written so far. */
  ExpressionWriter(Map<Expression, Integer> numbered, List<String> imported, Writer out) {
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
    } else {
      line(operator(expression));
      for (Expression operand : expression.operands()) {
        write(operand);
      }
    }
  }

  private String operator(Expression expression) {
    if (expression instanceof Call call) {
      int code = Opcodes.ofFunction(call.function().name());
      int count = call.operands().size();
      if (code < 0) {
        return "f" + imported.indexOf(call.function().name()) + " " + count;
      }
      return code == Opcodes.MIN || code == Opcodes.MAX ? "o" + code + "\n" + count : "o" + code;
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
      if (sum.coefficient(k) != 1) {
        line("o" + Opcodes.TIMES + "\nn" + Numbers.text(sum.coefficient(k)));
      }
      write(sum.operands().get(k));
    }
    if (sum.constant() != 0) {
      line("n" + Numbers.text(sum.constant()));
    }
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}
