package org.cleave.engine.internal.ray;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.curve.LeadingTerm;

/**
 * Proves by its leading term that an expression falls without limit along a ray, also where it has
 * no least rate of fall: −log t, or t + 3·sin t backwards.
 */
final class RayLimit {
  /** The distances along the ray at which the leading term is taken. */
  private static final LeadingTerm FAR =
      LeadingTerm.ofPower(1, Interval.of(1e100, Double.POSITIVE_INFINITY));

  private final Map<Expression, LeadingTerm> terms = new HashMap<>();

  private RayLimit() {}

  /** Takes each variable's value and slope at the start. The expression is defined on the ray. */
  static boolean isMinusInfinity(
      Expression expression,
      Function<Variable, Interval> starts,
      Function<Variable, Interval> slopes) {
    RayLimit ray = new RayLimit();
    for (Expression part : Expressions.postOrder(List.of(expression))) {
      if (part instanceof Variable variable) {
        ray.terms.put(
            part,
            FAR.times(FAR.constant(slopes.apply(variable)))
                .plus(FAR.constant(starts.apply(variable))));
      } else {
        ray.terms.put(part, ray.compute(part));
      }
    }
    return ray.of(expression).fallsWithoutLimit();
  }

  private LeadingTerm compute(Expression expression) {
    List<LeadingTerm> in = expression.operands().stream().map(this::of).toList();
    if (expression instanceof Constant constant) {
      return FAR.constant(LevelForms.stated(constant.value()));
    } else if (expression instanceof Sum sum) {
      LeadingTerm total = FAR.constant(LevelForms.stated(sum.constant()));
      for (int i = 0; i < in.size(); i++) {
        total = total.plus(in.get(i).times(FAR.constant(LevelForms.stated(sum.coefficient(i)))));
      }
      return total;
    } else if (expression instanceof Product) {
      return in.get(0).times(in.get(1));
    } else if (expression instanceof Quotient) {
      return in.get(0).times(in.get(1).apply(new FixedPower(-1)));
    } else if (expression instanceof Power power && power.exponent() instanceof Constant fixed) {
      return in.get(0).apply(new FixedPower(fixed.value()));
    } else if (expression instanceof Call call && call.function() instanceof UnaryFunction unary) {
      return in.get(0).apply(unary);
    } else if (expression instanceof Call call && call.function() instanceof Extremum extremum) {
      return in.stream().reduce((a, b) -> a.extreme(extremum.sign(), b)).orElseThrow();
    }
    return FAR.constant(Interval.ALL);
  }

  private LeadingTerm of(Expression expression) {
    return Objects.requireNonNull(terms.get(expression));
  }
}
