package org.cleave.engine.internal.presolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.algebra.Transposition;

/**
 * Turns linear rows of one variable into bounds, drops constant rows that hold, and replaces fixed
 * variables by their values. A row that it cannot settle beyond doubt stays, for the search to
 * judge.
 */
final class SimpleRows {
  /** A constant row holds if it misses by this share of its numbers: rounding, not the model. */
  private static final double ROUNDING = 0x1p-50;

  private SimpleRows() {}

  static boolean toBounds(Draft draft, Budget budget) {
    Map<Variable, Interval> ranges = new HashMap<>();
    List<Constraint> kept = new ArrayList<>();

    for (Constraint row : draft.rows) {
      budget.check();
      if (!absorb(row, ranges, draft)) {
        kept.add(row);
      }
    }
    Map<Variable, Expression> narrowed = new HashMap<>();
    ranges.forEach(
        (variable, range) ->
            narrowed.put(variable, Expressions.withBounds(variable, range.lower(), range.upper())));
    boolean changed = kept.size() < draft.rows.size() && draft.change(narrowed, kept);
    draft.roundBounds();
    return fix(draft) || changed;
  }

  private static boolean absorb(Constraint row, Map<Variable, Interval> ranges, Draft draft) {
    Terms terms = Terms.of(row.body());
    double lower = row.lower() - terms.constant();
    double upper = row.upper() - terms.constant();
    if (terms.isAffine() && terms.weights().values().stream().allMatch(weight -> weight == 0)) {
      double size = Math.abs(terms.constant());
      double slack = ROUNDING * size;
      return lower <= slack && upper >= -slack;
    }
    Map.Entry<Expression, Double> term = terms.weights().entrySet().iterator().next();
    double weight = term.getValue();
    if (terms.weights().size() > 1
        || weight == 0
        || !(term.getKey() instanceof Variable variable)) {
      return false;
    }
    for (double side : new double[] {row.lower(), row.upper()}) {
      // A row allows for a little rounding in a bound, but a domain for none.
      if (StatedNumbers.cancellationIn(side) > 0
          || (!Transposition.isExact(weight, terms.constant(), side)
              && (!Transposition.isAccurate(terms.constant(), side)
                  || draft.bearsOnDomain(variable)))) {
        return false;
      }
    }
    double from = (weight > 0 ? lower : upper) / weight;
    double to = (weight > 0 ? upper : lower) / weight;
    Interval range =
        ranges
            .getOrDefault(variable, Interval.of(variable.lower(), variable.upper()))
            .intersect(
                variable.isInteger()
                    ? wholeRange(row, weight, terms.constant())
                    : Interval.of(from, to));
    if (!range.isEmpty()) {
      ranges.put(variable, range);
    }
    return !range.isEmpty();
  }

  /**
   * Returns the whole numbers n for which weight · n + constant may be within a row's sides on
   * paper.
   */
  private static Interval wholeRange(Constraint row, double weight, double constant) {
    Interval sides = StatedNumbers.enclose(row.lower(), row.upper(), StatedNumbers::enclose);
    Interval rest = sides.minus(StatedNumbers.enclose(constant)).times(Math.signum(weight));
    Interval divisor = StatedNumbers.enclose(Math.abs(weight));
    double least =
        Rounding.divideDown(rest.lower(), rest.lower() < 0 ? divisor.lower() : divisor.upper());
    double most =
        Rounding.divideUp(rest.upper(), rest.upper() > 0 ? divisor.lower() : divisor.upper());
    return Interval.of(Math.ceil(least), Math.floor(most));
  }

  /** Folding rounds. So a variable stays where a row would become a constant that misses. */
  private static boolean fix(Draft draft) {
    Map<Variable, Expression> values = new HashMap<>();
    for (Variable variable : draft.variables) {
      if (variable.lower() == variable.upper()
          && !draft.isInImplication(variable)
          && StatedNumbers.cancellationIn(variable.lower()) == 0) {
        values.put(variable, Constant.of(variable.lower()));
      }
    }
    if (!values.isEmpty()) {
      draft.variablesInExponents().forEach(values::remove);
    }
    if (!values.isEmpty()) {
      Folding.lossy(draft, values.keySet()).forEach(values::remove);
    }
    for (int i = 0; i < draft.rows.size() && !values.isEmpty(); i++) {
      Constraint row = draft.rows.get(i);
      List<Variable> used = row.body().variables();
      if (values.keySet().containsAll(used)
          && !Interval.of(row.lower(), row.upper()).contains(row.body().valueAt(Variable::lower))) {
        used.forEach(values::remove);
      }
    }
    return !values.isEmpty() && draft.change(values, draft.rows);
  }
}
