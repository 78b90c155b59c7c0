package org.cleave.example.contribution;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** An affine function on a box. Its coefficients are intervals, so that rounding loses nothing. */
final class Affine {
  private record Term(Interval weight, Expression expression) {}

  private final List<Variable> variables;
  private final Interval[] slopes;
  private Interval constant = Interval.of(0);

  /** Makes the function that is zero everywhere. */
  Affine(List<Variable> variables) {
    this.variables = variables;
    slopes = new Interval[variables.size()];
    Arrays.fill(slopes, Interval.of(0));
  }

  /** Multiplies out an expression, or declines it if it is not affine. */
  static Affine of(Expression expression, List<Variable> variables, Budget budget) {
    Affine form = new Affine(variables);
    Deque<Term> pending = new ArrayDeque<>(List.of(new Term(Interval.of(1), expression)));
    while (!pending.isEmpty()) {
      budget.check();
      Term term = pending.pop();
      if (term.expression() instanceof Variable x) {
        int j = variables.indexOf(x);
        form.slopes[j] = form.slopes[j].plus(term.weight());
      } else if (term.expression() instanceof Sum sum) {
        form.add(term.weight().times(sum.constant()));
        for (int k = 0; k < sum.operands().size(); k++) {
          pending.push(new Term(term.weight().times(sum.coefficient(k)), sum.operands().get(k)));
        }
      } else {
        throw new UnsupportedProblemException(
            "the method product needs affine factors, and " + expression + " is not");
      }
    }
    return form;
  }

  void add(Interval number) {
    constant = constant.plus(number);
  }

  void add(double weight, Affine other) {
    add(other.constant.times(weight));
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] = slopes[j].plus(other.slopes[j].times(weight));
    }
  }

  /** Encloses the values on the box. */
  Interval range() {
    Interval range = constant;
    for (int j = 0; j < slopes.length; j++) {
      Variable x = variables.get(j);
      range = range.plus(slopes[j].times(Interval.of(x.lower(), x.upper())));
    }
    return range;
  }

  /** Returns a corner of the box where it is least. */
  double[] lowestCorner() {
    double[] corner = new double[slopes.length];
    for (int j = 0; j < corner.length; j++) {
      corner[j] = slopes[j].lower() >= 0 ? variables.get(j).lower() : variables.get(j).upper();
    }
    return corner;
  }

  /** Returns the value up to rounding: good for choosing a split, but not for a bound. */
  double valueAt(double[] point) {
    double value = constant.lower();
    for (int j = 0; j < point.length; j++) {
      value += slopes[j].lower() * point[j];
    }
    return value;
  }
}
