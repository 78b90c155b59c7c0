package org.cleave.io.internal.nl;

import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.io.internal.common.Counts;
import org.cleave.io.internal.common.Reading;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.internal.logic.Logic;

/** What the operators of .nl mean, but for sums and named functions. */
final class Operators {
  private Operators() {}

  static Expression apply(int code, List<Expression> operands, Reading reading) {
    Expression left = operands.get(0);
    Expression right = operands.get(operands.size() - 1);
    String comparison = Opcodes.comparison(code);
    if (comparison != null) {
      return Logic.compare(left, comparison, right);
    }
    return switch (code) {
      case Opcodes.TIMES -> Algebra.product(left, right);
      case Opcodes.DIVIDE -> left.dividedBy(right);
      case Opcodes.POWER, Opcodes.POWER_TO_NUMBER, Opcodes.POWER_OF_NUMBER -> left.pow(right);
      case Opcodes.SQUARE -> left.squared();
      case Opcodes.ATAN2 -> Algebra.atan2(left, right);
      case Opcodes.LESS -> Algebra.less(left, right);
      case Opcodes.PIECEWISE -> piecewise(operands);
      case Opcodes.FLOOR -> Functions.floor(left);
      case Opcodes.CEIL -> Functions.ceil(left);
      case Opcodes.REMAINDER -> Algebra.remainder(left, right);
      case Opcodes.DIV -> Algebra.truncated(left.dividedBy(right), 0);
      case Opcodes.ROUND -> Algebra.rounded(left, number(right, "the places of round"));
      case Opcodes.TRUNC -> Algebra.truncated(left, number(right, "the places of trunc"));
      case Opcodes.PRECISION -> Algebra.significant(left, number(right, "the digits of precision"));
      case Opcodes.IF, Opcodes.SYMBOLIC_IF ->
          Logic.ifThenElse(Logic.truthOf(left), operands.get(1), right);
      case Opcodes.ALLDIFF -> Algebra.allDifferent(operands, reading);
      case Opcodes.NOT_ALLDIFF -> Logic.not(Algebra.allDifferent(operands, reading));
      case Opcodes.NUMBEROF, Opcodes.SYMBOLIC_NUMBEROF ->
          Counts.numberOf(left, operands.subList(1, operands.size()));
      default -> connective(code, operands.stream().map(Logic::truthOf).toList());
    };
  }

  private static Expression connective(int code, List<Expression> conditions) {
    return switch (code) {
      case Opcodes.OR, Opcodes.EXISTS -> Logic.or(conditions);
      case Opcodes.AND, Opcodes.FORALL -> Logic.and(conditions);
      case Opcodes.NOT -> Logic.not(conditions.get(0));
      case Opcodes.IFF -> Logic.equivalent(conditions.get(0), conditions.get(1));
      case Opcodes.IMPLIES_ELSE ->
          Logic.impliesElse(conditions.get(0), conditions.get(1), conditions.get(2));
      default -> Counts.count(conditions);
    };
  }

  /** Slopes and breakpoints alternate, and the argument comes last. */
  private static Expression piecewise(List<Expression> operands) {
    double[] slopes = new double[operands.size() / 2];
    double[] breakpoints = new double[slopes.length - 1];
    for (int k = 0; k < operands.size() - 1; k++) {
      double[] list = k % 2 == 0 ? slopes : breakpoints;
      list[k / 2] = number(operands.get(k), "slopes and breakpoints");
    }
    return Algebra.piecewise(breakpoints, slopes, operands.get(operands.size() - 1));
  }

  private static double number(Expression operand, String what) {
    if (operand instanceof Constant number) {
      return number.value();
    }
    throw new IllegalArgumentException(what + " must be numbers");
  }
}
