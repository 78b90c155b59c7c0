package org.cleave.model;

import org.cleave.model.internal.logic.LogicText;

/** Spells an expression in the model language, up to a length that still fits a message. */
final class ExpressionText {
  private static final int MAX_LENGTH = 400;
  private static final int MAX_DEPTH = 60;
  private static final int LOGIC = -1;
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int POWER = 2;
  private static final int ATOM = 3;

  private final StringBuilder text = new StringBuilder();
  private int depth;

  private ExpressionText() {}

  static String of(Expression expression) {
    ExpressionText writer = new ExpressionText();
    writer.append(expression, LOGIC);
    StringBuilder text = writer.text;
    return text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + " ..." : text.toString();
  }

  static String number(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  private void append(Expression expression, int context) {
    if (text.length() > MAX_LENGTH || depth == MAX_DEPTH) {
      text.append("...");
      return;
    }
    boolean bracketed = precedence(expression) < context;
    text.append(bracketed ? "(" : "");
    depth++;
    appendBare(expression);
    depth--;
    text.append(bracketed ? ")" : "");
  }

  private void appendBare(Expression expression) {
    if (expression instanceof Constant constant) {
      text.append(number(constant.value()));
    } else if (expression instanceof Variable variable) {
      text.append(variable.name());
    } else if (expression instanceof Sum sum) {
      appendSum(sum);
    } else if (expression instanceof Product) {
      appendBinary(expression, PRODUCT, '*', PRODUCT);
    } else if (expression instanceof Quotient) {
      appendBinary(expression, PRODUCT, '/', POWER);
    } else if (LogicText.hasKeywords(expression)) {
      appendLogic(expression);
    } else if (expression instanceof Call call) {
      appendCall(call);
    } else {
      appendBinary(expression, ATOM, '^', ATOM);
    }
  }

  private void appendBinary(Expression expression, int left, char operator, int right) {
    append(expression.operands().get(0), left);
    text.append(operator);
    append(expression.operands().get(1), right);
  }

  private void appendLogic(Expression expression) {
    for (Object piece : LogicText.pieces(expression)) {
      if (piece instanceof LogicText.Truth truth) {
        append(truth.condition(), LOGIC);
      } else if (piece instanceof Expression operand) {
        append(operand, SUM);
      } else {
        text.append(piece);
      }
    }
  }

  private void appendCall(Call call) {
    text.append(call.function().name());
    String separator = "(";
    for (Expression argument : call.operands()) {
      text.append(separator);
      append(argument, SUM);
      separator = ", ";
    }
    text.append(')');
  }

  private void appendSum(Sum sum) {
    for (int i = 0; i < sum.operands().size() && text.length() <= MAX_LENGTH; i++) {
      double coefficient = sum.coefficient(i);
      if (i > 0) {
        text.append(coefficient < 0 ? " - " : " + ");
      } else if (coefficient < 0) {
        text.append('-');
      }
      if (Math.abs(coefficient) != 1) {
        text.append(number(Math.abs(coefficient))).append('*');
      }
      append(sum.operands().get(i), coefficient == 1 && i == 0 ? SUM : PRODUCT);
    }
    if (sum.constant() != 0) {
      text.append(sum.constant() < 0 ? " - " : " + ").append(number(Math.abs(sum.constant())));
    }
  }

  private static int precedence(Expression expression) {
    if (LogicText.hasKeywords(expression)) {
      return LOGIC;
    }
    if (expression instanceof Sum || (expression instanceof Constant c && c.value() < 0)) {
      return SUM;
    }
    if (expression instanceof Product || expression instanceof Quotient) {
      return PRODUCT;
    }
    return expression instanceof Power ? POWER : ATOM;
  }
}
