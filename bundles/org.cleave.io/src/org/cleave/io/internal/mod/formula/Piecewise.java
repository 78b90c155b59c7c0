package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.model.Constant;

/** A piecewise-linear term: &lt;&lt;breakpoints; slopes&gt;&gt; argument. */
public final class Piecewise extends Formula {
  /** The values of a formula over an indexing. */
  public record Entry(Indexing over, Formula value) {}

  private final List<Entry> breakpoints;
  private final List<Entry> slopes;
  private final Formula argument;
  private final Formula zero;

  /** The term is 0 where the argument has the value of {@code zero}. */
  public Piecewise(
      Place place, List<Entry> breakpoints, List<Entry> slopes, Formula argument, Formula zero) {
    super(place, formulas(List.of(breakpoints, slopes), argument, zero));
    this.breakpoints = breakpoints;
    this.slopes = slopes;
    this.argument = argument;
    this.zero = zero;
  }

  private static List<Formula> formulas(List<List<Entry>> lists, Formula argument, Formula zero) {
    List<Formula> formulas = new ArrayList<>(List.of(argument, zero));
    for (List<Entry> list : lists) {
      for (Entry entry : list) {
        formulas.add(entry.over());
        formulas.add(entry.value());
      }
    }
    return formulas;
  }

  @Override
  Object compute(Scope scope) {
    double[] at = numbers(breakpoints, scope);
    double[] rates = numbers(slopes, scope);
    return Algebra.piecewise(at, rates, argument.expression(scope))
        .minus(Algebra.piecewise(at, rates, Constant.of(zero.number(scope))));
  }

  private static double[] numbers(List<Entry> entries, Scope scope) {
    double[] numbers = new double[entries.size()];
    int count = 0;
    for (Entry entry : entries) {
      for (Cursor cursor = entry.over().open(scope); cursor.next(); ) {
        numbers = count == numbers.length ? Arrays.copyOf(numbers, 2 * count) : numbers;
        numbers[count++] = entry.value().number(scope);
      }
    }
    return Arrays.copyOf(numbers, count);
  }
}
