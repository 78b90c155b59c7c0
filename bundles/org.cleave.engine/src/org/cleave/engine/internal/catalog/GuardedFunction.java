package org.cleave.engine.internal.catalog;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cleave.engine.Contribution;
import org.cleave.engine.ContributorException;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.jspecify.annotations.Nullable;

/** A function that is not built in, held to its contract. Every fault names its provider. */
final class GuardedFunction implements MathFunction {
  /** Past this, NaN is put down to overflow and not to the function. */
  private static final double HUGE_ARGUMENT = 1e100;

  private final MathFunction function;
  private final Contribution<MathFunction> origin;
  private final Consumer<ContributorException> onFault;
  private final CurvatureWatch watch = new CurvatureWatch(this);

  GuardedFunction(
      MathFunction function,
      Contribution<MathFunction> origin,
      Consumer<ContributorException> onFault) {
    this.function = function;
    this.origin = origin;
    this.onFault = onFault;
  }

  /** Returns a guard for one solve, which shares no points with any other. */
  GuardedFunction reportingTo(Consumer<ContributorException> listener) {
    return new GuardedFunction(function, origin, listener);
  }

  MathFunction unguarded() {
    return function;
  }

  Contribution<MathFunction> origin() {
    return origin;
  }

  @Override
  public String name() {
    return origin.name();
  }

  @Override
  public boolean accepts(int argumentCount) {
    return ask("accepts", () -> function.accepts(argumentCount));
  }

  @Override
  public double value(double[] arguments) {
    double value = unwatchedValue(arguments);
    if (watch.wantsPoint()) {
      watch.meet(arguments, value, unwatchedSubgradient(arguments));
    }
    return value;
  }

  @Override
  public double[] subgradient(double[] arguments) {
    double[] slopes = unwatchedSubgradient(arguments);
    if (watch.wantsPoint()) {
      watch.meet(arguments, unwatchedValue(arguments), slopes);
    }
    return slopes;
  }

  @Override
  public Curvature curvature(int argument) {
    return ask("curvature", () -> function.curvature(argument));
  }

  @Override
  public Interval domain(int argument) {
    return ask("domain", () -> function.domain(argument));
  }

  @Override
  public Interval range(List<Interval> box) {
    return ask("range", () -> function.range(box));
  }

  @Override
  public Interval slopeRange(int argument, List<Interval> box) {
    return ask("slopeRange", () -> function.slopeRange(argument, box));
  }

  double unwatchedValue(double[] arguments) {
    if (!isInDomain(arguments)) {
      return Double.NaN;
    }
    double value;
    try {
      value = function.value(arguments.clone());
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw fault("threw " + e + " at " + Arrays.toString(arguments), e);
    }
    if (Double.isNaN(value) && !isHuge(arguments)) {
      throw fault(
          "returned NaN at " + Arrays.toString(arguments) + ", inside its declared domain", null);
    }
    return value;
  }

  private double[] unwatchedSubgradient(double[] arguments) {
    if (!isInDomain(arguments)) {
      double[] undefined = new double[arguments.length];
      Arrays.fill(undefined, Double.NaN);
      return undefined;
    }
    double[] slopes = ask("subgradient", () -> function.subgradient(arguments.clone()).clone());
    if (slopes.length != arguments.length) {
      throw fault(
          "returned " + slopes.length + " slopes for " + arguments.length + " argument(s)", null);
    }
    for (double slope : slopes) {
      if (Double.isNaN(slope) && mustHaveSlopes(arguments)) {
        throw fault("returned a NaN slope at " + Arrays.toString(arguments), null);
      }
    }
    return slopes;
  }

  /** Tells the solve as well, so that the fault counts even if a caller swallows it. */
  ContributorException fault(String what, @Nullable Throwable cause) {
    ContributorException fault =
        new ContributorException("the function " + name(), origin.provider(), what, cause);
    onFault.accept(fault);
    return fault;
  }

  private <T> T ask(String method, Supplier<T> question) {
    try {
      return Objects.requireNonNull(question.get(), "the answer is null");
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw fault("threw " + e + " in " + method, e);
    }
  }

  private boolean isInDomain(double[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (!domain(i).contains(arguments[i])) {
        return false;
      }
    }
    return true;
  }

  /** A subgradient need not exist on the edge of the domain, or where the value overflows. */
  private boolean mustHaveSlopes(double[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == domain(i).lower() || arguments[i] == domain(i).upper()) {
        return false;
      }
    }
    return !isHuge(arguments) && Double.isFinite(unwatchedValue(arguments));
  }

  private static boolean isHuge(double[] arguments) {
    for (double argument : arguments) {
      if (Math.abs(argument) > HUGE_ARGUMENT) {
        return true;
      }
    }
    return false;
  }
}
