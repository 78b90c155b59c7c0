package org.cleave.model.internal.curvature;

import java.util.List;
import java.util.Map;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Log10;
import org.cleave.model.internal.function.UnaryFunction;

/**
 * Convex and concave forms that the composition rules miss: semidefinite quadratics, norms,
 * entropy, log-sum-exp, quadratic over linear, and the geometric mean (Boyd and Vandenberghe,
 * chapter 3).
 */
final class Patterns {
  /** The terms that one analysis may open, which bounds its time on deeply shared sums. */
  private static final long EFFORT = 4_000_000;

  /** Exponents such as 3 and 1/3 count as reciprocal although the second is rounded. */
  private static final double RECIPROCAL = 1 - 0x1p-52;

  private final Curvatures known;
  private long effort = EFFORT;

  Patterns(Curvatures known) {
    this.known = known;
  }

  /** Returns the curvature of an expression whose operands have been analysed. */
  Curvature match(Expression expression) {
    if (effort < 0) {
      return Curvature.UNKNOWN;
    }
    UnaryFunction function = Ranges.unary(expression);
    if (function instanceof FixedPower power) {
      return ofPower(expression.operands().get(0), power.exponent());
    } else if (function instanceof Log || function instanceof Log10) {
      return convexIf(isSumOfExponentials(expression.operands().get(0)));
    } else if (expression instanceof Sum) {
      return ofSum(open(expression));
    } else if (expression instanceof Product product) {
      return ofProduct(product.left(), product.right());
    } else if (expression instanceof Quotient quotient) {
      Expression below = quotient.denominator();
      return convexIf(isConcaveAndNonNegative(below) && isNormRaised(quotient.numerator(), 0.5));
    }
    return Curvature.UNKNOWN;
  }

  private Curvature ofSum(Terms terms) {
    Quadratic quadratic = new Quadratic(known::varies);
    Curvature rest = Curvature.AFFINE;
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      double weight = term.getValue();
      if (weight != 0 && known.varies(term.getKey()) && !add(quadratic, weight, term.getKey())) {
        rest = rest.plus(known.curvature(weight, term.getKey()));
      }
      if (rest == Curvature.UNKNOWN) {
        return rest;
      }
    }
    return rest.plus(quadratic.curvature());
  }

  private Curvature ofProduct(Expression left, Expression right) {
    double ratio = ratio(left, right);
    if (!Double.isNaN(ratio)) {
      return ratio > 0 ? Curvature.CONVEX : Curvature.CONCAVE;
    }
    Curvature entropy = ofEntropy(left, right);
    return entropy == Curvature.UNKNOWN ? ofEntropy(right, left) : entropy;
  }

  /** Matches a·log(a), a·log(a/b) and a·log(b/a) for affine a and concave b, up to constants. */
  private Curvature ofEntropy(Expression factor, Expression other) {
    Terms terms = open(other);
    if (terms.weights().size() != 1) {
      return Curvature.UNKNOWN;
    }
    Map.Entry<Expression, Double> term = terms.weights().entrySet().iterator().next();
    UnaryFunction function = Ranges.unary(term.getKey());
    if (!(function instanceof Log || function instanceof Log10)) {
      return Curvature.UNKNOWN;
    }
    Expression argument = term.getKey().operands().get(0);
    double sign = ratio(factor, argument);
    if (argument instanceof Quotient quotient) {
      Expression above = quotient.numerator();
      Expression below = quotient.denominator();
      if (isConcaveAndNonNegative(above) && isConcaveAndNonNegative(below)) {
        sign = ratio(factor, above);
        sign = Double.isNaN(sign) ? -ratio(factor, below) : sign;
      }
    }
    return Curvatures.scaled(Curvature.CONVEX, Interval.of(sign * term.getValue()));
  }

  private Curvature ofPower(Expression base, double exponent) {
    if (exponent > 0
        && exponent <= 0.5
        && base instanceof Product product
        && isConcaveAndNonNegative(product.left())
        && isConcaveAndNonNegative(product.right())) {
      return Curvature.CONCAVE;
    }
    return convexIf(exponent > 0 && isNormRaised(base, exponent));
  }

  /** Returns whether base^exponent is a norm of a vector, raised to a power of at least one. */
  private boolean isNormRaised(Expression base, double exponent) {
    Terms terms = open(base);
    boolean powers = terms.constant() >= 0;
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      powers = powers && term.getValue() >= 0 && isEntryRaised(term.getKey(), exponent);
    }
    if (powers || exponent < 0.5) {
      return powers;
    }
    Quadratic quadratic = new Quadratic(any -> true);
    quadratic.addConstant(terms.constant());
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      if (!add(quadratic, term.getValue(), term.getKey())) {
        return false;
      }
    }
    return quadratic.isSemidefinite(1);
  }

  /** Returns whether a term is t^p for a convex t ≥ 0, where p ≥ 1 and p · exponent ≥ 1. */
  private boolean isEntryRaised(Expression term, double exponent) {
    if (!known.varies(term)) {
      return range(term).lower() >= 0;
    }
    double power = 2;
    if (Ranges.unary(term) instanceof FixedPower fixed) {
      power = fixed.exponent();
    } else if (!(term instanceof Product product && product.left().equals(product.right()))) {
      return false;
    }
    Expression entry = term.operands().get(0);
    Curvature curvature = known.curvature(entry);
    boolean convexSize =
        (curvature == Curvature.AFFINE && power % 2 == 0)
            || (curvature.isConvex() && range(entry).lower() >= 0);
    return convexSize && power >= 1 && power * exponent >= RECIPROCAL;
  }

  private boolean isSumOfExponentials(Expression argument) {
    Terms terms = open(argument);
    for (Map.Entry<Expression, Double> weighted : terms.weights().entrySet()) {
      Expression term = weighted.getKey();
      boolean logConvex =
          known.varies(term)
              ? Ranges.unary(term) instanceof Exp
                  && known.curvature(term.operands().get(0)).isConvex()
              : range(term).lower() >= 0;
      if (!logConvex || weighted.getValue() < 0) {
        return false;
      }
    }
    return terms.constant() >= 0;
  }

  /** Returns r if a = r·b and both are affine, and otherwise NaN. */
  private double ratio(Expression a, Expression b) {
    if (known.curvature(a) != Curvature.AFFINE || known.curvature(b) != Curvature.AFFINE) {
      return Double.NaN;
    }
    Terms above = open(a);
    Terms below = open(b);
    if (above.weights().isEmpty() || !above.weights().keySet().equals(below.weights().keySet())) {
      return Double.NaN;
    }
    double ratio = Double.NaN;
    for (Map.Entry<Expression, Double> term : below.weights().entrySet()) {
      double weight = above.weights().getOrDefault(term.getKey(), 0.0);
      ratio = Double.isNaN(ratio) ? weight / term.getValue() : ratio;
      if (weight != ratio * term.getValue()) {
        return Double.NaN;
      }
    }
    return above.constant() == ratio * below.constant() ? ratio : Double.NaN;
  }

  /** Adds a term to a quadratic, if it is a variable or a product of two affine forms. */
  private boolean add(Quadratic quadratic, double weight, Expression term) {
    if (term instanceof Variable variable) {
      quadratic.addLinear(weight, variable);
      return true;
    }
    List<Expression> factors = Expressions.factorsOf(term);
    if (factors.isEmpty() || effort < 0) {
      return false;
    }
    Terms left = open(factors.get(0));
    Terms right = open(factors.get(1));
    if (!left.isAffine() || !right.isAffine()) {
      return false;
    }
    effort -= (long) left.weights().size() * right.weights().size();
    if (effort >= 0) {
      quadratic.addProduct(weight, left, right);
    }
    return effort >= 0;
  }

  private Terms open(Expression expression) {
    Terms terms = Terms.of(expression);
    effort -= terms.weights().size() - 1;
    return terms;
  }

  private boolean isConcaveAndNonNegative(Expression expression) {
    return known.curvature(expression).isConcave() && range(expression).lower() >= 0;
  }

  private Interval range(Expression expression) {
    return known.ranges().of(expression);
  }

  private static Curvature convexIf(boolean proved) {
    return proved ? Curvature.CONVEX : Curvature.UNKNOWN;
  }
}
