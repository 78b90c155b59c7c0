package org.cleave.model.internal.logic;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Ranges;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Extremum;

/**
 * How finely an expression is told from a threshold. An open set may hold no optimum, so a strict
 * inequality is taken to hold by at least {@code margin}. Rounding must not turn a closed one
 * false, so that may be missed by {@code tolerance}, which is well below the margin. An expression
 * that is always {@code whole} needs neither, and a lone variable only that of its last places.
 */
public record Resolution(boolean whole, double margin, double tolerance) {
  /** Above the accuracy of a solved row, and below any gap that is commonly asked for. */
  private static final double MARGIN = 1e-6;

  /** The margin's least share of a large threshold, at which doubles still resolve it well. */
  private static final double RELATIVE_MARGIN = 1e-10;

  private static final double TOLERANCE_SHARE = 0.01;

  /** The share of a sum's terms that rounding may add to it. */
  private static final double ROUNDING = 0x1p-46;

  /**
   * The margin shrinks with a threshold, a range or an integer's weight that is below 1, but it
   * stays well above the rounding of the body's terms.
   */
  static Resolution of(Expression body, double threshold) {
    List<Expression> order = Expressions.postOrder(List.of(body));
    Set<Expression> whole = wholeAmong(order);
    if (whole.contains(body)) {
      return new Resolution(true, 0, 0);
    }
    Ranges ranges = new Ranges(order, Map.of());
    double rounding =
        ROUNDING * (Math.abs(threshold) + leastSize(body, ranges))
            + StatedNumbers.cancellationIn(threshold);
    double width = ranges.of(body).width();
    double margin =
        MARGIN * Math.min(width > rounding ? atMostOne(width) : 1, atMostOne(Math.abs(threshold)));
    if (body instanceof Sum sum) {
      for (int k = 0; k < sum.operands().size(); k++) {
        if (whole.contains(sum.operands().get(k))) {
          margin = Math.min(margin, Math.abs(sum.coefficient(k)) / 2);
        }
      }
    }
    margin = Math.max(margin, Math.max(RELATIVE_MARGIN * Math.abs(threshold), 4 * rounding));
    return new Resolution(
        false, margin, Math.max(rounding, body instanceof Variable ? 0 : TOLERANCE_SHARE * margin));
  }

  /** Returns the least size that the terms of a sum, and of the sums in it, have in all. */
  private static double leastSize(Expression body, Ranges ranges) {
    Terms terms = Terms.of(body);
    double size =
        Math.abs(terms.constant()) + StatedNumbers.cancellationIn(terms.constant()) / ROUNDING;
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      Interval range = ranges.of(term.getKey());
      size += range.isEmpty() ? 0 : Math.abs(term.getValue()) * range.abs().lower();
    }
    return size;
  }

  /** Returns the least value that counts as strictly above a threshold. */
  public double above(double threshold) {
    return whole ? Math.floor(threshold) + 1 : threshold + margin;
  }

  /** Returns the greatest value that counts as strictly below a threshold. */
  public double below(double threshold) {
    return 0 - above(-threshold);
  }

  /** Returns whether an expression is proved to take whole values only. */
  public static boolean isWhole(Expression expression) {
    return wholeAmong(Expressions.postOrder(List.of(expression))).contains(expression);
  }

  private static double atMostOne(double size) {
    return size > 0 && size < 1 ? size : 1;
  }

  private static Set<Expression> wholeAmong(List<Expression> order) {
    Set<Expression> whole = new HashSet<>();
    for (Expression expression : order) {
      if (Logic.isCondition(expression)
          || Logic.functionOf(expression) instanceof Staircase
          || (keepsWhole(expression) && whole.containsAll(expression.operands()))) {
        whole.add(expression);
      }
    }
    return whole;
  }

  private static boolean keepsWhole(Expression expression) {
    if (expression instanceof Variable variable) {
      return variable.isInteger();
    } else if (expression instanceof Constant constant) {
      return constant.value() % 1 == 0;
    } else if (expression instanceof Sum sum) {
      boolean whole = sum.constant() % 1 == 0;
      for (int k = 0; k < sum.operands().size(); k++) {
        whole &= sum.coefficient(k) % 1 == 0;
      }
      return whole;
    } else if (expression instanceof Power power) {
      return power.exponent() instanceof Constant exponent && exponent.value() > 0;
    } else if (expression instanceof Call call) {
      return call.function() instanceof Abs
          || call.function() instanceof Extremum
          || call.function() instanceof Conditional;
    }
    return expression instanceof Product;
  }
}
