package org.cleave.io;

import org.cleave.model.Expression;

/** A piece of a model's text, and the expression that it stands for. */
public final class ExpressionSpan {
  private final int offset;
  private final int length;
  private final Expression expression;

  ExpressionSpan(int offset, int length, Expression expression) {
    this.offset = offset;
    this.length = length;
    this.expression = expression;
  }

  /** Returns where the piece starts, in characters from the start of the text. */
  public int offset() {
    return offset;
  }

  /** Returns its length in characters. */
  public int length() {
    return length;
  }

  /** Returns the expression; under an indexing, the first instance that has variables. */
  public Expression expression() {
    return expression;
  }
}
