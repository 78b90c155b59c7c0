package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.model.Constant;

/** A piecewise-linear term: &lt;&lt;breakpoints; slopes&gt;&gt; argument. */
public final class Piecewise extends Formula {
  private final List<Each> breakpoints;
  private final List<Each> slopes;
  private final Formula argument;
  private final Formula zero;

  /** The term is 0 where the argument has the value of {@code zero}. */
  public Piecewise(
      Place place, List<Each> breakpoints, List<Each> slopes, Formula argument, Formula zero) {
    super(
        place,
        joined(joined(Each.formulas(breakpoints), Each.formulas(slopes)), List.of(argument, zero)));
    this.breakpoints = breakpoints;
    this.slopes = slopes;
    this.argument = argument;
    this.zero = zero;
  }

  @Override
  Object compute(Scope scope) {
    double[] at = numbers(breakpoints, scope);
    double[] rates = numbers(slopes, scope);
    return Algebra.piecewise(at, rates, argument.expression(scope))
        .minus(Algebra.piecewise(at, rates, Constant.of(zero.number(scope))));
  }

  private static double[] numbers(List<Each> entries, Scope scope) {
    return Each.evaluate(entries, scope, entry -> entry.number(scope)).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }
}
