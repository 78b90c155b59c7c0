package org.cleave.engine.internal.legacy.secant;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.algebra.Row;
import org.cleave.engine.internal.legacy.algebra.Terms;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Quotient;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;

/**
 * Reads the objective's terms that are not quadratic. Each must be a function of one affine form:
 * |form|, the larger or smaller of two forms, min(|form|, cap), or a chain of built-in functions.
 */
final class TermReader {
  /** The columns that a chain of functions takes as its argument. */
  final Set<Integer> chains = new HashSet<>();

  /** The number of concave kinks on each column, in order of first use. */
  final Map<Integer, Integer> creases = new LinkedHashMap<>();

  private final Columns columns;

  TermReader(Columns columns) {
    this.columns = columns;
  }

  /** Reads weight · term, or throws UnsupportedProblemException. */
  void read(Expression term, double weight) {
    if (weight == 0) {
      throw unsupported();
    } else if (isAbs(term) && columns.affine(term.operands().get(0)).isPresent()) {
      readAbs(term.operands().get(0), weight);
    } else if (term instanceof Call call && call.function() instanceof Extremum extremum) {
      readExtremum(call.operands(), extremum.sign(), weight);
    } else {
      readChain(term);
    }
  }

  private static boolean isAbs(Expression term) {
    return term instanceof Call call && call.function() instanceof Abs;
  }

  private void readAbs(Expression argument, double weight) {
    if (weight < 0) {
      addCreases(argument, 1);
      return;
    }
    int positive = columns.cutIntoPieces(columns.columnOf(form(argument), argument), 2);
    columns.narrow(positive, 0, Double.POSITIVE_INFINITY);
    columns.narrow(positive + 1, Double.NEGATIVE_INFINITY, 0);
  }

  private void readExtremum(List<Expression> operands, double sign, double weight) {
    if (operands.size() != 2) {
      throw unsupported();
    }
    int main = operands.get(0) instanceof Constant ? 1 : 0;
    Expression first = operands.get(main);
    Expression second = operands.get(1 - main);
    if (isAbs(first)
        && second instanceof Constant cap
        && cap.value() > 0
        && sign < 0
        && weight > 0) {
      addCreases(first.operands().get(0), 2);
      return;
    }
    // Twice the larger of a and b is a + b + |a − b|, and twice the smaller is a + b − |a − b|.

    readAbs(first.minus(second), sign * weight / 2);
  }

  private void addCreases(Expression argument, int added) {
    AffineForm form = form(argument);
    int column = columns.columnOf(form, argument);
    if (creases.containsKey(column)) {
      column =
          columns.define(
              new Row(form.indices(), form.coefficients(), 0, 0), form.constant(), argument);
    }
    creases.put(column, added);
  }

  private void readChain(Expression term) {
    Expression outer = term;
    for (Terms terms = Terms.of(argumentOf(outer));
        !terms.isAffine();
        terms = Terms.of(argumentOf(outer))) {
      outer = terms.weights().keySet().iterator().next();
    }
    chains.add(anchor(functionOf(outer), argumentOf(outer)));
  }

  /** Returns the innermost function's column, whose bounds keep it in the domain. */
  private int anchor(UnaryFunction function, Expression argument) {
    AffineForm form = form(argument);
    Interval domain = function.domain();
    if (form.size() == 1) {
      int column = form.index(0);
      Interval range =
          Interval.of(columns.lower(column), columns.upper(column))
              .times(form.coefficient(0))
              .plus(form.constant());
      if (range.lower() >= domain.lower() && range.upper() <= domain.upper()) {
        return column;
      }
    }
    int column = columns.columnOf(form, argument);
    columns.narrow(column, domain.lower(), domain.upper());
    return column;
  }

  private static Expression argumentOf(Expression term) {
    if (term instanceof Quotient quotient) {
      return quotient.denominator();
    } else if (term instanceof Power || term instanceof Call) {
      return term.operands().get(0);
    }
    throw unsupported();
  }

  private static UnaryFunction functionOf(Expression term) {
    if (term instanceof Call call && call.function() instanceof UnaryFunction function) {
      return function;
    } else if (term instanceof Power power && power.exponent() instanceof Constant exponent) {
      return new FixedPower(exponent.value());
    } else if (term instanceof Quotient quotient && quotient.numerator() instanceof Constant) {
      return new FixedPower(-1);
    }
    throw unsupported();
  }

  private AffineForm form(Expression expression) {
    Optional<AffineForm> form = columns.affine(expression);
    if (form.isEmpty()) {
      throw unsupported();
    }
    return form.get();
  }

  static UnsupportedProblemException unsupported() {
    return new UnsupportedProblemException(
        "the objective has a term that is neither quadratic nor a concave function of one linear"
            + " form");
  }
}
