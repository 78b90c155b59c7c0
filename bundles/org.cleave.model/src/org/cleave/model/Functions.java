package org.cleave.model;

import java.util.List;
import java.util.function.IntFunction;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Acos;
import org.cleave.model.internal.function.Acosh;
import org.cleave.model.internal.function.Asin;
import org.cleave.model.internal.function.Asinh;
import org.cleave.model.internal.function.Atan;
import org.cleave.model.internal.function.Atanh;
import org.cleave.model.internal.function.Cos;
import org.cleave.model.internal.function.Cosh;
import org.cleave.model.internal.function.Erf;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Gamma;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Log10;
import org.cleave.model.internal.function.Max;
import org.cleave.model.internal.function.Min;
import org.cleave.model.internal.function.Sin;
import org.cleave.model.internal.function.Sinh;
import org.cleave.model.internal.function.Sqrt;
import org.cleave.model.internal.function.Tan;
import org.cleave.model.internal.function.Tanh;
import org.cleave.model.internal.logic.Logic;

/**
 * The built-in functions, applied to expressions. Angles are in radians. A point at which a
 * function has no value, such as log(x) at x ≤ 0, is not feasible.
 */
public final class Functions {
  private Functions() {}

  /** Returns the sum of any number of expressions. */
  public static Expression sum(Expression... terms) {
    return sum(List.of(terms));
  }

  /** Returns the sum of any number of expressions. */
  public static Expression sum(List<? extends Expression> terms) {
    Sum.Builder sum = Sum.builder();
    terms.forEach(sum::add);
    return sum.build();
  }

  /** Returns term(0) + ... + term(count − 1), as in {@code sum(n, i -> x[i][j])}. */
  public static Expression sum(int count, IntFunction<? extends Expression> term) {
    Sum.Builder sum = Sum.builder();
    for (int i = 0; i < count; i++) {
      sum.add(term.apply(i));
    }
    return sum.build();
  }

  /**
   * Returns Σ weights[j] · x[j].
   *
   * @throws IllegalArgumentException if the lengths differ, or a weight is not finite
   */
  public static Expression dot(double[] weights, Expression... x) {
    requireLength(weights.length, "weights", x);
    Sum.Builder sum = Sum.builder();
    for (int j = 0; j < x.length; j++) {
      sum.add(weights[j], x[j]);
    }
    return sum.build();
  }

  /**
   * Returns xᵀQx, with no factor of ½. Q need not be symmetric.
   *
   * @throws IllegalArgumentException if Q is not square and of x's size, or an entry is not finite
   */
  public static Expression quadratic(double[][] q, Expression... x) {
    requireLength(q.length, "rows", x);
    Sum.Builder sum = Sum.builder();
    for (int i = 0; i < x.length; i++) {
      requireLength(q[i].length, "columns", x);
      for (int j = 0; j <= i; j++) {
        double weight = i == j ? q[i][i] : q[i][j] + q[j][i];
        if (weight != 0) {
          sum.add(weight, i == j ? x[i].squared() : x[j].times(x[i]));
        }
      }
    }
    return sum.build();
  }

  private static void requireLength(int length, String what, Expression[] x) {
    if (length != x.length) {
      throw new IllegalArgumentException(length + " " + what + " for " + x.length + " expressions");
    }
  }

  /** Returns the largest of one or more expressions. */
  public static Expression max(Expression... arguments) {
    return max(List.of(arguments));
  }

  /** Returns the largest of one or more expressions. */
  public static Expression max(List<? extends Expression> arguments) {
    return new Max().of(arguments);
  }

  /** Returns the smallest of one or more expressions. */
  public static Expression min(Expression... arguments) {
    return min(List.of(arguments));
  }

  /** Returns the smallest of one or more expressions. */
  public static Expression min(List<? extends Expression> arguments) {
    return new Min().of(arguments);
  }

  /** Returns the Euclidean length of a vector. */
  public static Expression norm(Expression... entries) {
    return norm(List.of(entries));
  }

  /** Returns the Euclidean length of a vector. */
  public static Expression norm(List<? extends Expression> entries) {
    Sum.Builder squares = Sum.builder();
    for (Expression entry : entries) {
      squares.add(entry.squared());
    }
    return sqrt(squares.build());
  }

  /**
   * Returns one expression where a constraint holds, and another where it is {@link
   * Constraint#negated}. Each needs a value only where it is taken.
   */
  public static Expression ifThenElse(Constraint condition, Expression then, Expression otherwise) {
    return Logic.ifThenElse(Logic.truthOf(condition), then, otherwise);
  }

  /** Returns the greatest whole number that is at most x. */
  public static Expression floor(Expression x) {
    return Logic.floor(x);
  }

  /** Returns the least whole number that is at least x. */
  public static Expression ceil(Expression x) {
    return Logic.ceil(x);
  }

  /** Returns the absolute value. */
  public static Expression abs(Expression x) {
    return new Abs().of(x);
  }

  /** Returns the inverse cosine. */
  public static Expression acos(Expression x) {
    return new Acos().of(x);
  }

  /** Returns the inverse hyperbolic cosine. */
  public static Expression acosh(Expression x) {
    return new Acosh().of(x);
  }

  /** Returns the inverse sine. */
  public static Expression asin(Expression x) {
    return new Asin().of(x);
  }

  /** Returns the inverse hyperbolic sine. */
  public static Expression asinh(Expression x) {
    return new Asinh().of(x);
  }

  /** Returns the inverse tangent. */
  public static Expression atan(Expression x) {
    return new Atan().of(x);
  }

  /** Returns the inverse hyperbolic tangent. */
  public static Expression atanh(Expression x) {
    return new Atanh().of(x);
  }

  /** Returns the cosine. */
  public static Expression cos(Expression x) {
    return new Cos().of(x);
  }

  /** Returns the hyperbolic cosine. */
  public static Expression cosh(Expression x) {
    return new Cosh().of(x);
  }

  /** Returns the error function. */
  public static Expression erf(Expression x) {
    return new Erf().of(x);
  }

  /** Returns the gamma function, which has no value at 0, −1, −2, ... */
  public static Expression gamma(Expression x) {
    return new Gamma().of(x);
  }

  /** Returns the exponential. */
  public static Expression exp(Expression x) {
    return new Exp().of(x);
  }

  /** Returns the natural logarithm. */
  public static Expression log(Expression x) {
    return new Log().of(x);
  }

  /** Returns the logarithm to base 10. */
  public static Expression log10(Expression x) {
    return new Log10().of(x);
  }

  /** Returns the sine. */
  public static Expression sin(Expression x) {
    return new Sin().of(x);
  }

  /** Returns the hyperbolic sine. */
  public static Expression sinh(Expression x) {
    return new Sinh().of(x);
  }

  /** Returns the square root. */
  public static Expression sqrt(Expression x) {
    return new Sqrt().of(x);
  }

  /** Returns the tangent. */
  public static Expression tan(Expression x) {
    return new Tan().of(x);
  }

  /** Returns the hyperbolic tangent. */
  public static Expression tanh(Expression x) {
    return new Tanh().of(x);
  }
}
