package org.cleave.engine.internal.ray;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.numerics.internal.lp.Cancellation;
import org.cleave.numerics.internal.lp.Row;

/**
 * A ray's direction, refined so that the linear forms which are nearly level along it are exactly
 * so. A slope of 10⁻¹² of its terms still leaves a row in the end, so only a form that {@link
 * Cancellation} makes vanish counts as level.
 */
final class LevelForms {
  /** A direction from the simplex leaves up to this share of a level form's terms. */
  private static final double NEARLY_LEVEL = 1e-9;

  /** The direction and the coefficients are each known to a last place or two. */
  private static final Interval ROUNDED = Interval.of(1 - 0x1p-50, 1 + 0x1p-50);

  private final Map<Variable, Integer> positions;
  private final double[] direction;
  private final Set<Expression> level = new HashSet<>();

  /** Whether the direction needs no correction, so that terms can cancel along it. */
  private final boolean isExact;

  /** Takes the sums whose terms in single variables may be made level. */
  LevelForms(Map<Expression, Terms> sums, Map<Variable, Integer> positions, double[] given) {
    this.positions = positions;
    direction = given.clone();
    List<Cancellation.Sum> conditions = new ArrayList<>();
    sums.forEach(
        (sum, terms) -> {
          Row form = linearPart(terms);
          double size = 0;
          for (int k = 0; k < form.size(); k++) {
            size += Math.abs(form.value(k) * direction[form.column(k)]);
          }
          if (Math.abs(form.dot(direction)) <= NEARLY_LEVEL * size) {
            level.add(sum);
            conditions.add(new Cancellation.Sum(0, form));
          }
        });
    if (!new Cancellation().refine(conditions, direction)) {
      level.clear();
    }
    isExact = level.stream().allMatch(sum -> cancelsExactly(Objects.requireNonNull(sums.get(sum))));
  }

  private boolean cancelsExactly(Terms terms) {
    Row form = linearPart(terms);
    Interval slope = Interval.of(0);
    for (int k = 0; k < form.size(); k++) {
      slope = slope.plus(stated(form.value(k)).times(direction[form.column(k)]));
    }
    return slope.magnitude() == 0;
  }

  private Row linearPart(Terms terms) {
    Map<Integer, Double> weights = new HashMap<>();
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      if (term.getKey() instanceof Variable variable) {
        weights.put(Objects.requireNonNull(positions.get(variable)), term.getValue());
      }
    }
    AffineForm form = AffineForm.of(0, weights);
    return new Row(form.indices(), form.coefficients(), 0, 0);
  }

  /** Encloses the rate at which a variable changes. */
  Interval slopeOf(int variable) {
    return ROUNDED.times(direction[variable]);
  }

  /** The same, for a caller that allows for the rounding of coefficients itself. */
  Interval exactSlopeOf(int variable) {
    return isExact ? Interval.of(direction[variable]) : slopeOf(variable);
  }

  /** Encloses the number that the model stated. */
  static Interval stated(double number) {
    return StatedNumbers.isExact(number) ? Interval.of(number) : ROUNDED.times(number);
  }

  /** Returns whether a sum's terms in single variables stay as they are along the ray. */
  boolean isLevel(Expression sum) {
    return level.contains(sum);
  }
}
