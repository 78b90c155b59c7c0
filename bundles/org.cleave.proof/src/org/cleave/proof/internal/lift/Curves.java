package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Function;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.Acos;
import org.cleave.model.internal.function.Acosh;
import org.cleave.model.internal.function.Asin;
import org.cleave.model.internal.function.Asinh;
import org.cleave.model.internal.function.Atan;
import org.cleave.model.internal.function.Atanh;
import org.cleave.model.internal.function.Cos;
import org.cleave.model.internal.function.Cosh;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Log10;
import org.cleave.model.internal.function.Sin;
import org.cleave.model.internal.function.Sinh;
import org.cleave.model.internal.function.Tan;
import org.cleave.model.internal.function.Tanh;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.work.Work;
import org.cleave.proof.internal.log.ProofLog;
import org.cleave.reform.internal.curve.Entropy;
import org.cleave.reform.internal.curve.Formula;

/**
 * Knows which columns are functions of one other column, their base, and lays them out as formulas.
 * Such a column is bounded as a whole, which is tighter than step by step.
 */
final class Curves {
  private static final int MOST_STEPS = 300;

  private final ProofLog log;
  private final Work work;
  private final List<Integer> bases = new ArrayList<>();

  /** For each column, how many nonlinear operations lie between it and its base, up to two. */
  private final List<Integer> bends = new ArrayList<>();

  Curves(ProofLog log, Work work) {
    this.log = log;
    this.work = work;
  }

  /** Returns the column of which this one is a function alone, or else itself. */
  int baseOf(int column) {
    while (bases.size() <= column) {
      classify(bases.size());
    }
    return bases.get(column);
  }

  /** Returns whether a column is a nonlinear function of its base. */
  boolean isBent(int column) {
    return baseOf(column) != column && bends.get(column) > 0;
  }

  private void classify(int column) {
    Set<Integer> found = new HashSet<>();
    int count = 0;
    if (log.column(column) instanceof Column.Call call) {
      found.add(bases.get(call.argument()));
      count = 1 + bends.get(call.argument());
    } else if (log.column(column) instanceof Column.Form form) {
      for (Monomial monomial : form.polynomial().monomials()) {
        count += monomial.degree() > 1 ? 1 : 0;
        for (int at = 0; at < monomial.degree(); at++) {
          found.add(bases.get(monomial.column(at)));
          count += bends.get(monomial.column(at));
        }
      }
    }
    bases.add(found.size() == 1 ? found.iterator().next() : column);
    bends.add(found.size() == 1 ? Math.min(2, count) : 0);
  }

  /** Returns a call or a power as a function of the column that its definition names. */
  Link ofOneStep(int column, int argument) {
    Formula formula = new Formula(new Layout(argument, column).steps, work);
    return log.column(column) instanceof Column.Call call
        ? NormLink.ofCall(log, column, call, formula)
        : new CurveLink(log, column, argument, formula, true);
  }

  /** Returns a column as a function of its base, if that says more than its steps do. */
  Optional<Link> ofWhole(int column) {
    int base = baseOf(column);
    boolean isProduct =
        log.column(column) instanceof Column.Form form
            && form.polynomial().monomials().stream()
                .anyMatch(m -> m.degree() > 1 && m.column(0) != m.column(m.degree() - 1));
    if (base == column
        || (bends.get(column) < 2 && !isProduct)
        || log.upper(base) - log.lower(base) <= (log.column(base).whole() ? 1 : 0)) {
      return Optional.empty();
    }
    List<Formula.Step> steps = new Layout(base, column).steps;
    return steps.size() > MOST_STEPS
        ? Optional.empty()
        : Optional.of(new CurveLink(log, column, base, new Formula(steps, work), false));
  }

  /** Returns the first columns' values at a point of the variables. */
  double[] valuesAt(double[] variables, int columnCount) {
    double[] values = Arrays.copyOf(variables, columnCount);
    for (int j = variables.length; j < columnCount; j++) {
      if (log.column(j) instanceof Column.Call call) {
        values[j] = functionOf(call.function()).value(values[call.argument()]);
      } else if (log.column(j) instanceof Column.Form form) {
        values[j] = valueOf(form.polynomial(), values);
      }
    }
    return values;
  }

  private static double valueOf(Polynomial polynomial, double[] values) {
    double sum = 0;
    for (int k = 0; k < polynomial.size(); k++) {
      Monomial monomial = polynomial.monomials().get(k);
      double term = ProvedRow.near(polynomial.coefficients().get(k).exact());
      for (int at = 0; at < monomial.degree(); at++) {
        term *= values[monomial.column(at)];
      }
      sum += term;
    }
    return sum;
  }

  /** The steps from an axis to a column. */
  private final class Layout {
    final List<Formula.Step> steps = new ArrayList<>();
    private final Map<Integer, Integer> positions = new HashMap<>();

    Layout(int axis, int column) {
      positions.put(axis, 0);
      place(column);
    }

    private int place(int column) {
      Integer known = positions.get(column);
      if (known != null) {
        return known;
      }
      int position =
          log.column(column) instanceof Column.Call call
              ? add(new Formula.Apply(functionOf(call.function()), place(call.argument())))
              : place(((Column.Form) log.column(column)).polynomial().exact());
      positions.put(column, position);
      return position;
    }

    private int place(Combination<Monomial> sum) {
      List<Double> weights = new ArrayList<>();
      List<Integer> operands = new ArrayList<>();
      sum.weights.forEach(
          (monomial, weight) -> {
            if (monomial.degree() > 0) {
              weights.add(ProvedRow.near(weight));
              operands.add(place(monomial));
            }
          });
      boolean isBare =
          sum.size() == 1
              && weights.equals(List.of(1.0))
              && operands.get(0) == steps.size()
              && !steps.isEmpty();
      return isBare
          ? steps.size()
          : add(new Formula.Linear(ProvedRow.near(sum.weight(Monomial.ONE)), weights, operands));
    }

    private int place(Monomial monomial) {
      int last = monomial.column(monomial.degree() - 1);
      if (monomial.degree() == 2
          && log.column(last) instanceof Column.Call call
          && call.function().kind() == Function.Kind.LOG
          && call.argument() == monomial.column(0)) {
        return add(new Formula.Apply(new Entropy(), place(call.argument())));
      }
      int product = -1;
      for (int at = 0; at < monomial.degree(); at += monomial.exponent(monomial.column(at))) {
        int exponent = monomial.exponent(monomial.column(at));
        int factor = place(monomial.column(at));
        factor = exponent == 1 ? factor : add(new Formula.Apply(new FixedPower(exponent), factor));
        product = product < 0 ? factor : add(new Formula.Times(product, factor));
      }
      return product;
    }

    private int add(Formula.Step step) {
      steps.add(step);
      return steps.size();
    }
  }

  private static UnaryFunction functionOf(Function function) {
    return switch (function.kind()) {
      case POW -> new FixedPower(ProvedRow.near(function.exponent().exact()));
      case ABS -> new Abs();
      case EXP -> new Exp();
      case LOG -> new Log();
      case LOG10 -> new Log10();
      case SIN -> new Sin();
      case COS -> new Cos();
      case TAN -> new Tan();
      case SINH -> new Sinh();
      case COSH -> new Cosh();
      case TANH -> new Tanh();
      case ASIN -> new Asin();
      case ACOS -> new Acos();
      case ATAN -> new Atan();
      case ASINH -> new Asinh();
      case ACOSH -> new Acosh();
      case ATANH -> new Atanh();
    };
  }
}
