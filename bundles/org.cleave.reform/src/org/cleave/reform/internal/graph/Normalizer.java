package org.cleave.reform.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.Power;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Log10;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Entropy;

/**
 * Brings expressions into a normal form, in which equal subexpressions are one node, and forms that
 * differ by scale and origin share a core. A rewrite may close a gap in the domain, as x / x = 1
 * does, but never widens it further; points are checked on the original problem in any case.
 */
public final class Normalizer {
  /** A variable is multiplied into a sum of at most this many terms. */
  private static final int MAX_DISTRIBUTED = 2000;

  /** A scale stays inside a power where taking it out would come near overflow or underflow. */
  private static final double MOST_LOG_FACTOR = 200;

  private final Graph graph;
  private final Sums sums;
  private final Map<Expression, Combination> images = new HashMap<>();

  public Normalizer(Graph graph, Sums sums, Problem problem, Work work) {
    this.graph = graph;
    this.sums = sums;
    for (int j = 0; j < problem.variables().size(); j++) {
      images.put(problem.variables().get(j), Combination.of(1, graph.node(j)));
    }
    for (Expression expression : Expressions.withoutVariables(problem.expressions())) {
      work.step();
      if (!expression.operands().isEmpty() && !(expression instanceof Sum)) {
        images.put(expression, rewrite(expression));
      }
    }
  }

  /** Returns the normal form of one of the problem's expressions. */
  public Combination of(Expression expression) {
    Combination image = images.get(expression);
    if (image == null) {
      Terms terms = Terms.of(expression);
      image = Combination.of(terms.constant());
      for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
        image.add(term.getValue(), Objects.requireNonNull(images.get(term.getKey())));
      }
      images.put(expression, image);
    }
    return image;
  }

  private Combination rewrite(Expression expression) {
    Combination first = of(expression.operands().get(0));
    if (expression instanceof Product product) {
      return multiply(first, of(product.right()));
    } else if (expression instanceof Quotient quotient) {
      return multiply(first, raise(of(quotient.denominator()), -1));
    } else if (expression instanceof Power power) {
      return power.exponent() instanceof Constant fixed
          ? raise(first, fixed.value())
          : call(new Exp(), multiply(of(power.exponent()), logarithm(first)));
    }
    MathFunction function = ((Call) expression).function();
    if (function instanceof FixedPower power) {
      return raise(first, power.exponent());
    } else if (function instanceof Log || function instanceof Log10) {
      return logarithm(first).times(function instanceof Log ? 1 : 1 / Math.log(10));
    }
    List<GraphNode> operands = new ArrayList<>();
    for (Expression operand : expression.operands()) {
      operands.add(sums.close(of(operand)));
    }
    return Combination.of(1, graph.call(function, operands));
  }

  private Combination call(UnaryFunction function, Combination argument) {
    if (argument.isConstant() && Double.isFinite(function.value(argument.constant))) {
      return Combination.of(function.value(argument.constant));
    }
    return Combination.of(1, graph.call(function, List.of(sums.close(argument))));
  }

  private Combination multiply(Combination a, Combination b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? b.times(a.constant) : a.times(b.constant);
    }
    if (isShiftedLogarithm(b) && a.hasOnlyVariables()) {
      // A scaled argument leaves log m + constant, which must meet m as log m alone does.
      return a.times(b.constant).add(1, multiply(a, Combination.of(-b.constant).add(1, b)));
    } else if (isShiftedLogarithm(a) && b.hasOnlyVariables()) {
      return multiply(b, a);
    } else if (distributes(a, b)) {
      return distribute(a, b);
    } else if (distributes(b, a)) {
      return distribute(b, a);
    }
    GraphNode left = sums.close(a);
    GraphNode right = sums.close(b);
    return reduced(left, right)
        .or(() -> reduced(right, left))
        .orElseGet(() -> product(left, right));
  }

  private static boolean isShiftedLogarithm(Combination sum) {
    return sum.constant != 0 && sum.weights.size() == 1 && sum.weights.firstKey().calls(Log.class);
  }

  /** Simplifies an affine image of a node times the reciprocal or the logarithm of another. */
  private Optional<Combination> reduced(GraphNode image, GraphNode other) {
    GraphNode call = other.core();
    if (other.shift() != 0
        || call.kind != GraphNode.Kind.CALL
        || !call.operand().core().equals(image.core())) {
      return Optional.empty();
    }
    // image = ratio · operand + remainder
    double ratio = image.scale() / call.operand().scale();
    double remainder = image.shift() - ratio * call.operand().shift();
    remainder = Math.abs(remainder) <= 4 * Math.ulp(image.shift()) ? 0 : remainder;
    if (call.exponent() == -1) {
      return Optional.of(Combination.of(ratio).add(remainder, call).times(other.scale()));
    } else if (call.calls(Log.class)) {
      return Optional.of(
          Combination.of(ratio, graph.call(new Entropy(), call.operands))
              .add(remainder, call)
              .times(other.scale()));
    }
    return Optional.empty();
  }

  private Combination product(GraphNode left, GraphNode right) {
    Monomial factors =
        Monomial.of(unscaled(left, left.scale())).times(unscaled(right, right.scale()), 1);
    return Logarithms.withOneExponential(factors, graph, sums)
        .toCombination(graph)
        .times(left.scale() * right.scale());
  }

  /** Decides where multiplying out finds shared products, entropies or convex quotients. */
  private boolean distributes(Combination single, Combination sum) {
    if (!single.isSingle() || sum.isSingle() || sum.weights.size() > MAX_DISTRIBUTED) {
      return false;
    }
    GraphNode factor = single.weights.firstKey();
    boolean linearOrLogs = true;
    boolean squares = sum.constant >= 0;
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      linearOrLogs &=
          term.getKey().kind == GraphNode.Kind.VARIABLE || term.getKey().calls(Log.class);
      squares &= term.getKey().exponent() == 2 && term.getValue() > 0;
    }
    if (factor.calls(Log.class)) {
      return sum.hasOnlyVariables() && !sums.close(sum).base.equals(factor.base);
    }
    return factor.kind == GraphNode.Kind.VARIABLE
        ? linearOrLogs
        : factor.exponent() == -1 && factor.isNonNegative() && squares;
  }

  private Combination distribute(Combination single, Combination sum) {
    Combination product = single.times(sum.constant);
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      Combination part =
          Monomial.of(single.weights.firstKey()).times(term.getKey(), 1).toCombination(graph);
      product.add(single.weights.firstEntry().getValue() * term.getValue(), part);
    }
    return product;
  }

  private Combination raise(Combination base, double exponent) {
    GraphNode node = sums.close(base);
    double scale = Monomial.isWhole(exponent) ? node.scale() : Math.abs(node.scale());
    double factor = Math.pow(scale, exponent);
    if (base.isConstant() || !(Math.abs(Math.log(Math.abs(factor))) < MOST_LOG_FACTOR)) {
      return call(new FixedPower(exponent), base);
    }
    GraphNode inner = unscaled(node, scale);
    // The square of a product is tighter as written; a root or a quotient gains from being opened.
    if (inner.kind == GraphNode.Kind.PRODUCT && exponent > 1) {
      return Combination.of(factor, graph.power(inner, exponent));
    }
    Monomial monomial = new Monomial().times(inner, exponent);
    return monomial.toCombination(graph).times(factor);
  }

  private Combination logarithm(Combination argument) {
    if (argument.isConstant()) {
      return call(new Log(), argument);
    }
    Optional<Combination> difference = logarithmOfRate(argument);
    if (difference.isPresent()) {
      return difference.get();
    }
    GraphNode node = sums.close(argument);
    GraphNode inner = unscaled(node, Math.abs(node.scale()));
    Combination sum = Combination.of(Math.log(Math.abs(node.scale())));
    Monomial monomial = Monomial.of(inner);
    if (!monomial.hasOnlyNonNegativeFactors()) {
      return sum.add(1, graph.call(new Log(), List.of(inner)));
    }
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      if (graph.usesLogarithms && factor.getKey().calls(Exp.class)) {
        sum.addOpened(factor.getValue(), factor.getKey().operand());
      } else {
        sum.add(factor.getValue(), graph.call(new Log(), List.of(factor.getKey())));
      }
    }
    return sum;
  }

  /** Writes log(c + a / b), for positive c and forms a and b, as log(c · b + a) − log(b). */
  private Optional<Combination> logarithmOfRate(Combination argument) {
    if (argument.weights.size() != 1 || argument.constant <= 0) {
      return Optional.empty();
    }
    GraphNode ratio = argument.weights.firstKey();
    for (int i = 0; i < 2 && ratio.kind == GraphNode.Kind.PRODUCT && ratio.isBase(); i++) {
      GraphNode reciprocal = ratio.operands.get(i);
      if (reciprocal.exponent() == -1 && reciprocal.operand().range.lower() > 0) {
        GraphNode numerator = ratio.operands.get(1 - i);
        double weight = argument.weightOf(ratio);
        Combination below = new Combination().addOpened(1, reciprocal.operand());
        Combination total = below.times(argument.constant).addOpened(weight, numerator);
        if (total.hasOnlyVariables() && weight > 0 && numerator.isNonNegative()) {
          return Optional.of(logarithm(total).add(-1, logarithm(below)));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns node / scale, for a scale of the same size as the node's own. */
  private GraphNode unscaled(GraphNode node, double scale) {
    Combination image = Combination.of(node.scale() / scale, node.core());
    image.constant = node.shift() / scale;
    return graph.linear(image);
  }
}
