package org.cleave.model.internal.logic;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Expression;

/** Spells logic in the model language, for messages and for files alike. */
public final class LogicText {
  /** An operand that is spelt as a condition. Any other is spelt as a number. */
  public record Truth(Expression condition) {}

  private LogicText() {}

  /** Returns whether an expression is spelt with keywords, which bind more loosely than a sum. */
  public static boolean hasKeywords(Expression expression) {
    LogicFunction function = Logic.functionOf(expression);
    return function != null && !(function instanceof Staircase || function instanceof OrderedSet);
  }

  /**
   * Returns the pieces of an expression that {@link #hasKeywords}: each is a String, a {@link
   * Truth}, or an Expression to be spelt as a term of a sum.
   */
  public static List<Object> pieces(Expression expression) {
    List<Expression> operands = expression.operands();
    LogicFunction function = Logic.functionOf(expression);
    if (function instanceof Conditional) {
      return List.of(
          "if ", new Truth(operands.get(0)), " then ", operands.get(1), " else ", operands.get(2));
    } else if (function instanceof Comparison comparison) {
      return compared(expression, comparison, true);
    } else if (function instanceof Junction junction) {
      List<Object> pieces = new ArrayList<>();
      for (Expression operand : operands) {
        boolean bracketed = !(Logic.functionOf(operand) instanceof Comparison);
        pieces.add((pieces.isEmpty() ? "" : " " + junction.name() + " ") + (bracketed ? "(" : ""));
        pieces.add(new Truth(operand));
        pieces.add(bracketed ? ")" : "");
      }
      return pieces;
    }
    return Logic.functionOf(operands.get(0)) instanceof Comparison denied
        ? compared(operands.get(0), denied, false)
        : List.of("not (", new Truth(operands.get(0)), ")");
  }

  private static List<Object> compared(Expression call, Comparison comparison, boolean holds) {
    String symbol = " " + comparison.relation().symbol(holds) + " ";
    return List.of(call.operands().get(0), symbol, call.operands().get(1));
  }
}
