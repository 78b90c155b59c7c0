package org.cleave.dc.internal.parabola.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Curve;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.term.CurveTerm;
import org.cleave.reform.internal.term.ExtremumTerm;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.QuotientTerm;
import org.cleave.reform.internal.term.SquareTerm;
import org.cleave.reform.internal.term.Term;

/** Makes the {@link Operation}s for the columns that a space's objective and rows need. */
final class OperationBuilder {
  /** How many splines all curves together may keep, at some 300 bytes each. */
  private static final int REMEMBERED_SPLINES = 300_000;

  /** The operations, each after its arguments. The coordinates come first. */
  final List<Operation> order = new ArrayList<>();

  private final Space space;
  private final Work work;
  private final List<Term> terms;
  private final int firstTerm;

  /** The columns with a positive cost. */
  private final BitSet costly = new BitSet();

  private final Map<Integer, Operation> made = new HashMap<>();
  private final Map<Integer, Operation> logarithms = new HashMap<>();

  OperationBuilder(Space space, Work work) {
    this.space = space;
    this.work = work;
    terms = space.graph.lifting().newTerms(work);
    firstTerm = space.graph.lifting().variableCount();
    for (int k = 0; k < space.dimension(); k++) {
      Column column =
          new Column(space.root.range(space.columns[k]), new int[] {k}, space.dimension());
      made.put(space.columns[k], append(new Coordinate(column)));
    }
    for (int k = 0; k < space.objective.size(); k++) {
      costly.set(space.objective.index(k), space.objective.coefficient(k) > 0);
    }
    BitSet needed = needed();
    for (Term term : terms) {
      if (needed.get(term.column()) && !made.containsKey(term.column())) {
        made.put(term.column(), append(operationOf(term)));
      }
    }
  }

  /** Returns whether there is an operation for a term. */
  static boolean takes(Term term) {
    return term instanceof LinearTerm
        || term instanceof SquareTerm
        || term instanceof CurveTerm
        || term instanceof ProductTerm
        || term instanceof ExtremumTerm;
  }

  private BitSet needed() {
    BitSet needed = new BitSet();
    List<AffineForm> forms = new ArrayList<>(space.rows);
    forms.add(space.objective);
    for (AffineForm form : forms) {
      for (int k = 0; k < form.size(); k++) {
        needed.set(form.index(k));
      }
    }
    for (int t = terms.size() - 1; t >= 0; t--) {
      if (needed.get(firstTerm + t) && !made.containsKey(firstTerm + t)) {
        for (int argument : argumentsOf(terms.get(t))) {
          needed.set(argument);
        }
      }
    }
    return needed;
  }

  /** Returns the arguments of a term, or the factors of a long product. */
  private List<Integer> argumentsOf(Term term) {
    List<Integer> arguments = new ArrayList<>();
    if (suitsLogarithms(term)) {
      addFactors(term.column(), arguments);
    } else {
      for (int i = 0; i < term.argumentCount(); i++) {
        arguments.add(term.argument(i));
      }
    }
    return arguments;
  }

  /**
   * A product of positive factors is the exponential of a sum of logarithms. That pays for three or
   * more, and for a ratio that should be small, which is then concave in its numerator alone.
   */
  private boolean suitsLogarithms(Term term) {
    return isPositiveProduct(term.column())
        && (isPositiveProduct(term.argument(0))
            || isPositiveProduct(term.argument(1))
            || (term instanceof QuotientTerm && costly.get(term.column())));
  }

  private boolean isPositiveProduct(int column) {
    return column >= firstTerm
        && terms.get(column - firstTerm) instanceof ProductTerm product
        && space.root.lower(product.argument(0)) > 0
        && space.root.lower(product.argument(1)) > 0;
  }

  private void addFactors(int column, List<Integer> factors) {
    if (isPositiveProduct(column) && factors.size() < space.root.size()) {
      addFactors(terms.get(column - firstTerm).argument(0), factors);
      addFactors(terms.get(column - firstTerm).argument(1), factors);
    } else {
      factors.add(column);
    }
  }

  private Operation operationOf(Term term) {
    Interval range = space.root.range(term.column());
    if (term instanceof LinearTerm linear) {
      return sumOf(linear.form(), range);
    }
    List<Integer> columns = argumentsOf(term);
    if (suitsLogarithms(term)) {
      return inLogarithms(columns, range);
    }
    Operation[] arguments = new Operation[columns.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = of(columns.get(i));
    }
    Column column = columnOver(range, arguments);
    if (term instanceof SquareTerm square) {
      return new Square(column, arguments[0], square.shift(), square.rounding().doubt());
    } else if (term instanceof CurveTerm curve) {
      return curveOf(curve.curve(), arguments[0], range);
    } else if (term instanceof ExtremumTerm extremum) {
      return new Maximum(column, arguments, extremum.sign());
    }
    return new ProductOperation(column, arguments[0], arguments[1]);
  }

  private Operation inLogarithms(List<Integer> factors, Interval range) {
    Operation[] summands = new Operation[factors.size()];
    Interval exponent = Interval.of(0);
    for (int i = 0; i < summands.length; i++) {
      int factor = factors.get(i);
      Interval logarithm = new Log().range(space.root.range(factor));
      if (!logarithms.containsKey(factor)) {
        logarithms.put(factor, append(logarithmOf(of(factor), logarithm)));
      }
      summands[i] = Objects.requireNonNull(logarithms.get(factor));
      exponent = exponent.plus(logarithm);
    }
    double[] ones = new double[summands.length];
    Arrays.fill(ones, 1);
    Operation sum = append(new WeightedSum(columnOver(exponent, summands), summands, ones, 0));
    return curveOf(curve(new Exp()), sum, range);
  }

  private Operation logarithmOf(Operation factor, Interval range) {
    return factor instanceof CurveOperation inner
        ? curveOf(new Curve(inner.curve.formula().followedBy(new Log())), inner.argument, range)
        : curveOf(curve(new Log()), factor, range);
  }

  private Curve curve(UnaryFunction function) {
    return new Curve(new Formula(List.of(new Formula.Apply(function, 0)), work));
  }

  private Operation curveOf(Curve curve, Operation argument, Interval range) {
    int capacity = REMEMBERED_SPLINES / terms.size() + 1;
    return new CurveOperation(columnOver(range, argument), curve, argument, capacity);
  }

  Operation of(int column) {
    return Objects.requireNonNull(made.get(column));
  }

  WeightedSum sumOf(AffineForm form, Interval range) {
    Operation[] arguments = new Operation[form.size()];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = of(form.index(k));
    }
    return new WeightedSum(
        columnOver(range, arguments), arguments, form.coefficients(), form.constant());
  }

  private Column columnOver(Interval range, Operation... arguments) {
    BitSet coordinates = new BitSet();
    for (Operation argument : arguments) {
      argument.isEnclosed = true;
      for (int j : argument.support) {
        coordinates.set(j);
      }
    }
    return new Column(range, Space.indices(coordinates), space.dimension());
  }

  private Operation append(Operation operation) {
    order.add(operation);
    return operation;
  }
}
