package org.cleave.model.internal.curvature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Interval;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.UnaryFunction;
import org.jspecify.annotations.Nullable;

/**
 * An expression as g − h, where both are convex over the variables' bounds. The rules for sums,
 * maxima and minima are Hartman's (1959). The parts are convex by construction, which {@link
 * Curvatures} may be unable to prove again.
 */
public record Difference(Expression g, Expression h) {
  private static final Expression ZERO = Constant.of(0);

  /** Splits an expression that has been analysed in all its variables, if the rules can. */
  public static Optional<Difference> of(Expression root, Curvatures known) {
    Map<Expression, Difference> parts = new HashMap<>();
    for (Expression expression : Expressions.postOrder(List.of(root))) {
      Difference difference = split(expression, known, parts);
      if (difference != null) {
        parts.put(expression, difference);
      }
    }
    return Optional.ofNullable(parts.get(root));
  }

  /** Returns the split of weight · (g − h). */
  public Difference times(double weight) {
    return weight < 0
        ? new Difference(h.times(-weight), g.times(-weight))
        : new Difference(g.times(weight), h.times(weight));
  }

  private static @Nullable Difference split(
      Expression expression, Curvatures known, Map<Expression, Difference> parts) {
    Curvature curvature = known.curvature(expression);
    if (curvature.isConvex()) {
      return new Difference(expression, ZERO);
    } else if (curvature.isConcave()) {
      return new Difference(ZERO, expression.negated());
    }
    List<Difference> operands = new ArrayList<>();
    boolean affine = true;
    for (Expression operand : expression.operands()) {
      Difference part = parts.get(operand);
      if (part == null) {
        return null;
      }
      operands.add(part);
      affine &= known.curvature(operand) == Curvature.AFFINE;
    }
    UnaryFunction function = Ranges.unary(expression);
    if (expression instanceof Sum sum) {
      return ofSum(sum, operands);
    } else if (expression instanceof Call call && call.function() instanceof Extremum extremum) {
      return ofExtremum(extremum.sign(), operands);
    } else if (function instanceof Abs) {
      return ofExtremum(1, List.of(operands.get(0), operands.get(0).times(-1)));
    } else if (affine && expression instanceof Product product) {
      return new Difference(
          product.left().plus(product.right()).squared().times(0.25),
          product.left().minus(product.right()).squared().times(0.25));
    }
    return affine && function != null ? ofSmooth(expression, function, known.ranges()) : null;
  }

  private static Difference ofSum(Sum sum, List<Difference> operands) {
    Sum.Builder g = Sum.builder().add(sum.constant());
    Sum.Builder h = Sum.builder();
    for (int i = 0; i < operands.size(); i++) {
      Difference term = operands.get(i).times(sum.coefficient(i));
      g.add(term.g);
      h.add(term.h);
    }
    return new Difference(g.build(), h.build());
  }

  /** max (gᵢ − hᵢ) = max (gᵢ − hᵢ + H) − H, where H is the sum of all hᵢ. */
  private static Difference ofExtremum(double sign, List<Difference> operands) {
    List<Difference> signed = new ArrayList<>();
    Sum.Builder all = Sum.builder();
    for (Difference operand : operands) {
      Difference piece = operand.times(sign);
      signed.add(piece);
      all.add(piece.h);
    }
    Expression h = all.build();
    List<Expression> pieces = new ArrayList<>();
    for (Difference piece : signed) {
      pieces.add(Sum.builder().add(piece.g).add(-1, piece.h).add(h).build());
    }
    return new Difference(Functions.max(pieces), h).times(sign);
  }

  /** Adds and subtracts a parabola that bends up as much as the function bends down. */
  private static @Nullable Difference ofSmooth(
      Expression expression, UnaryFunction function, Ranges ranges) {
    Expression argument = expression.operands().get(0);
    Interval range = ranges.of(argument);
    double bend = -function.bend(range).lower();
    if (!ranges.isDefined(expression) || !range.isBounded() || !Double.isFinite(bend)) {
      return null;
    }
    Expression parabola =
        argument.minus(range.lower() / 2 + range.upper() / 2).squared().times(bend / 2);
    return new Difference(expression.plus(parabola), parabola);
  }
}
