package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Quotient;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.curvature.Ranges;

/**
 * Lets a function rest where its guard is off. Its argument u is zero then, which may be outside
 * its domain. With t a point inside, and z the guard, f(u + (1 − z)·t) − (1 − z)·f(t) is f(u) where
 * z is 1, and zero where z is 0. It has the curvature of f.
 */
final class RestingPoint {
  /** The sizes of t that are tried, in this order. */
  private static final double[] SIZES = {0, 1, 2, 0.5};

  private RestingPoint() {}

  /**
   * Returns the image of a quotient, a power or a call, given those of its operands.
   *
   * @throws IllegalArgumentException if it has a value nowhere
   */
  static Expression imageOf(
      Expression operation, List<Expression> images, Guard guard, Ranges ranges) {
    boolean variableExponent =
        operation instanceof Power power && !(power.exponent() instanceof Constant);
    for (double size : SIZES) {
      List<Expression> probes = new ArrayList<>(operation.operands());
      List<Expression> shifted = new ArrayList<>(operation.operands());
      for (int k = 0; k < probes.size(); k++) {
        if (!(probes.get(k) instanceof Constant)) {
          double t = candidate(operation, k, size, ranges);
          probes.set(k, Variable.of("t", t, t));
          shifted.set(k, t == 0 ? images.get(k) : images.get(k).plus(guard.off().times(t)));
        }
      }
      double value = Expressions.withOperands(operation, probes).valueAt(Variable::lower);
      if (Double.isFinite(value) && !(variableExponent && size == 0)) {
        Expression image = Expressions.withOperands(operation, shifted);
        return value == 0 ? image : image.minus(guard.off().times(value));
      }
    }
    if (operation instanceof Call) {
      throw new UnsupportedProblemException(
          "no point was found at which "
              + operation
              + " has a value, as it needs under a condition");
    }
    throw new IllegalArgumentException(operation + " has no value");
  }

  /** Stays on the side of zero that the operand is on, so as not to cross a pole there. */
  private static double candidate(Expression operation, int operand, double size, Ranges ranges) {
    Interval domain = Interval.ALL;
    if (operation instanceof Call call) {
      domain = call.function().domain(operand);
    } else if (operation instanceof Power power && operand == 0) {
      boolean whole = power.exponent() instanceof Constant exponent && exponent.value() % 1 == 0;
      domain = whole ? Interval.ALL : Interval.NON_NEGATIVE;
    } else if (operation instanceof Quotient && operand == 0) {
      return 0;
    }
    boolean negative =
        domain.lower() < 0 && ranges.of(operation.operands().get(operand)).upper() <= 0;
    return Math.max(domain.lower(), Math.min(domain.upper(), negative ? 0 - size : size));
  }
}
