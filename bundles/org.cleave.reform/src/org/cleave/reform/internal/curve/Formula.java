package org.cleave.reform.internal.curve;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Abs;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.RoundedShift;

/**
 * A function of one variable as a list of steps. Step 0 is the variable, each other step uses
 * earlier ones, and the last is the result. It keeps its intermediate values: one for each thread.
 */
public final class Formula {
  /** One operation on earlier steps. */
  public sealed interface Step {}

  /** constant + Σ weights[i] · operands[i]. */
  public record Linear(
      double constant, List<Double> weights, List<Integer> operands, RoundedShift rounding)
      implements Step {
    public Linear(double constant, List<Double> weights, List<Integer> operands) {
      this(constant, weights, operands, RoundedShift.NONE);
    }
  }

  /** The product of two steps. */
  public record Times(int left, int right) implements Step {}

  /** A function of one step. */
  public record Apply(UnaryFunction function, int operand) implements Step {}

  /** The larger of two steps if the sign is 1, and the smaller if it is −1. */
  public record Extreme(double sign, int left, int right) implements Step {}

  /** Undoing a sum is quadratic in its length, and a long one narrows little. */
  private static final int LONGEST_UNDONE_SUM = 16;

  private final Work work;
  private final Step[] steps;
  private final boolean isChain;
  private final double[] values;
  private final double[] slopes;
  private final Jet[] jets;
  private final Interval[] ranges;

  /** The interrupt runs before each enclosure, and may throw to end the work. */
  public Formula(List<Step> steps, Work work) {
    this.work = work;
    this.steps = steps.toArray(new Step[0]);
    isChain = isChain(steps);
    values = new double[steps.size() + 1];
    slopes = new double[values.length];
    jets = new Jet[values.length];
    ranges = new Interval[values.length];
  }

  /** Returns the value in plain floating point, and prepares {@link #lastSlope}. */
  public double value(double t) {
    values[0] = t;
    slopes[0] = 1;
    for (int s = 1; s < values.length; s++) {
      evaluate(steps[s - 1], s);
    }
    return values[steps.length];
  }

  /** Returns a function of this one. */
  public Formula followedBy(UnaryFunction function) {
    List<Step> longer = new ArrayList<>(steps());
    longer.add(new Apply(function, steps.length));
    return new Formula(longer, work);
  }

  public List<Step> steps() {
    return List.of(steps);
  }

  public double lastSlope() {
    return slopes[steps.length];
  }

  private void evaluate(Step step, int s) {
    if (step instanceof Linear sum) {
      values[s] = sum.constant();
      slopes[s] = 0;
      for (int i = 0; i < sum.operands().size(); i++) {
        values[s] += sum.weights().get(i) * values[sum.operands().get(i)];
        slopes[s] += sum.weights().get(i) * slopes[sum.operands().get(i)];
      }
    } else if (step instanceof Times product) {
      int a = product.left();
      int b = product.right();
      values[s] = values[a] * values[b];
      slopes[s] = slopes[a] * values[b] + values[a] * slopes[b];
    } else if (step instanceof Apply call) {
      values[s] = call.function().value(values[call.operand()]);
      slopes[s] = call.function().derivative(values[call.operand()]) * slopes[call.operand()];
    } else if (step instanceof Extreme choice) {
      boolean left = choice.sign() * (values[choice.left()] - values[choice.right()]) >= 0;
      values[s] = values[left ? choice.left() : choice.right()];
      slopes[s] = slopes[left ? choice.left() : choice.right()];
    }
  }

  /** Encloses the function and its derivatives on an interval. */
  public Jet jet(Interval t) {
    work.step();
    jets[0] = Jet.variable(t);
    for (int s = 1; s < jets.length; s++) {
      jets[s] = jetOf(steps[s - 1]);
    }
    return jets[steps.length];
  }

  private Jet jetOf(Step step) {
    if (step instanceof Linear sum) {
      Jet total = Jet.constant(sum.constant());
      for (int i = 0; i < sum.operands().size(); i++) {
        total = total.plus(sum.weights().get(i), jets[sum.operands().get(i)]);
      }
      return new Jet(sum.rounding().aroundWithSign(total.value()), total.slope(), total.bend());
    } else if (step instanceof Times product) {
      return jets[product.left()].times(jets[product.right()]);
    } else if (step instanceof Extreme choice) {
      return jets[choice.left()].extreme(choice.sign(), jets[choice.right()]);
    }
    Apply call = (Apply) step;
    return jets[call.operand()].apply(call.function());
  }

  /** Returns the function's leading term, given the variable's. */
  public LeadingTerm leadingTerm(LeadingTerm variable) {
    work.step();
    LeadingTerm[] terms = new LeadingTerm[values.length];
    terms[0] = variable;
    for (int s = 1; s < terms.length; s++) {
      terms[s] = leadingTermOf(steps[s - 1], terms);
    }
    return terms[steps.length];
  }

  private static LeadingTerm leadingTermOf(Step step, LeadingTerm[] terms) {
    if (step instanceof Linear sum) {
      LeadingTerm total = terms[0].constant(Interval.of(sum.constant()));
      for (int i = 0; i < sum.operands().size(); i++) {
        total = total.plus(terms[sum.operands().get(i)].times(sum.weights().get(i)));
      }
      return total;
    } else if (step instanceof Times product) {
      return terms[product.left()].times(terms[product.right()]);
    } else if (step instanceof Extreme choice) {
      return terms[choice.left()].extreme(choice.sign(), terms[choice.right()]);
    }
    Apply call = (Apply) step;
    return terms[call.operand()].apply(call.function());
  }

  /** Encloses the values on an interval, step by step. */
  public Interval range(Interval t) {
    work.step();
    ranges[0] = t;
    for (int s = 1; s < ranges.length; s++) {
      ranges[s] = rangeOf(steps[s - 1]);
    }
    return ranges[steps.length];
  }

  /** Encloses the value at a point, or gives all reals where a step is undefined or infinite. */
  public Interval at(double t) {
    Interval value = range(Interval.of(t));
    for (Interval step : ranges) {
      if (!step.isBounded()) {
        return Interval.ALL;
      }
    }
    return value;
  }

  private Interval rangeOf(Step step) {
    if (step instanceof Linear sum) {
      return sum.rounding().aroundWithSign(sumWithout(sum, -1));
    } else if (step instanceof Times product) {
      return ranges[product.left()].times(ranges[product.right()]);
    } else if (step instanceof Extreme choice) {
      return Jet.rough(ranges[choice.left()])
          .extreme(choice.sign(), Jet.rough(ranges[choice.right()]))
          .value();
    }
    Apply call = (Apply) step;
    return call.function().range(ranges[call.operand()]);
  }

  private Interval sumWithout(Linear sum, int skipped) {
    Interval total = Interval.of(sum.constant());
    for (int i = 0; i < sum.operands().size(); i++) {
      total =
          i == skipped
              ? total
              : total.plus(ranges[sum.operands().get(i)].times(sum.weights().get(i)));
    }
    return total;
  }

  /** Narrows an interval towards the points whose value is allowed, by undoing each step. */
  public Interval preimage(Interval allowed, Interval t) {
    range(t);
    narrow(steps.length, allowed);
    for (int s = steps.length; s > 0; s--) {
      if (ranges[s].isEmpty()) {
        return Interval.EMPTY;
      }
      undo(steps[s - 1], ranges[s]);
    }
    return ranges[0];
  }

  private void undo(Step step, Interval result) {
    if (step instanceof Linear sum && sum.operands().size() <= LONGEST_UNDONE_SUM) {
      for (int i = 0; i < sum.operands().size(); i++) {
        narrow(
            sum.operands().get(i),
            sum.rounding()
                .around(result)
                .minus(sumWithout(sum, i))
                .dividedBy(Interval.of(sum.weights().get(i))));
      }
    } else if (step instanceof Times product) {
      narrow(
          product.left(),
          Intervals.factor(result, ranges[product.right()], ranges[product.left()]));
      narrow(
          product.right(),
          Intervals.factor(result, ranges[product.left()], ranges[product.right()]));
    } else if (step instanceof Apply call) {
      narrow(call.operand(), call.function().preimage(result, ranges[call.operand()]));
    } else if (step instanceof Extreme choice) {
      Interval reach = result.minus(Interval.NON_NEGATIVE.times(choice.sign()));
      narrow(choice.left(), reach);
      narrow(choice.right(), reach);
    }
  }

  private void narrow(int step, Interval to) {
    ranges[step] = ranges[step].intersect(to);
  }

  /** Returns whether the steps form a chain of built-in functions, whose plain range is exact. */
  public boolean usesVariableOnce() {
    return isChain;
  }

  private static boolean isChain(List<Step> steps) {
    for (Step step : steps) {
      boolean exact =
          step instanceof Apply call
              && !(call.function() instanceof Polynomial
                  || call.function() instanceof DeclaredFunction);
      if (!exact && !(step instanceof Linear sum && sum.operands().size() == 1)) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if a corner or a pole may lie inside an interval. */
  public boolean isSmooth(Interval t) {
    range(t);
    for (Step step : steps) {
      if (step instanceof Extreme choice
          && straddlesZero(ranges[choice.left()].minus(ranges[choice.right()]))) {
        return false;
      } else if (step instanceof Apply call
          && breaksAtZero(call.function())
          && straddlesZero(ranges[call.operand()])) {
        return false;
      }
    }
    return true;
  }

  private static boolean breaksAtZero(UnaryFunction function) {
    return function instanceof Abs
        || (function instanceof FixedPower power && power.exponent() < 0);
  }

  private static boolean straddlesZero(Interval range) {
    return range.lower() < 0 && range.upper() > 0;
  }

  /** Returns whether some step can have a corner. */
  public boolean hasCorners() {
    for (Step step : steps) {
      if (step instanceof Extreme
          || (step instanceof Apply call && call.function() instanceof Abs)) {
        return true;
      }
    }
    return false;
  }
}
