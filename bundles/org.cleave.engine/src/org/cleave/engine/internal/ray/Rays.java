package org.cleave.engine.internal.ray;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.curve.Jet;

/**
 * Proves that a problem is unbounded along a ray from a feasible point. With enclosures of the
 * derivatives over the whole ray, every row must keep away from its sides, and the objective must
 * fall at some least rate, or by its leading term.
 *
 * <p>A start that is feasible only to a tolerance can have a slope that no feasible point has: x ·
 * y falls with y at x = −10⁻⁹, where the rows say x ≥ 0. So unless the start meets every row
 * exactly, the proof must hold from all the points around it. Nor may a slope rest on what doubles
 * leave of a sum that is zero as stated, such as 0.1 + 0.2 − 0.3.
 */
final class Rays {

  /** The start may miss a nonlinear row by this share of the row's terms. */
  private static final double MISS = 1e-8;

  /**
   * How far, relative to 1 + |x|, such a miss can put the start from a set that the row touches.
   */
  private static final double DOUBT = Math.sqrt(MISS);

  /** The jet of what may be undefined. A factor of zero hides it, so it is looked for apart. */
  private static final Jet UNKNOWN = new Jet(Interval.ALL, Interval.ALL, Interval.EMPTY);

  private final Problem problem;
  private final List<Expression> order;
  private final Map<Variable, Integer> positions;

  /** The sums that are no mere part of another, with their nested sums opened. */
  private final Map<Expression, Terms> sums = new LinkedHashMap<>();

  Rays(Problem problem) {
    this.problem = problem;
    order = Expressions.postOrder(problem.expressions());
    positions = Expressions.positions(problem.variables());
    List<Expression> whole = new ArrayList<>(problem.expressions());
    order.stream()
        .filter(expression -> !(expression instanceof Sum))
        .forEach(expression -> whole.addAll(expression.operands()));
    whole.stream()
        .filter(Sum.class::isInstance)
        .forEach(sum -> sums.computeIfAbsent(sum, Terms::of));
  }

  boolean provesUnbounded(double[] point, double[] given) {
    if (!Arrays.stream(given).allMatch(Double::isFinite)) {
      return false;
    }
    // An objective that falls by little beside its terms must not be made level.
    Map<Expression, Terms> held = new LinkedHashMap<>(sums);
    held.remove(problem.objective());
    LevelForms direction = new LevelForms(held, positions, given);
    for (int j = 0; j < point.length; j++) {
      Variable variable = problem.variables().get(j);
      if (!staysWithin(direction.slopeOf(j), variable.lower(), variable.upper())) {
        return false;
      }
    }
    Map<Expression, Jet> atStart = jets(point, 0, direction, Interval.of(0));
    double doubt = 0;
    for (Constraint row : problem.constraints()) {
      Interval value = of(row.body(), atStart).value();
      double miss = Math.max(row.lower() - value.lower(), value.upper() - row.upper());
      if (miss > 0 && !isNegligible(miss, Terms.of(row.body()), atStart)) {
        return false;
      }
      doubt = miss > 0 ? DOUBT : doubt;
    }
    return fallsWithinRows(
        doubt == 0 ? atStart : jets(point, doubt, direction, Interval.of(0)),
        jets(point, doubt, direction, Interval.NON_NEGATIVE),
        direction);
  }

  /** A linear row is left to the engine's tolerance: its miss is near a point that meets it. */
  private static boolean isNegligible(double miss, Terms body, Map<Expression, Jet> atStart) {
    double size = Math.abs(body.constant());
    for (Map.Entry<Expression, Double> term : body.weights().entrySet()) {
      size += Math.abs(term.getValue()) * of(term.getKey(), atStart).value().magnitude();
    }
    return body.isAffine() || miss <= MISS * size;
  }

  private boolean fallsWithinRows(
      Map<Expression, Jet> atStart, Map<Expression, Jet> along, LevelForms direction) {
    if (along.containsValue(UNKNOWN)) {
      return false;
    }
    for (Constraint row : problem.constraints()) {
      if (!staysWithin(slope(row.body(), atStart, along), row.lower(), row.upper())) {
        return false;
      }
    }
    Interval fall = slope(problem.objective(), atStart, along);
    return (!fall.isEmpty() && fall.upper() < 0)
        || (fall.lower() < 0
            && RayLimit.isMinusInfinity(
                problem.objective(),
                variable -> of(variable, atStart).value(),
                variable ->
                    direction.exactSlopeOf(Objects.requireNonNull(positions.get(variable)))));
  }

  private static boolean staysWithin(Interval slope, double lower, double upper) {
    return !slope.isEmpty()
        && (slope.upper() <= 0 || upper == Double.POSITIVE_INFINITY)
        && (slope.lower() >= 0 || lower == Double.NEGATIVE_INFINITY)
        && !slope.equals(Interval.ALL);
  }

  private static Interval slope(
      Expression expression, Map<Expression, Jet> atStart, Map<Expression, Jet> along) {
    Jet whole = of(expression, along);
    return whole
        .slope()
        .intersect(of(expression, atStart).slope().plus(whole.bend().times(Interval.NON_NEGATIVE)));
  }

  private Map<Expression, Jet> jets(
      double[] point, double doubt, LevelForms direction, Interval t) {
    Map<Expression, Jet> jets = new HashMap<>();
    Map<Expression, Jet> starts = new HashMap<>();
    for (int j = 0; j < point.length; j++) {
      Variable variable = problem.variables().get(j);
      double inside = Math.max(variable.lower(), Math.min(variable.upper(), point[j]));
      double reach = doubt * (1 + Math.abs(inside));
      Interval start =
          Interval.of(
              Math.max(variable.lower(), inside - reach),
              Math.min(variable.upper(), inside + reach));
      starts.put(variable, Jet.constant(start));
      jets.put(
          variable,
          Jet.constant(start).plus(1, Jet.variable(t).times(Jet.constant(direction.slopeOf(j)))));
    }
    for (Expression expression : order) {
      Terms terms = sums.get(expression);
      if (terms != null) {
        jets.put(expression, jetOfSum(terms, direction.isLevel(expression), jets, starts));
      } else if (!(expression instanceof Variable || expression instanceof Sum)) {
        jets.put(expression, jetOf(expression, jets));
      }
    }
    return jets;
  }

  private static Jet jetOf(Expression expression, Map<Expression, Jet> jets) {
    if (expression instanceof Constant constant) {
      return Jet.constant(constant.value());
    }
    Jet first = of(expression.operands().get(0), jets);
    if (expression instanceof Product product) {
      return first.times(of(product.right(), jets));
    } else if (expression instanceof Quotient quotient) {
      Jet reciprocal = apply(new FixedPower(-1), of(quotient.denominator(), jets));
      return reciprocal.equals(UNKNOWN) ? UNKNOWN : first.times(reciprocal);
    } else if (expression instanceof Power power && power.exponent() instanceof Constant fixed) {
      return apply(new FixedPower(fixed.value()), first);
    } else if (expression instanceof Call call
        && call.function() instanceof UnaryFunction function) {
      return apply(function, first);
    } else if (expression instanceof Call call && call.function() instanceof Extremum extremum) {
      return call.operands().stream()
          .skip(1)
          .map(operand -> of(operand, jets))
          .reduce(first, (a, b) -> a.extreme(extremum.sign(), b));
    }
    boolean still =
        expression.operands().stream()
            .allMatch(operand -> of(operand, jets).slope().magnitude() == 0);
    return still ? Jet.constant(Interval.ALL) : UNKNOWN;
  }

  /** A ray that may reach a pole, or leave the domain, proves nothing. */
  private static Jet apply(UnaryFunction function, Jet argument) {
    boolean pole = argument.value().contains(0) && !Double.isFinite(function.value(0));
    boolean inside = argument.value().intersect(function.domain()).equals(argument.value());
    Jet jet = argument.apply(function);
    return pole || !inside || jet.equals(Jet.rough(Interval.ALL)) ? UNKNOWN : jet;
  }

  /** If its linear part is level, that keeps the value that it has at the start. */
  private static Jet jetOfSum(
      Terms sum, boolean isLevel, Map<Expression, Jet> jets, Map<Expression, Jet> starts) {
    Jet total = Jet.constant(sum.constant());
    double rounding = roundingOf(sum.constant(), 1);
    for (Map.Entry<Expression, Double> term : sum.weights().entrySet()) {
      boolean stays = isLevel && term.getKey() instanceof Variable;
      Jet operand = of(term.getKey(), stays ? starts : jets);
      total = total.plus(term.getValue(), operand);
      rounding +=
          Math.max(
              roundingOf(term.getValue(), operand.value().lower()),
              roundingOf(term.getValue(), operand.value().upper()));
    }
    return total.plus(1, Jet.constant(Interval.of(-rounding, rounding)));
  }

  /** Returns how far a product may lie from that of the numbers which the model stated. */
  private static double roundingOf(double weight, double value) {
    return Double.isFinite(value)
        ? StatedNumbers.encloseDerived(weight).width() * Math.abs(value)
            + StatedNumbers.encloseDerived(value).width() * Math.abs(weight)
        : 0;
  }

  private static Jet of(Expression expression, Map<Expression, Jet> jets) {
    return Objects.requireNonNull(jets.get(expression));
  }
}
