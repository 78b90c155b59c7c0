package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Sum;
import org.cleave.model.internal.logic.Logic;

/** The constructions that the readers share, beyond those of {@link Expression}. */
public final class Algebra {
  private Algebra() {}

  /** Returns a product with its numeric factors in front, so (2x)·log x shows as 2(x·log x). */
  public static Expression product(Expression left, Expression right) {
    double scale = scale(left) * scale(right);
    Expression product = unscaled(left).times(unscaled(right));
    return scale == 1 ? product : product.times(scale);
  }

  /** Returns the number that an expression is a multiple of {@link #unscaled} by. */
  public static double scale(Expression expression) {
    return expression instanceof Sum sum && isMultiple(sum) ? sum.coefficient(0) : 1;
  }

  public static Expression unscaled(Expression expression) {
    return expression instanceof Sum sum && isMultiple(sum) ? sum.operands().get(0) : expression;
  }

  private static boolean isMultiple(Sum sum) {
    return sum.operands().size() == 1 && sum.constant() == 0;
  }

  /** Returns AMPL's "left less right": the difference where that is positive, else 0. */
  public static Expression less(Expression left, Expression right) {
    return Functions.max(left.minus(right), Constant.of(0));
  }

  /**
   * Returns the piecewise-linear function that is 0 at 0, as a sum of hinges.
   *
   * @throws IllegalArgumentException unless the breakpoints rise, with a slope on each side of each
   */
  public static Expression piecewise(double[] breakpoints, double[] slopes, Expression argument) {
    if (slopes.length != breakpoints.length + 1) {
      throw new IllegalArgumentException(
          "a piecewise-linear term needs one more slope than breakpoints");
    }
    Sum.Builder sum = Sum.builder().add(slopes[0], argument);
    for (int k = 0; k < breakpoints.length; k++) {
      if (k > 0 && breakpoints[k] < breakpoints[k - 1]) {
        throw new IllegalArgumentException("the breakpoints of a piecewise-linear term must rise");
      }
      double bend = slopes[k + 1] - slopes[k];
      sum.add(bend, less(argument, Constant.of(breakpoints[k])));
      sum.add(-bend * Math.max(-breakpoints[k], 0));
    }
    return sum.build();
  }

  /** Rounds to some decimal places, and halves away from zero. */
  public static Expression rounded(Expression x, double places) {
    return towardZero(x, places, 0.5);
  }

  /** Cuts off what follows some decimal places. */
  public static Expression truncated(Expression x, double places) {
    return towardZero(x, places, 0);
  }

  /** Rounds to some significant digits. As in AMPL, a count below 1 leaves all of them. */
  public static Expression significant(Expression x, double digits) {
    if (digits < 1 || (x instanceof Constant number && number.value() == 0)) {
      return x;
    }
    Expression leadingPlace = Functions.floor(Functions.log10(Functions.abs(x)));
    Expression unit = Constant.of(10).pow(leadingPlace.plus(1 - Math.floor(digits)));
    return Functions.ifThenElse(
        x.equalTo(0), Constant.of(0), rounded(x.dividedBy(unit), 0).times(unit));
  }

  /** Returns the angle of the point (x, y), in (−π, π]. It is 0 at the origin. */
  public static Expression atan2(Expression y, Expression x) {
    if (y instanceof Constant rise && x instanceof Constant run) {
      return Constant.of(Math.atan2(rise.value(), run.value()));
    }
    Expression angle = Functions.ifThenElse(x.atLeast(0), Constant.of(0), Constant.of(Math.PI));
    if (y instanceof Constant rise && rise.value() == 0) {
      return angle;
    }
    Expression turn = Functions.atan(x.dividedBy(y)).negated();
    Expression offAxis =
        Functions.ifThenElse(y.atLeast(0), turn.plus(Math.PI / 2), turn.minus(Math.PI / 2));
    angle = Functions.ifThenElse(y.equalTo(0), angle, offAxis);
    return x instanceof Constant run && run.value() == 0
        ? angle
        : Functions.ifThenElse(x.atMost(0), angle, Functions.atan(y.dividedBy(x)));
  }

  private static Expression towardZero(Expression x, double places, double outward) {
    double unit = Math.pow(10, Math.rint(places));
    Expression scaled = x.times(unit);
    return Functions.ifThenElse(
            x.atLeast(0),
            Functions.floor(scaled.plus(outward)),
            Functions.ceil(scaled.minus(outward)))
        .dividedBy(unit);
  }

  /** Returns the remainder that has the sign of the dividend. */
  public static Expression remainder(Expression dividend, Expression divisor) {
    return dividend.minus(divisor.times(truncated(dividend.dividedBy(divisor), 0)));
  }

  /** Returns the condition that no two values are equal. */
  public static Expression allDifferent(List<Expression> values, Reading reading) {
    List<Expression> pairs = new ArrayList<>();
    for (int k = 0; k < values.size(); k++) {
      for (Expression earlier : values.subList(0, k)) {
        reading.tick();
        pairs.add(Logic.compare(earlier, "!=", values.get(k)));
      }
    }
    return Logic.and(pairs);
  }
}
