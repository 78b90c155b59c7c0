package org.cleave.general.internal.axis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.cleave.model.Call;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Cos;
import org.cleave.model.internal.function.Sin;
import org.cleave.model.internal.function.Tan;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.Implication;

/**
 * Keeps one period of each variable that occurs only as a linear term of angles, with frequencies
 * that are whole multiples of one number. Every point has an equal one in that period.
 */
public final class Periodicity {
  /** The period is kept a little longer than rounding could make it. */
  private static final double FULL_TURN = 2 * Math.PI * (1 + 1e-9);

  /** A period longer than this many of its fastest wave is no help. */
  private static final double MOST_WAVES = 1e6;

  private Periodicity() {}

  public static void narrow(Problem problem, List<Implication> implications, Box box) {
    Map<Expression, List<Double>> frequencies = new HashMap<>();
    Set<Expression> aperiodic = new HashSet<>();
    List<Expression> order = Expressions.postOrder(problem.expressions());
    if (order.stream().noneMatch(Periodicity::isWave)) {
      return;
    }
    problem.expressions().forEach(root -> aperiodic.addAll(Terms.of(root).weights().keySet()));
    implications.forEach(rule -> aperiodic.add(problem.variables().get(rule.column())));
    Map<Expression, Variable> multiples = new HashMap<>();
    for (Expression user : order) {
      wholeMultipleOf(user).ifPresent(variable -> multiples.put(user, variable));
      for (Expression operand :
          user instanceof Sum || multiples.containsKey(user)
              ? List.<Expression>of()
              : user.operands()) {
        Map<Expression, Double> terms = Terms.of(operand).weights();
        if (isWave(user)) {
          terms.forEach(
              (term, weight) ->
                  frequencies
                      .computeIfAbsent(
                          multiples.containsKey(term) ? multiples.get(term) : term,
                          t -> new ArrayList<>())
                      .add(weight));
        } else {
          aperiodic.addAll(terms.keySet());
        }
      }
    }
    multiples.forEach(
        (product, variable) -> {
          if (aperiodic.contains(product)) {
            aperiodic.add(variable);
          }
        });
    for (int j = 0; j < problem.variables().size(); j++) {
      Variable variable = problem.variables().get(j);
      List<Double> own = frequencies.get(variable);
      if (own != null && !aperiodic.contains(variable) && !variable.isInteger()) {
        keepOnePeriod(own, variable, j, box);
      }
    }
  }

  /** A whole multiple of a variable has that variable's period too. */
  private static Optional<Variable> wholeMultipleOf(Expression expression) {
    return expression instanceof Product product
            && product.left() instanceof Variable left
            && product.right() instanceof Variable right
            && left.isInteger() != right.isInteger()
        ? Optional.of(left.isInteger() ? right : left)
        : Optional.empty();
  }

  private static boolean isWave(Expression expression) {
    return expression instanceof Call call
        && (call.function() instanceof Sin
            || call.function() instanceof Cos
            || call.function() instanceof Tan);
  }

  /** Frequencies are read as stored, and as the decimals that they were written as: 0.1 and 0.3. */
  private static void keepOnePeriod(List<Double> frequencies, Variable variable, int j, Box box) {
    double fastest = frequencies.stream().mapToDouble(Math::abs).max().orElse(0);
    if (!(fastest > 0 && fastest < Double.POSITIVE_INFINITY)) {
      return;
    }
    double base =
        Math.max(
            commonDivisor(frequencies, BigDecimal::new),
            commonDivisor(frequencies, BigDecimal::valueOf));
    double period = FULL_TURN / base;
    if (base * MOST_WAVES >= fastest && variable.upper() - variable.lower() > period) {
      double from = Math.max(variable.lower(), Math.min(variable.upper() - period, -period / 2));
      box.narrow(j, Math.nextDown(from), Math.nextUp(from + period));
    }
  }

  private static double commonDivisor(List<Double> numbers, DoubleFunction<BigDecimal> reading) {
    List<BigDecimal> decimals = numbers.stream().map(reading::apply).toList();
    int scale = decimals.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    BigInteger divisor = BigInteger.ZERO;
    for (BigDecimal decimal : decimals) {
      divisor = divisor.gcd(decimal.setScale(scale).unscaledValue());
    }
    return new BigDecimal(divisor, scale).doubleValue();
  }
}
