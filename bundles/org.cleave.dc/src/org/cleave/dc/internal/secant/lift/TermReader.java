package org.cleave.dc.internal.secant.lift;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.dc.internal.secant.term.Chain;
import org.cleave.dc.internal.secant.term.ConcaveKink;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Quotient;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.curve.DeclaredFunction;

/**
 * Reads the objective's terms that are not quadratic. Each must be a function of one affine form:
 * |form|, the larger or smaller of two forms, min(|form|, cap), or a chain of functions of one
 * argument, built in or contributed.
 */
final class TermReader {
  /**
   * The chains on each column, in order of first use. Whether they are concave is not yet known.
   */
  final Map<Integer, List<Chain>> chains = new LinkedHashMap<>();

  final Map<Integer, List<ConcaveKink>> kinks = new LinkedHashMap<>();
  private final SecantColumns columns;
  private double constant;

  TermReader(SecantColumns columns) {
    this.columns = columns;
  }

  /** Returns the constant that the terms have shed. */
  double constant() {
    return constant;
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
      readChain(term, weight);
    }
  }

  private static boolean isAbs(Expression term) {
    return term instanceof Call call && call.function() instanceof Abs;
  }

  private void readAbs(Expression argument, double weight) {
    if (weight < 0) {
      addKinks(argument, ConcaveKink.ofNegatedAbs(-weight));
      return;
    }
    int positive = columns.cutIntoPieces(columns.columnOf(form(argument), argument), 2);
    columns.narrow(positive, 0, Double.POSITIVE_INFINITY);
    columns.narrow(positive + 1, Double.NEGATIVE_INFINITY, 0);
    columns.addCost(positive, weight);
    columns.addCost(positive + 1, -weight);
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
      addKinks(first.operands().get(0), ConcaveKink.ofCappedAbs(weight, cap.value()));
      return;
    }
    // Twice the larger of a and b is a + b + |a − b|, and twice the smaller is a + b − |a − b|.
    AffineForm sum = form(first.plus(second));
    constant += weight / 2 * sum.constant();
    for (int k = 0; k < sum.size(); k++) {
      columns.addCost(sum.index(k), weight / 2 * sum.coefficient(k));
    }
    readAbs(first.minus(second), sign * weight / 2);
  }

  private void addKinks(Expression argument, List<ConcaveKink> added) {
    AffineForm form = form(argument);
    int column = columns.columnOf(form, argument);
    if (kinks.containsKey(column)) {
      column =
          columns.define(
              new Row(form.indices(), form.coefficients(), 0, 0), form.constant(), argument);
    }
    kinks.put(column, added);
  }

  private void readChain(Expression term, double weight) {
    List<Chain.Link> links = new ArrayList<>();
    Expression outer = term;
    while (true) {
      Expression argument = argumentOf(outer);
      UnaryFunction function = functionOf(outer);
      Terms terms = Terms.of(argument);
      if (terms.isAffine()) {
        int column = anchor(function, argument, links);
        Collections.reverse(links);
        chains.putIfAbsent(column, new ArrayList<>());
        Objects.requireNonNull(chains.get(column))
            .add(new Chain(weight * numeratorOf(term), links));
        return;
      } else if (terms.weights().size() > 1) {
        throw unsupported();
      }
      Map.Entry<Expression, Double> inner = terms.weights().entrySet().iterator().next();
      outer = inner.getKey();
      links.add(new Chain.Link(function, inner.getValue() * numeratorOf(outer), terms.constant()));
    }
  }

  /** Adds the innermost link, and returns its column, whose bounds keep it in the domain. */
  private int anchor(UnaryFunction function, Expression argument, List<Chain.Link> links) {
    AffineForm form = form(argument);
    Interval domain = function.domain();
    if (form.size() == 1) {
      int column = form.index(0);
      Interval range =
          Interval.of(columns.lower(column), columns.upper(column))
              .times(form.coefficient(0))
              .plus(form.constant());
      if (range.lower() >= domain.lower() && range.upper() <= domain.upper()) {
        links.add(new Chain.Link(function, form.coefficient(0), form.constant()));
        return column;
      }
    }
    int column = columns.columnOf(form, argument);
    columns.narrow(column, domain.lower(), domain.upper());
    links.add(new Chain.Link(function, 1, 0));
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
    } else if (term instanceof Call call
        && call.operands().size() == 1
        && !(call.function() instanceof Extremum)) {
      return new DeclaredFunction(call.function());
    } else if (term instanceof Power power && power.exponent() instanceof Constant exponent) {
      return new FixedPower(exponent.value());
    } else if (term instanceof Quotient quotient && quotient.numerator() instanceof Constant) {
      return new FixedPower(-1);
    }
    throw unsupported();
  }

  private static double numeratorOf(Expression term) {
    return term instanceof Quotient quotient && quotient.numerator() instanceof Constant number
        ? number.value()
        : 1;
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
        "the objective has a term that is neither quadratic nor a proved concave function of one linear"
            + " form");
  }
}
